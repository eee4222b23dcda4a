package chart

import (
	"math"
	"strconv"

	"github.com/go-analyze/charts"

	"github.com/lindenbot/linden/bot/chat"
)

// Timeline is a chart of running totals by year. Every line starts from 0 in year 0.
type Timeline struct {
	Caption
	// Unit labels the value axis and Years the other.
	Unit, Years string
	// Number prints a value on the axis.
	Number func(float64) string
	// Lines are at most three. The first is shaded.
	Lines []Line
	// Target, if set, is drawn as a dashed level.
	Target *Target
}

// Line is one running total.
type Line struct {
	Label string
	// Values are those at the end of year 1, year 2 and so on.
	Values []float64
}

// Target is a level that the first line is meant to reach.
type Target struct {
	Label string
	Value float64
	// Reached labels the point where the line first gets there, if it does.
	Reached string
}

const plotHeight = 440

// File draws the chart as a PNG with that file name and alt text.
func (t Timeline) File(name, alt string) (chat.File, error) {
	years, low, high := t.extent()
	if years == 0 || !finite(high-low) || len(t.Lines) > len(palette) {
		return chat.File{}, errNothing
	}
	keys := len(t.Lines)
	if t.Target != nil {
		keys++
	}
	c := newCanvas(t.Caption, (keys+4)*line+plotHeight)
	c.y += line
	c.Text(c.fit(t.Unit, inner, body(grey)), margin, c.y, 0, body(grey))
	c.y += line * 3 / 4
	p := c.axes(t, years, low, high)

	for i, series := range t.Lines {
		points := []charts.Point{p.at(0, 0)}
		for year, value := range series.Values {
			points = append(points, p.at(float64(year+1), value))
		}
		if i == 0 {
			c.FillArea(append(points, p.at(float64(len(series.Values)), 0), points[0]), palette[0].WithAlpha(40))
		}
		c.LineStroke(points, palette[i], 6)
		c.LineStroke(c.key(series.Label), palette[i], 6)
	}
	if t.Target != nil {
		dashes := []float64{14, 10}
		c.DashedLineStroke([]charts.Point{p.at(0, t.Target.Value), p.at(float64(years), t.Target.Value)}, accent, 4, dashes)
		c.DashedLineStroke(c.key(t.Target.Label), accent, 4, dashes)
		c.markReached(p, t.Lines[0].Values, t.Target)
	}
	return c.file(name, alt)
}

func (t Timeline) extent() (years int, low, high float64) {
	for _, series := range t.Lines {
		years = max(years, len(series.Values))
		for _, value := range series.Values {
			low, high = min(low, value), max(high, value)
		}
	}
	if t.Target != nil {
		high = max(high, t.Target.Value*1.15) // leaves room for the label above it
	}
	if low == high {
		high = 1
	}
	return years, low, high
}

// plot maps years and values to pixels.
type plot struct {
	left, right, top int
	years, low, high float64
}

func (p plot) at(year, value float64) charts.Point {
	return charts.Point{
		X: p.left + int(math.Round(float64(p.right-p.left)*year/p.years)),
		Y: p.top + int(math.Round(plotHeight*(p.high-value)/(p.high-p.low))),
	}
}

// step is 1, 2 or 5 times a power of ten, and cuts a range into at most six parts.
func step(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/6)))
	for _, times := range []float64{1, 2, 5} {
		if span/(times*power) <= 6 {
			return times * power
		}
	}
	return 10 * power
}

func (c *canvas) axes(t Timeline, years int, low, high float64) plot {
	const gap = 14
	font := body(grey)
	size := step(high - low)
	first, last := math.Floor(low/size), math.Ceil(high/size)
	p := plot{right: width - margin - gap, top: c.y, years: float64(years), low: first * size, high: last * size}
	for tick := first; tick <= last; tick++ {
		p.left = max(p.left, margin+c.measure(t.Number(tick*size), font)+gap)
	}
	for tick := first; tick <= last; tick++ {
		colour, start := faint, p.at(0, tick*size)
		if tick == 0 {
			colour = grey
		}
		c.LineStroke([]charts.Point{start, p.at(p.years, tick*size)}, colour, 2)
		c.textEndingAt(t.Number(tick*size), p.left-gap, start.Y+10, font)
	}
	c.y += plotHeight + line
	for year := 0; year <= years; year += max(int(step(p.years)), 1) {
		label := strconv.Itoa(year)
		c.Text(label, p.at(float64(year), 0).X-c.measure(label, font)/2, c.y, 0, font)
	}
	c.y += line
	c.Text(t.Years, (p.left+p.right-c.measure(t.Years, font))/2, c.y, 0, font)
	c.y += line / 4
	return p
}

// key writes a line of the legend and returns where its sample stroke goes.
func (c *canvas) key(label string) []charts.Point {
	const sample, gap = 62, 16
	c.y += line
	c.Text(c.fit(label, inner-sample-gap, body(ink)), margin+sample+gap, c.y, 0, body(ink))
	return []charts.Point{{X: margin, Y: c.y - 10}, {X: margin + sample, Y: c.y - 10}}
}

func (c *canvas) markReached(p plot, values []float64, target *Target) {
	var before float64
	for year, value := range values {
		if value >= target.Value*(1-1e-12) && value > before {
			crossing := float64(year) + (target.Value-before)/(value-before)
			point, font := p.at(crossing, target.Value), body(accent)
			c.LineStroke([]charts.Point{point, p.at(crossing, 0)}, accent, 2)
			c.Circle(11, point.X, point.Y, accent, charts.ColorWhite, 3)
			// The line rises, so there is room to the left of a late point, and under the line's end after an early one.
			end := point.X - 8
			if end-c.measure(target.Reached, font) < p.left+8 {
				end = p.right - 8
			}
			c.textEndingAt(target.Reached, end, point.Y-18, font)
			return
		}
		before = value
	}
}
