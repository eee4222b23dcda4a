package chart

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/go-analyze/charts"

	"github.com/lindenbot/linden/bot/chat"
)

// Bars is a chart of horizontal bars that start at 0. Each label stands above
// its bar, so a long one has the whole width.
type Bars struct {
	Caption
	// Bars are drawn in this order, but for those of 0. A dozen is the most that a phone shows at once.
	Bars []Bar
}

// Bar is one value, which must not be negative.
type Bar struct {
	Label string
	Value float64
	// Figure is the value as it is printed, with its unit.
	Figure string
	Colour color.RGBA
}

// File draws the chart as a PNG with that file name and alt text.
func (b Bars) File(name, alt string) (chat.File, error) {
	const thickness, gap, thinnest = 30, 12, 5
	var largest float64
	for _, bar := range b.Bars {
		if !finite(bar.Value) || bar.Value < 0 {
			return chat.File{}, errNothing
		}
		largest = max(largest, bar.Value)
	}
	b.Bars = slices.DeleteFunc(slices.Clone(b.Bars), func(bar Bar) bool { return bar.Value == 0 })
	if len(b.Bars) == 0 {
		return chat.File{}, errNothing
	}
	c := newCanvas(b.Caption, len(b.Bars)*(line+gap+thickness))
	for _, bar := range b.Bars {
		c.y += line
		c.textEndingAt(bar.Figure, width-margin, c.y, body(ink))
		c.Text(c.fit(bar.Label, inner-c.measure(bar.Figure, body(ink))-margin, body(grey)), margin, c.y, 0, body(grey))
		c.y += gap
		colour := cmp.Or(charts.Color(bar.Colour), palette[0])
		c.FilledRect(margin, c.y, margin+max(int(inner*bar.Value/largest), thinnest), c.y+thickness, colour, colour, 0)
		c.y += thickness
	}
	return c.file(name, alt)
}
