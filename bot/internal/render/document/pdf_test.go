package document

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/pdftext"
)

func read(t *testing.T, r Report) (pages []string, gaps bool) {
	t.Helper()
	content, gaps, err := r.PDF()
	if err != nil {
		t.Fatal(err)
	}
	return pdftext.Pages(t, content), gaps
}

func everyBlock(text string) []Block {
	return []Block{
		Heading(text), Paragraph(text), Notice(text), Notes{text}, Figures{{text, text, text}, {text, text, text}}, Grove{30, text},
		Bars{Bars: []Bar{{Label: text, Note: text, Value: 1, Figure: text, Share: "9%"}}},
		Table{Columns: []Column{{Title: text}, {text, true}}, Rows: [][]string{{text, text}}, Total: []string{text}},
	}
}

func TestTextComesBackFromEveryBlock(t *testing.T) {
	const name = `Hội Žď İş Αθή Київ (\)`
	pages, gaps := read(t, Report{Head: Head{name, name, name, "Notice"}, Footer: name, Blocks: everyBlock(name)})
	if got := strings.Count(pages[0], name); got != 23 || gaps || strings.Contains(pages[0], "Notice") {
		t.Errorf("the name stands %d times, with gaps %v, in %q", got, gaps, pages)
	}
}

func TestAnotherScriptIsFlaggedInAnyBlock(t *testing.T) {
	for _, block := range everyBlock("東京 2026") {
		if pages, gaps := read(t, Report{Head: Head{GapNotice: "Notice"}, Blocks: []Block{block}}); !gaps || !strings.HasPrefix(pages[0], "Notice […] 2026") {
			t.Errorf("%T: gaps %v in %q", block, gaps, pages)
		}
	}
}

func TestATableRunsOverPages(t *testing.T) {
	table := Table{Columns: []Column{{Title: "Team"}, {"Mass", true}}, Total: []string{"Total", "100"}}
	for i := range 100 {
		table.Rows = append(table.Rows, []string{fmt.Sprint("row", i), "1"})
	}
	pages, _ := read(t, Report{Blocks: []Block{table}})
	all := strings.Join(pages, " ")
	if strings.Count(all, "row") != 100 || !strings.Contains(all, "row99 1 Total 100") || len(pages) < 2 {
		t.Errorf("got %q", pages)
	}
	for i, page := range pages {
		if !strings.HasPrefix(page, "Team Mass row") || !strings.HasSuffix(page, fmt.Sprint(i+1, " / ", len(pages))) {
			t.Errorf("page %d is %q", i+1, page)
		}
	}
}

func TestAHeadingStaysWithItsText(t *testing.T) {
	var drawn []string
	named := func(name string, height float64, kept bool) slab {
		return slab{height: height, kept: kept, draw: func(top float64) { drawn = append(drawn, fmt.Sprint(name, top)) }}
	}
	for _, draw := range paginate([]slab{named("a", bottom-30, false), named("heading", 20, true), named("text", 20, false)})[1] {
		draw()
	}
	if got := strings.Join(drawn, " "); got != "heading48 text68" {
		t.Errorf("the second page has %s", got)
	}
}

// bounds is a surface that notes how far right anything reaches.
type bounds struct {
	paper
	right float64
}

func (b *bounds) text(x, _ float64, text string, s style)     { b.right = max(b.right, x+b.width(text, s)) }
func (b *bounds) box(x, _, width, _, _ float64, _ color.RGBA) { b.right = max(b.right, x+width) }

func TestLongTextStaysInsideTheMargin(t *testing.T) {
	for _, text := range []string{strings.Repeat("W", 300), strings.Repeat("Žďár nad Sázavou\n", 30)} {
		for _, block := range everyBlock(text) {
			page := &bounds{}
			for _, s := range block.slabs(&pen{surface: page}, margin, inner) {
				s.draw(0)
			}
			if page.right > margin+inner+0.1 {
				t.Errorf("%T reaches %v", block, page.right)
			}
		}
	}
}

func TestGroveScale(t *testing.T) {
	for trees, want := range map[float64][2]float64{0: {1, 0}, 1: {1, 1}, 20: {1, 20}, 21: {2, 11}, 97: {5, 19}, 151: {10, 15}, 12345: {1000, 12}} {
		if each, symbols := GroveScale(trees); each != want[0] || float64(symbols) != want[1] {
			t.Errorf("%v trees: %d symbols of %v", trees, symbols, each)
		}
	}
}
