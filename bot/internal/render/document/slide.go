package document

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// A slide in points, its pixels to a point, and its two panels.
const (
	slideWidth, slideHeight = 960, 540
	scale                   = 2
	panel, inset            = 430, 44
)

// SlideBars is the most bars that a slide has room for.
const SlideBars = 5

// Slide is one 16:9 picture: a figure on a dark panel, with its parts and its trees beside it.
type Slide struct {
	Head
	// Total is the figure, Unit follows it, and up to three Facts stand below.
	Total, Unit string
	Facts       []string
	// BarsTitle stands above at most SlideBars bars.
	BarsTitle string
	Bars      Bars
	// Trees stands above the grove, and Cost below it. Aside follows if there is room.
	Trees, Cost, Aside string
	Grove              Grove
	// Credits are the small print.
	Credits string
}

// PNG draws the slide, and says whether it has had to print the GapNotice.
func (s Slide) PNG() (content []byte, gaps bool, err error) {
	picture := &screen{RGBA: image.NewRGBA(image.Rect(0, 0, scale*slideWidth, scale*slideHeight)), faces: map[style]font.Face{}}
	gaps = s.draw(&pen{surface: picture})
	var out bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, picture.RGBA); err != nil {
		return nil, false, fmt.Errorf("document: %w", err)
	}
	return out.Bytes(), gaps, nil
}

func (s Slide) draw(p *pen) (gaps bool) {
	p.box(0, 0, panel, slideHeight, 0, forest)
	p.box(panel, 0, slideWidth-panel, slideHeight, 0, white)
	belowHead := s.drawTotal(p)
	s.drawParts(p)
	if p.gaps {
		p.set(s.GapNotice, plain(11, leaf), panel-2*inset, 3).draw(inset, belowHead+6)
	}
	return p.gaps
}

func (s Slide) drawTotal(p *pen) (belowHead float64) {
	const width = panel - 2*inset
	y := p.shrink(s.Kind, bold(16, leaf), 12, width, 1).draw(inset, inset-4)
	title := p.shrink(s.Title, bold(36, white), 28, width, 2)
	y = p.shrink(s.Title, title.style, 18, width, 3).draw(inset, y+6)
	belowHead = p.set(s.Subtitle, plain(16, white), width, 2).draw(inset, y+6)

	// The facts end at the foot, and the figure stands on them.
	y = slideHeight - inset
	for i := len(s.Facts) - 1; i >= 0; i-- {
		fact := p.shrink(s.Facts[i], plain(17, white), 13, width, 2)
		y -= fact.height() + 5
		fact.draw(inset, y)
	}
	p.box(inset, y-14, 48, 3, 0, leaf)
	unit := p.set(s.Unit, bold(24, leaf), width, 1)
	total := p.shrink(s.Total, bold(88, white), 30, width-unit.width()-10, 1)
	total.stand(inset, y-36)
	unit.stand(inset+total.width()+10, y-36)
	return belowHead
}

func (s Slide) drawParts(p *pen) {
	const left, width = panel + inset, slideWidth - panel - 2*inset
	y := p.shrink(s.BarsTitle, bold(20, forest), 14, width, 1).draw(left, inset-6)
	y = stack(s.Bars.sized(p, left, width, min(20, 76/float64(len(s.Bars.Bars)))), y)

	credits := p.set(s.Credits, plain(9.5, grey), width, 5)
	foot := slideHeight - 24 - credits.height()
	credits.draw(left, foot)

	line := func(text passage) slab {
		return slab{above: 6, height: text.height(), draw: func(top float64) { text.draw(left, top) }}
	}
	trees := p.shrink(s.Trees, bold(20, forest), 15, width, 1).style
	slabs := append([]slab{line(p.set(s.Trees, trees, width, 2))}, s.Grove.sized(p, left, width, 11)...)
	slabs = append(slabs, line(p.shrink(s.Cost, plain(15, ink), 10, width, 1)))
	if more := append(slices.Clone(slabs), line(p.set(s.Aside, plain(15, grey), width, 3))); y+heightOf(more)+40 < foot {
		slabs = more
	}
	stack(slabs, (y+foot-heightOf(slabs))/2)
}

// stack draws slabs one below another, and returns the lower edge of the last.
func stack(slabs []slab, y float64) float64 {
	for _, s := range slabs {
		s.draw(y + s.above)
		y += s.above + s.height
	}
	return y
}

// screen draws on pixels.
type screen struct {
	*image.RGBA
	faces map[style]font.Face
}

func (s *screen) face(of style) font.Face {
	if s.faces[of] == nil {
		s.faces[of], _ = opentype.NewFace(of.weight.Font(), &opentype.FaceOptions{Size: of.size, DPI: 72 * scale}) // It cannot fail.
	}
	return s.faces[of]
}

func (s *screen) width(text string, of style) float64 {
	return float64(font.MeasureString(s.face(of), text)) / 64 / scale
}

func (s *screen) text(x, baseline float64, text string, of style) {
	dot := fixed.P(int(math.Round(x*scale)), int(math.Round(baseline*scale)))
	(&font.Drawer{Dst: s.RGBA, Src: image.NewUniform(of.colour), Face: s.face(of), Dot: dot}).DrawString(text)
}

func (s *screen) box(x, y, width, height, radius float64, colour color.RGBA) {
	x, y, width, height, radius = x*scale, y*scale, width*scale, height*scale, radius*scale
	if radius == 0 {
		area := image.Rect(0, 0, int(math.Round(width)), int(math.Round(height))).Add(image.Pt(int(math.Round(x)), int(math.Round(y))))
		draw.Draw(s.RGBA, area, image.NewUniform(colour), image.Point{}, draw.Src)
		return
	}
	// A pixel is covered by how far inside the rounded outline its centre lies.
	mask := image.NewAlpha(image.Rect(int(x), int(y), int(x+width)+1, int(y+height)+1))
	for row := mask.Rect.Min.Y; row < mask.Rect.Max.Y; row++ {
		for column := mask.Rect.Min.X; column < mask.Rect.Max.X; column++ {
			across := max(math.Abs(float64(column)+0.5-x-width/2)-width/2+radius, 0)
			down := max(math.Abs(float64(row)+0.5-y-height/2)-height/2+radius, 0)
			mask.SetAlpha(column, row, color.Alpha{A: uint8(255 * min(max(radius+0.5-math.Hypot(across, down), 0), 1))})
		}
	}
	draw.DrawMask(s.RGBA, mask.Rect, image.NewUniform(colour), image.Point{}, mask, mask.Rect.Min, draw.Over)
}
