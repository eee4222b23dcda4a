// Package typeface holds Inter, the font of every chart and document, and fits
// text to what it can print: Latin, Greek and Cyrillic. Nothing is parsed until
// it is first used.
package typeface

import (
	_ "embed" // for the fonts
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// Weight is one of the font's two files. Both have the same letters.
type Weight int

// The weights.
const (
	Regular Weight = iota
	Bold
)

var (
	//go:embed Inter-Regular.ttf
	regular []byte
	//go:embed Inter-SemiBold.ttf
	bold []byte
)

// TTF returns the weight's file, which callers must not change.
func (w Weight) TTF() []byte { return [...][]byte{regular, bold}[w] }

var parsed = sync.OnceValue(func() (fonts [2]*sfnt.Font) {
	for w := range fonts {
		fonts[w], _ = sfnt.Parse(Weight(w).TTF()) // A test parses both.
	}
	return fonts
})

// Font returns the weight's outlines.
func (w Weight) Font() *sfnt.Font { return parsed()[w] }

// Width is the length of printable text in ems, without kerning.
func (w Weight) Width(text string) float64 {
	var buffer sfnt.Buffer
	var sum int64
	outlines := w.Font()
	em := fixed.Int26_6(outlines.UnitsPerEm())
	for _, r := range text {
		glyph, _ := outlines.GlyphIndex(&buffer, r)
		advance, _ := outlines.GlyphAdvance(&buffer, glyph, em, font.HintingNone) // Any glyph of the font has one.
		sum += int64(advance)
	}
	return float64(sum) / float64(em)
}

// lacks leaves out what lies beyond 16 bits, which the PDF writer cannot encode.
func lacks(r rune) bool {
	glyph, _ := Regular.Font().GlyphIndex(nil, r)
	return glyph == 0 || r > 0xffff || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co)
}

// Gap stands for a run of letters that cannot be printed.
const Gap = "[…]"

// Printable returns text on one line, with a Gap for the letters and digits that
// the font lacks, and reports whether it needed none. Emoji and other symbols
// that it lacks are left out.
func Printable(text string) (printable string, whole bool) {
	var out strings.Builder
	whole = true
	for _, r := range norm.NFC.String(text) {
		switch {
		case !lacks(r):
			out.WriteRune(r)
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case !strings.ContainsFunc(norm.NFKC.String(string(r)), lacks):
			out.WriteString(norm.NFKC.String(string(r))) // a styled form, such as a full-width letter
		case unicode.IsLetter(r) || unicode.IsNumber(r):
			if whole = false; !strings.HasSuffix(strings.TrimRight(out.String(), " "), Gap) {
				out.WriteString(Gap)
			}
		}
	}
	return strings.Join(strings.FieldsFunc(out.String(), func(r rune) bool { return r == ' ' }), " "), whole
}

var units = []string{"g", "kg", "t", "Mt", "km", "mi", "ha", "%"}

// binds reports whether a space stands between a number and its unit, or before
// punctuation, as in French.
func binds(text []rune, space int) bool {
	next, _, _ := strings.Cut(string(text[space+1:min(space+6, len(text))]), " ")
	return next == ":" || next == ";" || unicode.IsDigit(text[space-1]) && slices.Contains(units, strings.TrimRight(next, ".,;)"))
}

// Wrap breaks printable text into lines that fit: at spaces, and within a word
// that is longer than a line. If it needs more than most, the last ends in "…".
func Wrap(text string, most int, fits func(line string) bool) (lines []string) {
	for rest := []rune(text); len(rest) > 0 && len(lines) < most; {
		end := 0
		for next := 1; next <= len(rest); next++ {
			if next == len(rest) || rest[next] == ' ' && !binds(rest, next) {
				if !fits(string(rest[:next])) {
					break
				}
				end = next
			}
		}
		var mark string
		if len(lines) == most-1 && end < len(rest) {
			end, mark = 0, "…"
		}
		if end == 0 {
			for end = 1; end < len(rest) && fits(string(rest[:end+1])+mark); {
				end++
			}
		}
		lines = append(lines, strings.TrimRight(string(rest[:end]), " ")+mark)
		rest = []rune(strings.TrimLeft(string(rest[end:]), " "))
	}
	return lines
}
