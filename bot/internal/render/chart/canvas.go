// Package chart draws PNG charts that can be read on a phone: few elements,
// large type, and every value axis through 0. Callers supply all the words,
// already localised.
package chart

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/go-analyze/charts"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render/typeface"
)

// Sizes in pixels. A phone shows the picture at about 0.4 of its width.
const (
	width     = 900
	margin    = 36
	inner     = width - 2*margin
	titleLine = 46
	line      = 40
	smallLine = 32
	spacing   = 16
	mostLines = 3
)

var (
	ink   = charts.Color{R: 0x1f, G: 0x29, B: 0x37, A: 0xff}
	grey  = charts.Color{R: 0x4b, G: 0x55, B: 0x63, A: 0xff}
	faint = charts.Color{R: 0xe5, G: 0xe7, B: 0xeb, A: 0xff}
	// palette differs in lightness as well as hue, for colour-blind readers.
	palette = [...]charts.Color{
		{R: 0x1b, G: 0x7f, B: 0x4b, A: 0xff},
		{R: 0x56, G: 0xb4, B: 0xe9, A: 0xff},
		{R: 0x5b, G: 0x2a, B: 0x86, A: 0xff},
	}
	accent = charts.Color{R: 0xb4, G: 0x45, B: 0x09, A: 0xff}
)

var errNothing = errors.New("chart: no values, or one that is not finite")

// canvas draws from the top down.
type canvas struct {
	*charts.Painter
	// y is the top of the space that is still free.
	y int
}

var installed = sync.OnceValue(func() charts.FontStyle {
	_ = charts.InstallFont("inter", typeface.Regular.TTF()) // A test fails if this does.
	return charts.FontStyle{Font: charts.GetFont("inter")}
})

func style(size float64, colour charts.Color) charts.FontStyle {
	return charts.FontStyle{Font: installed().Font, FontSize: size, FontColor: colour}
}

func body(colour charts.Color) charts.FontStyle { return style(22, colour) }

// Caption is what lets a chart stand alone on a slide.
type Caption struct {
	Title string
	// Total and Trees stand below the title.
	Total, Trees string
	// Credits are the small print at the foot: the sources and the date.
	Credits []string
}

// newCanvas has the caption drawn, and height pixels free between its head and its foot.
func newCanvas(caption Caption, height int) *canvas {
	type written struct {
		text   string
		font   charts.FontStyle
		height int
	}
	ruler := canvas{Painter: charts.NewPainter(charts.PainterOptions{Width: 1, Height: 1})}
	free := height
	block := func(font charts.FontStyle, each int, texts ...string) (lines []written) {
		for _, text := range texts {
			for _, part := range ruler.wrap(text, inner, mostLines, font) {
				lines, height = append(lines, written{part, font, each}), height+each
			}
		}
		return lines
	}
	head := slices.Concat(block(style(29, ink), titleLine, caption.Title), block(style(24, ink), titleLine, caption.Total), block(body(palette[0]), line, caption.Trees))
	foot := block(style(18, grey), smallLine, caption.Credits...)
	height += 2*margin + 2*spacing
	c := &canvas{Painter: charts.NewPainter(charts.PainterOptions{Width: width, Height: height}), y: margin - 12}
	c.FilledRect(0, 0, width, height, charts.ColorWhite, charts.ColorWhite, 0)
	write := func(y int, lines []written) int {
		for _, l := range lines {
			y += l.height
			c.Text(l.text, margin, y, 0, l.font)
		}
		return y
	}
	c.y = write(c.y, head) + spacing
	write(c.y+free+spacing+8, foot)
	return c
}

func (c *canvas) measure(text string, font charts.FontStyle) int {
	return c.MeasureText(text, 0, font).Width()
}

func (c *canvas) wrap(text string, room, most int, font charts.FontStyle) []string {
	text, _ = typeface.Printable(text)
	return typeface.Wrap(text, most, func(line string) bool { return c.measure(line, font) <= room })
}

// fit shortens text to one line of a width.
func (c *canvas) fit(text string, room int, font charts.FontStyle) string {
	return strings.Join(c.wrap(text, room, 1, font), "")
}

func (c *canvas) textEndingAt(text string, right, baseline int, font charts.FontStyle) {
	c.Text(text, right-c.measure(text, font), baseline, 0, font)
}

func (c *canvas) file(name, alt string) (chat.File, error) {
	content, err := c.Bytes()
	if err != nil {
		return chat.File{}, fmt.Errorf("chart: %w", err)
	}
	return chat.File{Name: name, MediaType: "image/png", Alt: alt, Content: content}, nil
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
