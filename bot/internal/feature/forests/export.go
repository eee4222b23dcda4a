package forests

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/chart"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/forest"
	"github.com/lindenbot/linden/internal/lang"
)

// MarshalJSON gives the reply's figures: the totals that apply, and the same for each year.
func (o outcome) MarshalJSON() ([]byte, error) {
	fields := func(f forest.Figures) map[string]float64 {
		numbers := map[string]float64{"benefit_t": float64(f.Benefit())}
		for _, r := range o.results() {
			numbers[r.field] = float64(r.of(f))
		}
		if o.does[protect] {
			numbers["forest_ha"], numbers["lost_ha"], numbers["reference_loss_ha"] = float64(f.Forest), float64(f.Lost), float64(f.ReferenceLoss)
		}
		return numbers
	}
	years := make([]map[string]float64, len(o.Years))
	for i, year := range o.Years {
		years[i] = fields(year)
		years[i]["year"] = float64(i + 1)
	}
	object := map[string]any{"years": years}
	for field, number := range fields(o.Total) {
		object[field] = number
	}
	return json.Marshal(map[string]any{"forest": object})
}

func (o outcome) files(t *turn.Turn, want wants) (files []chat.File, err error) {
	add := func(file chat.File, failure error) { files, err = append(files, file), errors.Join(err, failure) }
	if want.Chart {
		add(o.chart(t))
	}
	if want.CSV {
		add(o.table(t.P))
	}
	return files, err
}

func (o outcome) chart(t *turn.Turn) (chat.File, error) {
	if err := t.Reserve(turn.Picture); err != nil {
		return chat.File{}, err
	}
	p, benefit := t.P, o.Total.Benefit()
	series := []result{{key: "forest.chart.total", of: forest.Figures.Benefit}}
	for _, r := range o.results() {
		mixed := o.does[protect] && len(o.does) > 1
		if mixed && (r.field == "avoided_t" || r.field == "removed_t") || !o.does[protect] && r.field == "removed_flat_t" {
			series = append(series, r)
		}
	}
	var reach calc.Tonnes
	for _, s := range series {
		reach = max(reach, s.of(o.Total), -s.of(o.Total))
	}
	picture, unit := render.Timeline(p, chart.Caption{
		Title: p.String("forest.title"), Total: p.String("forest.chart.headline", lang.Str("Mass", mass(p, benefit)), o.inYears(p)),
		Trees:   render.LikeTrees(t, benefit.Kilograms()),
		Credits: render.Credits(t, p.String("impact.chart.source", lang.Str("Source", "Heritage Colombia (HECO)"))),
	}, reach.Kilograms())
	for _, s := range series {
		line, sum := chart.Line{Label: p.String(s.key)}, calc.Tonnes(0)
		for _, year := range o.Years {
			sum += s.of(year)
			line.Values = append(line.Values, float64(sum.Kilograms()/unit))
		}
		picture.Lines = append(picture.Lines, line)
	}
	return picture.File("forest.png", p.String("forest.chart.alt", lang.Str("Mass", mass(p, benefit)), o.inYears(p)))
}

func (o outcome) table(p *lang.Printer) (chat.File, error) {
	const tonnes, hectares = " (t CO₂e)", " (ha)"
	number := func(x float64) sheet.Cell { return sheet.Number(math.Round(x*1e4) / 1e4) }
	rows := make([][]sheet.Cell, 1+len(o.Years))
	column := func(heading string, of func(year int, f forest.Figures) float64) {
		rows[0] = append(rows[0], sheet.Text(heading))
		for i, f := range o.Years {
			rows[i+1] = append(rows[i+1], number(of(i+1, f)))
		}
	}
	column(p.String("forest.csv.year"), func(year int, _ forest.Figures) float64 { return float64(year) })
	if o.does[protect] {
		column(p.String("forest.csv.forest")+hectares, func(_ int, f forest.Figures) float64 { return float64(f.Forest) })
		column(p.String("forest.csv.lost")+hectares, func(_ int, f forest.Figures) float64 { return float64(f.Lost) })
		column(p.String("forest.csv.reference")+hectares, func(_ int, f forest.Figures) float64 { return float64(f.ReferenceLoss) })
	}
	for _, r := range append(o.results(), result{key: "forest.chart.total", of: forest.Figures.Benefit}) {
		column(p.String(r.key)+tonnes, func(_ int, f forest.Figures) float64 { return float64(r.of(f)) })
	}
	var sum calc.Tonnes
	column(p.String("forest.csv.running")+tonnes, func(_ int, f forest.Figures) float64 {
		sum += f.Benefit()
		return float64(sum)
	})
	var content bytes.Buffer
	err := sheet.WriteCSV(&content, string(p.Tag()), slices.Values(rows))
	return chat.File{Name: "forest.csv", MediaType: "text/csv", Content: content.Bytes()}, err
}
