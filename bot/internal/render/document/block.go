package document

import (
	"cmp"
	"image/color"
	"math"
)

// The size of running text, and the space between blocks.
const body, spacing = 9.5, 8.0

// Heading begins a section, and stays on the page of what follows it.
type Heading string

func (h Heading) slabs(p *pen, left, width float64) []slab {
	text := p.set(string(h), bold(13, forest), width, 2)
	return []slab{{above: 20, height: text.height(), kept: true, draw: func(top float64) { text.draw(left, top) }}}
}

// Paragraph is running text, of less than a page.
type Paragraph string

func (a Paragraph) slabs(p *pen, left, width float64) []slab {
	if a == "" {
		return nil
	}
	text := p.set(string(a), plain(body, ink), width, unlimited)
	return []slab{{above: 5, height: text.height(), draw: func(top float64) { text.draw(left, top) }}}
}

// Notice is a paragraph that no reader may miss, such as what a total lacks.
type Notice string

func (n Notice) slabs(p *pen, left, width float64) []slab {
	if n == "" {
		return nil
	}
	text := p.set(string(n), plain(9, ink), width-24, unlimited)
	return []slab{{above: spacing, height: text.height() + 12, draw: func(top float64) {
		p.box(left, top, width, text.height()+12, 0, cream)
		p.box(left, top, 2.5, text.height()+12, 0, amber)
		text.draw(left+13, top+6)
	}}}
}

// Notes are a list in smaller type, such as assumptions or sources.
type Notes []string

func (n Notes) slabs(p *pen, left, width float64) (slabs []slab) {
	for _, note := range n {
		if text := p.set(note, plain(8.5, ink), width-11, unlimited); text.lines != nil {
			slabs = append(slabs, slab{above: 4, height: text.height(), draw: func(top float64) {
				p.box(left+1, top+4.8, 3, 3, 1.5, green)
				text.draw(left+11, top)
			}})
		}
	}
	return slabs
}

// Figure is a key figure: a label, a short value and a line or two about it.
type Figure struct{ Label, Value, Note string }

// Figures are up to four tiles side by side.
type Figures []Figure

func (f Figures) slabs(p *pen, left, width float64) []slab {
	const pad, baseline = 12, 47
	if len(f) == 0 {
		return nil
	}
	each := (width+spacing)/float64(len(f)) - spacing
	room := each - 2*pad
	var tiles [][3]passage
	var height float64
	for _, figure := range f {
		tile := [3]passage{
			p.shrink(figure.Label, bold(9, green), 7, room, 1), p.shrink(figure.Value, bold(23, forest), 6, room, 1), p.set(figure.Note, plain(8.5, grey), room, 6),
		}
		tiles, height = append(tiles, tile), max(height, baseline+5+tile[2].height()+pad)
	}
	return []slab{{above: spacing + 4, height: height, draw: func(top float64) {
		for i, tile := range tiles {
			x := left + float64(i)*(each+spacing)
			p.box(x, top, each, height, 6, mist)
			tile[0].draw(x+pad, top+pad-1)
			tile[1].stand(x+pad, top+baseline)
			tile[2].draw(x+pad, top+baseline+7)
		}
	}}}
}

// Bar is one value, which must not be negative. Its colour is green unless given.
type Bar struct {
	// Note follows the label, in grey.
	Label, Note string
	Value       float64
	// Figure is the value as it is printed, and Share stands after it.
	Figure, Share string
	Colour        color.RGBA
}

// Bars are horizontal, and start at 0.
type Bars struct {
	Bars []Bar
	// Whole is the value of a full bar. It is the largest value unless given.
	Whole float64
}

func (b Bars) slabs(p *pen, left, width float64) []slab { return b.sized(p, left, width, body) }

// sized puts each label above its bar, so that a long one has the whole width.
func (b Bars) sized(p *pen, left, width, size float64) (slabs []slab) {
	var shares float64
	for _, bar := range b.Bars {
		b.Whole, shares = max(b.Whole, bar.Value), max(shares, p.set(bar.Share, plain(size, grey), width, 1).width())
	}
	if shares > 0 {
		shares += size
	}
	thickness := 0.6 * size
	for _, bar := range b.Bars {
		figure, share := p.set(bar.Figure, bold(size, ink), width/2, 1), p.set(bar.Share, plain(size, grey), width, 1)
		room := width - shares - figure.width() - size
		label := p.set(bar.Label, plain(size, ink), room, 1)
		indent := label.width() + 0.7*size
		note := p.set(bar.Note, plain(size, grey), max(room-indent, 2*size), 1)
		line := figure.style.leading() + 0.15*size
		slabs = append(slabs, slab{above: 0.6 * size, height: line + thickness, draw: func(top float64) {
			label.draw(left, top)
			if indent+note.width() <= room {
				note.draw(left+indent, top)
			}
			figure.drawRight(left+width-shares, top)
			share.drawRight(left+width, top)
			p.box(left, top+line, width, thickness, 0, mist)
			if bar.Value > 0 {
				p.box(left, top+line, max(width*bar.Value/b.Whole, 1), thickness, 0, cmp.Or(bar.Colour, green))
			}
		}})
	}
	return slabs
}

// Grove is a number of trees as a row of symbols.
type Grove struct {
	Symbols int
	// Key says how many trees a symbol stands for.
	Key string
}

const mostSymbols = 20

// GroveScale gives the round number of trees that one symbol has to stand for,
// and the nearest number of symbols.
func GroveScale(trees float64) (each float64, symbols int) {
	each = 1
	for step := 0; trees/each > mostSymbols; step++ {
		each *= [...]float64{2, 2.5, 2}[step%3]
	}
	return each, int(math.Round(trees / each))
}

func (g Grove) slabs(p *pen, left, width float64) []slab { return g.sized(p, left, width, 8) }

func (g Grove) sized(p *pen, left, width, keySize float64) []slab {
	if g.Symbols == 0 {
		return nil
	}
	size := min(width/float64(g.Symbols), 3.5*keySize)
	key := p.set(g.Key, plain(keySize, grey), width, 1)
	return []slab{{above: spacing, height: size + 3 + key.height(), draw: func(top float64) {
		for i := range g.Symbols {
			p.tree(left+float64(i)*size, top, size*0.96, green)
		}
		key.draw(left, top+size+3)
	}}}
}
