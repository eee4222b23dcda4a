package chart

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/go-analyze/charts"

	"github.com/lindenbot/linden/bot/chat"
)

type drawable interface {
	File(name, alt string) (chat.File, error)
}

func draw(t *testing.T, chart drawable) image.Image {
	t.Helper()
	file, err := chart.File("chart.png", "A chart")
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(file.Content))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func pixels(picture image.Image, colour charts.Color) (count int) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if r, g, b, _ := picture.At(x, y).RGBA(); uint8(r>>8) == colour.R && uint8(g>>8) == colour.G && uint8(b>>8) == colour.B {
				count++
			}
		}
	}
	return count
}

func plain(value float64) string { return strconv.FormatFloat(value, 'g', 4, 64) }

func TestBarsAreInProportionFromZero(t *testing.T) {
	bars := []Bar{{Value: 100, Colour: color.RGBA(accent)}, {Value: 90, Colour: color.RGBA(palette[1])}}
	picture := draw(t, Bars{Bars: bars})
	if ratio := float64(pixels(picture, palette[1])) / float64(pixels(picture, accent)); math.Abs(ratio-0.9) > 0.01 {
		t.Errorf("a bar of 90 covers %v times one of 100", ratio)
	}
	if with := draw(t, Bars{Bars: append(bars, Bar{Label: "Walk"})}); with.Bounds() != picture.Bounds() {
		t.Error("a bar of 0 takes up room")
	}
}

func TestLongWordsStayInsideTheMargin(t *testing.T) {
	long := strings.Repeat("Žďár nad Sázavou\n", 40)
	picture := draw(t, Bars{Caption: Caption{long, long, long, []string{long}}, Bars: []Bar{{Label: long, Value: 1, Figure: "1 t"}}}).(*image.RGBA)
	edge := image.NewRGBA(image.Rect(0, 0, margin/2, picture.Bounds().Dy()))
	edge.Pix, edge.Stride = picture.Pix[4*(width-margin/2):], picture.Stride
	if white := pixels(edge, charts.ColorWhite); white != edge.Rect.Dx()*edge.Rect.Dy() {
		t.Error("something is drawn in the right margin")
	}
}

func TestFontHasEveryLetter(t *testing.T) {
	for _, letter := range "₂²≈−’…\u00a0\u202f¿áàâãäçčďéèêëěíîïñňóôõöœřšßťúùûüůýžČŘŠŽÉÁÚộığΑθήКиїв" {
		if body(ink).Font.Index(letter) == 0 {
			t.Errorf("no glyph for %q", letter)
		}
	}
}

func TestTargetIsMarkedOnlyWhenReached(t *testing.T) {
	marked := func(values ...float64) int {
		return pixels(draw(t, Timeline{Number: plain, Lines: []Line{{Values: values}}, Target: &Target{Value: 10, Reached: "Year 2"}}), accent)
	}
	if reached, missed := marked(4, 11), marked(4, 9); reached < missed+300 {
		t.Errorf("%d pixels of accent when reached, %d when not", reached, missed)
	}
}

func TestFlatAndNegativeLinesAreDrawn(t *testing.T) {
	for _, values := range [][]float64{{0, 0}, {-5, -9}, {1e-9}, {1e15, 3e15}} {
		if pixels(draw(t, Timeline{Number: plain, Lines: []Line{{Values: values}}}), palette[0]) < 2000 {
			t.Errorf("%v: no line", values)
		}
	}
}

func TestUnusableValuesAreRefused(t *testing.T) {
	for _, chart := range []drawable{
		Bars{}, Bars{Bars: []Bar{{Value: -1}}}, Bars{Bars: []Bar{{Value: math.Inf(1)}}},
		Timeline{}, Timeline{Lines: []Line{{Values: []float64{math.NaN()}}}},
	} {
		if _, err := chart.File("chart.png", ""); err == nil {
			t.Errorf("%+v was drawn", chart)
		}
	}
}
