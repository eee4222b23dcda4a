package document

import (
	"image/color"

	"github.com/lindenbot/linden/bot/internal/render/typeface"
)

var (
	white  = color.RGBA{0xff, 0xff, 0xff, 0xff}
	ink    = color.RGBA{0x1f, 0x29, 0x37, 0xff}
	grey   = color.RGBA{0x55, 0x5f, 0x6d, 0xff}
	faint  = color.RGBA{0xe2, 0xe6, 0xe4, 0xff}
	forest = color.RGBA{0x10, 0x3d, 0x2a, 0xff}
	green  = color.RGBA{0x1b, 0x7f, 0x4b, 0xff}
	leaf   = color.RGBA{0xa9, 0xdf, 0xb0, 0xff}
	mist   = color.RGBA{0xee, 0xf6, 0xef, 0xff}
	bark   = color.RGBA{0x9a, 0x74, 0x4c, 0xff}
	amber  = color.RGBA{0xb4, 0x45, 0x09, 0xff}
	cream  = color.RGBA{0xfd, 0xf4, 0xe7, 0xff}
)

type style struct {
	size   float64
	weight typeface.Weight
	colour color.RGBA
}

func plain(size float64, colour color.RGBA) style { return style{size, typeface.Regular, colour} }
func bold(size float64, colour color.RGBA) style  { return style{size, typeface.Bold, colour} }

// leading is the height of a line. Large type is set closer.
func (s style) leading() float64 { return min(1.42*s.size, 1.12*s.size+4) }

// surface is a PDF's page or a picture, measured in points from its top left.
type surface interface {
	width(text string, s style) float64
	text(x, baseline float64, text string, s style)
	// box has round corners of that radius.
	box(x, y, width, height, radius float64, colour color.RGBA)
}

// pen sets text on a surface.
type pen struct {
	surface
	// gaps is set once any text has had letters that the font lacks.
	gaps bool
}

// passage is text that has been broken into lines, and can be drawn anywhere.
type passage struct {
	on    surface
	style style
	lines []string
}

// unlimited is more lines than a page holds.
const unlimited = 1000

func (p *pen) set(text string, s style, width float64, most int) passage {
	text, whole := typeface.Printable(text)
	p.gaps = p.gaps || !whole
	return passage{p.surface, s, typeface.Wrap(text, most, func(line string) bool { return p.width(line, s) <= width+0.01 })}
}

// shrink sets text in the largest type, down to smallest, at which it takes at most so many lines.
func (p *pen) shrink(text string, s style, smallest, width float64, most int) passage {
	for s.size > smallest && len(p.set(text, s, width, most+1).lines) > most {
		s.size = max(smallest, 0.95*s.size)
	}
	return p.set(text, s, width, most)
}

func (a passage) height() float64 { return float64(len(a.lines)) * a.style.leading() }

func (a passage) width() (widest float64) {
	for _, line := range a.lines {
		widest = max(widest, a.on.width(line, a.style))
	}
	return widest
}

// baseline centres the font's capitals in a line.
func (a passage) baseline(top float64, line int) float64 {
	return top + (float64(line)+0.5)*a.style.leading() + 0.364*a.style.size
}

// draw returns the passage's lower edge.
func (a passage) draw(left, top float64) float64 {
	for i, line := range a.lines {
		a.on.text(left, a.baseline(top, i), line, a.style)
	}
	return top + a.height()
}

// stand draws the first line on a baseline, which text of another size can share.
func (a passage) stand(left, baseline float64) { a.draw(left, baseline-a.baseline(0, 0)) }

func (a passage) drawRight(right, top float64) {
	for i, line := range a.lines {
		a.on.text(right-a.on.width(line, a.style), a.baseline(top, i), line, a.style)
	}
}

// tree draws a tree in a square of that size.
func (p *pen) tree(x, y, size float64, colour color.RGBA) {
	p.box(x+0.455*size, y+0.6*size, 0.09*size, 0.4*size, 0.02*size, bark)
	for _, bough := range [][3]float64{{0.5, 0.2, 0.2}, {0.33, 0.35, 0.18}, {0.67, 0.35, 0.18}, {0.26, 0.57, 0.18}, {0.74, 0.57, 0.18}, {0.5, 0.53, 0.25}} {
		r := bough[2] * size
		p.box(x+bough[0]*size-r, y+bough[1]*size-r, 2*r, 2*r, r, colour)
	}
}
