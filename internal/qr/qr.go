// Package qr draws a link as a QR code: as a picture, an SVG path or text.
package qr

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"strings"

	"github.com/yeqown/go-qrcode/v2"
)

// margin is the light border that the standard asks for, in modules.
const margin = 4

// Code is a square of modules with its margin.
type Code struct{ dark [][]bool }

// New encodes text. It mends 15% of damage: more would make the modules too
// small for the back of a hall.
func New(text string) (Code, error) {
	encoded, err := qrcode.NewWith(text, qrcode.WithErrorCorrectionLevel(qrcode.ErrorCorrectionMedium), qrcode.WithEncodingMode(qrcode.EncModeByte))
	if err != nil {
		return Code{}, fmt.Errorf("make a QR code: %w", err)
	}
	var taken bitmap
	err = encoded.Save(&taken)
	return Code{taken}, err
}

// bitmap is a qrcode.Writer that keeps the modules.
type bitmap [][]bool

func (b *bitmap) Write(matrix qrcode.Matrix) error { *b = matrix.Bitmap(); return nil }

func (b *bitmap) Close() error { return nil }

// Size is the length of a side, in modules.
func (c Code) Size() int { return len(c.dark) + 2*margin }

func (c Code) at(x, y int) bool {
	x, y = x-margin, y-margin
	return min(x, y) >= 0 && max(x, y) < len(c.dark) && c.dark[y][x]
}

// PNG is large enough to print on a poster.
func (c Code) PNG() ([]byte, error) {
	const scale = 24
	side := c.Size() * scale
	picture := image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.White, color.Black})
	for i := range picture.Pix {
		if c.at(i%side/scale, i/side/scale) {
			picture.Pix[i] = 1
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, picture)
	return file.Bytes(), err
}

// Path outlines the dark modules, one unit each, in SVG's path syntax.
func (c Code) Path() string {
	var path strings.Builder
	for y := range c.Size() {
		for x := 0; x < c.Size(); x++ {
			start := x
			for c.at(x, y) {
				x++
			}
			if x > start {
				fmt.Fprintf(&path, "M%d %dh%dv1H%dz", start, y, x-start, start)
			}
		}
	}
	return path.String()
}

// Lines draws the dark modules as block characters, two rows to a line.
func (c Code) Lines() (lines []string) {
	blocks := map[[2]bool]rune{{false, false}: ' ', {true, false}: '▀', {false, true}: '▄', {true, true}: '█'}
	for y := 0; y < c.Size(); y += 2 {
		line := make([]rune, c.Size())
		for x := range line {
			line[x] = blocks[[2]bool{c.at(x, y), c.at(x, y+1)}]
		}
		lines = append(lines, string(line))
	}
	return lines
}
