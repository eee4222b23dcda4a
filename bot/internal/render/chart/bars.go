package chart

import "github.com/lindenbot/linden/bot/chat"

// Bars is a chart of horizontal bars that start at 0. Each label stands above
// its bar, so a long one has the whole width.
type Bars struct {
	Title string
	// Bars are drawn in this order. A dozen is the most that a phone shows at once.
	Bars []Bar
}

// Bar is one value, which must not be negative.
type Bar struct {
	Label string
	Value float64
	// Figure is the value as it is printed, with its unit.
	Figure string
}

// File draws the chart as a PNG with that file name and alt text.
func (b Bars) File(name, alt string) (chat.File, error) {
	const thickness, gap = 30, 12
	var largest float64
	for _, bar := range b.Bars {
		if !finite(bar.Value) || bar.Value < 0 {
			return chat.File{}, errNothing
		}
		largest = max(largest, bar.Value)
	}
	if len(b.Bars) == 0 {
		return chat.File{}, errNothing
	}
	c := newCanvas(b.Title, len(b.Bars)*(line+gap+thickness))
	for _, bar := range b.Bars {
		c.y += line
		c.textEndingAt(bar.Figure, width-margin, c.y, body(ink))
		c.Text(c.fit(bar.Label, inner-c.measure(bar.Figure, body(ink))-margin, body(grey)), margin, c.y, 0, body(grey))
		c.y += gap
		c.FilledRect(margin, c.y, width-margin, c.y+thickness, faint, faint, 0)
		if bar.Value > 0 {
			c.FilledRect(margin, c.y, margin+max(int(inner*bar.Value/largest), 2), c.y+thickness, palette[0], palette[0], 0)
		}
		c.y += thickness
	}
	return c.file(name, alt)
}
