// Package document lays out what is handed over: a report as A4 pages of a PDF,
// and a slide as a PNG. Callers supply all the words, already localised, and may
// pass users' text anywhere.
package document

import (
	"bytes"
	"fmt"
	"image/color"
	"slices"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"github.com/lindenbot/linden/bot/internal/render/typeface"
)

// An A4 page, in points.
const (
	pageWidth, pageHeight = 595.28, 841.89
	margin                = 48.0
	inner                 = pageWidth - 2*margin
	bottom                = pageHeight - 60
)

// Head is what a report or a slide is about.
type Head struct {
	// Kind stands above the title, and Subtitle below it.
	Kind, Title, Subtitle string
	// GapNotice is printed if any text has letters that the font lacks.
	GapNotice string
}

// Report is a coloured head and then blocks, on as many pages as they need.
type Report struct {
	Head
	Blocks []Block
	// Footer stands on every page, beside its number.
	Footer string
	// Language is a BCP 47 tag.
	Language string
	Created  time.Time
}

// Block is a Heading, Paragraph, Notice, Notes, Figures, Bars, Grove or Table.
// An empty one takes no room.
type Block interface {
	slabs(p *pen, left, width float64) []slab
}

// slab is a slice of a block that no page break divides.
type slab struct {
	// above is space that is dropped at the top of a page.
	above, height float64
	draw          func(top float64)
	// kept stays on the page of the slab after it.
	kept bool
	// lead is drawn first if the slab begins a page.
	lead *slab
}

// PDF writes the report, and says whether it has had to print the GapNotice.
func (r Report) PDF() (content []byte, gaps bool, err error) {
	pdf := fpdf.New("P", "pt", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetTitle(r.Title, true)
	pdf.SetSubject(r.Kind, true)
	pdf.SetCreator("Linden", true)
	pdf.SetLang(r.Language)
	pdf.SetCreationDate(r.Created)
	pdf.SetModificationDate(r.Created)
	pdf.SetCatalogSort(true)
	for weight, name := range fontStyles {
		// The library writes into the bytes that it is given.
		pdf.AddUTF8FontFromBytes(fontName, name, bytes.Clone(typeface.Weight(weight).TTF()))
	}
	p := &pen{surface: paper{pdf}}
	head, footer := r.head(p), p.set(r.Footer, plain(7.5, grey), inner-50, 1)
	var body []slab
	for _, block := range r.Blocks {
		body = append(body, together(block.slabs(p, margin, inner))...)
	}
	if p.gaps {
		body = append(Notice(r.GapNotice).slabs(p, margin, inner), body...)
	}
	pages := paginate(append([]slab{head}, body...))
	for i, page := range pages {
		pdf.AddPage()
		for _, draw := range page {
			draw()
		}
		p.box(margin, bottom+18, inner, 0.5, 0, faint)
		footer.draw(margin, bottom+24)
		p.set(fmt.Sprint(i+1, " / ", len(pages)), footer.style, inner, 1).drawRight(margin+inner, bottom+24)
	}
	var out bytes.Buffer
	if err := pdf.Output(&out); err != nil {
		return nil, false, fmt.Errorf("document: %w", err)
	}
	return out.Bytes(), p.gaps, nil
}

func (h Head) head(p *pen) slab {
	const pad, emblem = 34, 44
	width := inner - emblem - 20
	kind, subtitle := p.set(h.Kind, bold(10.5, leaf), width, 1), p.set(h.Subtitle, plain(10.5, white), width, 2)
	title := p.shrink(h.Title, bold(27, white), 15, width, 2)
	height := 2*pad + kind.height() + title.height() + subtitle.height() + 4
	return slab{height: height + 6, draw: func(float64) {
		p.box(0, 0, pageWidth, height, 0, forest)
		subtitle.draw(margin, title.draw(margin, kind.draw(margin, pad)+4)+4)
		p.tree(margin+inner-emblem, (height-emblem)/2, emblem, leaf)
	}}
}

// together keeps a block on one page, unless it is a third of a page or more.
func together(slabs []slab) []slab {
	if heightOf(slabs) < pageHeight/3 {
		for i := range len(slabs) - 1 {
			slabs[i].kept = true
		}
	}
	return slabs
}

func heightOf(slabs []slab) (height float64) {
	for _, s := range slabs {
		height += s.above + s.height
	}
	return height
}

// paginate gives each page's drawing. The first slab starts at the paper's edge.
func paginate(slabs []slab) [][]func() {
	pages, y := [][]func(){nil}, 0.0
	place := func(s slab) {
		top := y
		pages[len(pages)-1], y = append(pages[len(pages)-1], func() { s.draw(top) }), y+s.height
	}
	for len(slabs) > 0 {
		count := slices.IndexFunc(slabs, func(s slab) bool { return !s.kept }) + 1
		if count == 0 {
			count = len(slabs)
		}
		if y+heightOf(slabs[:count]) > bottom {
			pages, y, slabs[0].above = append(pages, nil), margin, 0
			if lead := slabs[0].lead; lead != nil {
				place(*lead)
			}
		}
		for _, s := range slabs[:count] {
			y += s.above
			place(s)
		}
		slabs = slabs[count:]
	}
	return pages
}

const fontName = "Inter"

var fontStyles = [...]string{typeface.Regular: "", typeface.Bold: "B"}

type paper struct{ pdf *fpdf.Fpdf }

// width does not ask the library, which would write each change of font into the page.
func (paper) width(text string, s style) float64 { return s.size * s.weight.Width(text) }

func (p paper) text(x, baseline float64, text string, s style) {
	p.pdf.SetFont(fontName, fontStyles[s.weight], s.size)
	p.pdf.SetTextColor(int(s.colour.R), int(s.colour.G), int(s.colour.B))
	p.pdf.Text(x, baseline, text)
}

func (p paper) box(x, y, width, height, radius float64, colour color.RGBA) {
	p.pdf.SetFillColor(int(colour.R), int(colour.G), int(colour.B))
	if radius == 0 {
		p.pdf.Rect(x, y, width, height, "F")
	} else {
		p.pdf.RoundedRect(x, y, width, height, radius, "1234", "F")
	}
}
