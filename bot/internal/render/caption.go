package render

import (
	"image/color"
	"time"

	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/render/typeface"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// modeColours keep green for the train and the bicycle. Those of the five
// commonest modes differ in lightness too, for colour-blind readers.
var modeColours = map[journey.Mode]uint32{
	journey.Plane: 0xc2410c, journey.Car: 0xf0b429, journey.Bus: 0x56b4e9, journey.Train: 0x14663c, journey.Bicycle: 0x8fd18a,
	journey.Walk: 0xb5c94c, journey.Tram: 0x2aa198, journey.Metro: 0x5b2a86, journey.Taxi: 0x8a5a2b, journey.Motorbike: 0xcc79a7, journey.Ferry: 0x1d4e9e,
}

// ModeColour is a mode's colour in every picture. What is no way to travel,
// such as a hotel, is grey.
func ModeColour(mode journey.Mode) color.RGBA {
	rgb, ok := modeColours[mode]
	if !ok {
		rgb = 0x8b94a3
	}
	return color.RGBA{R: uint8(rgb >> 16 & 0xff), G: uint8(rgb >> 8 & 0xff), B: uint8(rgb & 0xff), A: 0xff}
}

// Credits is a chart's small print: its own sources, that of the trees, and the date.
func Credits(t *turn.Turn, sources ...string) []string {
	key := lang.Key("impact.chart.trees")
	if len(sources) == 0 {
		key = "impact.chart.source"
	}
	return append(sources, t.P.String(key, lang.Str("Source", t.P.String("impact.chart.doe"))), "Linden · "+t.Now.UTC().Format(time.DateOnly))
}

// TravelCaption is the caption of a chart of travel. name is users' text.
func TravelCaption(t *turn.Turn, name, total string, mass calc.Kilograms, set journey.SetName) chart.Caption {
	caption := chart.Caption{Title: total, Credits: Credits(t, t.P.String("figure.factors", lang.Str("Set", SetName(t, set))))}
	if printable, _ := typeface.Printable(name); printable != "" {
		caption.Title, caption.Total = name, total
	}
	if rows := Of(t, mass).Rows; rows != nil {
		caption.Trees = rows[0].Cells[0].String()
	}
	return Flagged(t.P, caption)
}

// Flagged adds to a caption's small print if it has letters that the font lacks,
// as GapNotes does to a reply.
func Flagged(p *lang.Printer, caption chart.Caption) chart.Caption {
	for _, note := range GapNotes(p, caption.Title+caption.Total+caption.Trees) {
		caption.Credits = append([]string{note.String()}, caption.Credits...)
	}
	return caption
}

// LikeTrees gives an uptake as the user's trees, or nothing if it is under one tree's.
func LikeTrees(t *turn.Turn, uptake calc.Kilograms) string {
	need := Of(t, uptake).Figures.Trees
	if need == nil || need.Exact < 1 {
		return ""
	}
	count := t.P.Fixed(need.Exact, 0)
	if need.Exact >= 1000 {
		count = t.P.Amount(need.Exact, 3)
	}
	return t.P.String("impact.chart.like_trees", count, lang.Str("Species", OwnTree(t).Counted(t.P, count)), InYears(t.P, need.Years))
}
