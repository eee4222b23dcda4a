package document

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestASlidesBarsAreInProportion(t *testing.T) {
	red, blue := color.RGBA{R: 200, A: 255}, color.RGBA{B: 200, A: 255}
	content, gaps, err := Slide{Bars: Bars{Bars: []Bar{{Value: 100, Colour: red}, {Value: 40, Colour: blue}}}}.PNG()
	if err != nil || gaps {
		t.Fatal(gaps, err)
	}
	picture, err := png.Decode(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	pixels, bounds := map[color.RGBA]float64{}, picture.Bounds()
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			if colour := picture.(*image.RGBA).RGBAAt(x, y); colour == red || colour == blue {
				pixels[colour]++
			}
		}
	}
	if ratio := pixels[blue] / pixels[red]; !(math.Abs(ratio-0.4) < 0.01) || 9*bounds.Dx() != 16*bounds.Dy() {
		t.Errorf("a bar of 40 covers %v times one of 100, in %v", ratio, bounds)
	}
}

// texts is a surface that notes where each text stands.
type texts struct {
	paper
	areas []image.Rectangle
}

func (s *texts) text(x, baseline float64, text string, of style) {
	s.areas = append(s.areas, image.Rect(int(x), int(baseline-0.75*of.size), int(x+s.width(text, of)), int(baseline+0.2*of.size)))
}

func (*texts) box(_, _, _, _, _ float64, _ color.RGBA) {}

func TestNothingOverlapsOnTheFullestSlide(t *testing.T) {
	long, on := strings.Repeat("Žďár 東京 nad Sázavou ", 30), &texts{}
	slide := Slide{
		Head: Head{long, long, long, long}, Total: "999 kg", Unit: "CO₂e", Facts: []string{"1 of 2 counted", "1 t each", long}, BarsTitle: long,
		Bars:  Bars{Bars: slices.Repeat([]Bar{{Label: long, Value: 1, Figure: "1 t", Share: "20%"}}, SlideBars)},
		Trees: long, Cost: long, Aside: long, Grove: Grove{10, long}, Credits: long,
	}
	if !slide.draw(&pen{surface: on}) {
		t.Error("the gaps are not flagged")
	}
	for i, area := range on.areas {
		if !area.In(image.Rect(20, 20, slideWidth-20, slideHeight-20)) || slices.ContainsFunc(on.areas[:i], area.Overlaps) {
			t.Errorf("the text at %v is at the edge, or over another", area)
		}
	}
}

func BenchmarkSlide(b *testing.B) {
	b.ReportAllocs()
	slide := Slide{Head: Head{Title: "Team Day"}, Total: "28.0 t", Bars: Bars{Bars: []Bar{{Label: "Plane", Value: 1}}}, Grove: Grove{Symbols: 14}}
	for b.Loop() {
		if _, _, err := slide.PNG(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkReport(b *testing.B) {
	b.ReportAllocs()
	report := Report{Blocks: everyBlock(strings.Repeat("Žďár nad Sázavou ", 20))}
	for b.Loop() {
		if _, _, err := report.PDF(); err != nil {
			b.Fatal(err)
		}
	}
}
