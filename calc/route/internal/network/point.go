// Package network holds the maps that routes are found on: their stored form,
// and the search for the cheapest way between two points.
package network

import "math"

const (
	radius = 6371 // km
	radian = math.Pi / 180

	// KmPerDegree is the length of a degree of latitude.
	KmPerDegree = radius * radian
)

// Point is a position in degrees.
type Point struct{ Lat, Lon float64 }

// vector is a point in space, in kilometres from the Earth's centre.
type vector struct{ x, y, z float64 }

func (p Point) vector() vector {
	sinLat, cosLat := math.Sincos(p.Lat * radian)
	sinLon, cosLon := math.Sincos(p.Lon * radian)
	return vector{radius * cosLat * cosLon, radius * cosLat * sinLon, radius * sinLat}
}

func (v vector) chord(w vector) float64 {
	x, y, z := v.x-w.x, v.y-w.y, v.z-w.z
	return math.Sqrt(x*x + y*y + z*z)
}

// Distance is the great circle in kilometres.
func Distance(a, b Point) float64 {
	return 2 * radius * math.Asin(min(a.vector().chord(b.vector())/(2*radius), 1))
}

// Toward is the point at a fraction of the straight line on the map from p to q,
// which crosses the date line if that is shorter.
func (p Point) Toward(q Point, fraction float64) Point {
	return Point{p.Lat + fraction*(q.Lat-p.Lat), wrap(p.Lon + fraction*wrap(q.Lon-p.Lon))}
}

// halfway is the middle of the great circle.
func halfway(a, b Point) Point {
	v, w := a.vector(), b.vector()
	x, y, z := v.x+w.x, v.y+w.y, v.z+w.z
	return Point{math.Atan2(z, math.Hypot(x, y)) / radian, math.Atan2(y, x) / radian}
}

// wrap brings a longitude that is less than a turn out back into range.
func wrap(lon float64) float64 {
	switch {
	case lon >= 180:
		return lon - 360
	case lon < -180:
		return lon + 360
	}
	return lon
}
