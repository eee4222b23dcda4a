package network

import "math"

// The size of a mask, whose cells are 4.9 km high.
const (
	Columns = 8192
	Rows    = Columns / 2
)

// Mask has a bit for each cell of the world, row by row from the south-west.
type Mask []byte

// NewMask returns an empty mask.
func NewMask() Mask { return make(Mask, Columns*Rows/8) }

// Cell returns the column and the row that hold a point.
func Cell(p Point) (x, y int) {
	return int((p.Lon+180)*(Columns/360.0)) % Columns, min(int((p.Lat+90)*(Rows/180.0)), Rows-1)
}

// Centre is the middle of a cell.
func Centre(x, y int) Point {
	return Point{(float64(y)+0.5)*180/Rows - 90, (float64(x)+0.5)*360/Columns - 180}
}

// At reports whether a cell is set.
func (m Mask) At(x, y int) bool { return m[(y*Columns+x)/8]&(1<<(x%8)) != 0 }

// Set sets or clears a cell.
func (m Mask) Set(x, y int, set bool) {
	if m[(y*Columns+x)/8] &^= 1 << (x % 8); set {
		m[(y*Columns+x)/8] |= 1 << (x % 8)
	}
}

// Over is how many kilometres of the great circle run over set cells.
func (m Mask) Over(a, b Point) (km float64) {
	m.walk(a, b, Distance(a, b), func(step float64, set bool) bool {
		if set {
			km += step
		}
		return true
	})
	return km
}

// walk visits the great circle, which is km long, in steps of about half a cell
// until visit returns false. It reports whether it reached the end.
func (m Mask) walk(a, b Point, km float64, visit func(step float64, set bool) bool) bool {
	const straight, stride = 200, 2.5 // km
	if km > straight {
		middle := halfway(a, b)
		return m.walk(a, middle, km/2, visit) && m.walk(middle, b, km/2, visit)
	}
	steps := math.Ceil(km / stride)
	for i := 0.5; i < steps; i++ {
		if !visit(km/steps, m.At(Cell(a.Toward(b, i/steps)))) {
			return false
		}
	}
	return true
}
