package place

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

// coordinates matches two angles. Each has a sign, degrees, minutes, seconds and
// a compass letter before or after; the text may start with a name and a bracket.
var coordinates = sync.OnceValue(func() *regexp.Regexp {
	const (
		number = `\d{1,3}(?:[.,]\d+)?`
		angle  = `([NSEW]?)\s*([-+−]?)(` + number + `)\s*(?:[°º]\s*(?:(` + number + `)\s*['′’]\s*(?:(` + number + `)\s*(?:["″”]|''))?)?)?\s*([NSEW]??)`
	)
	return regexp.MustCompile(`(?i)^\s*(?:(.*)[(\[]|geo:|@)?\s*(?:lat(?:itude)?[\s.:=]*)?` + angle +
		`(?:\s*[,;/]\s*|\s+)(?:(?:lng|lon(?:g|gitude)?)[\s.:=]*)?` + angle + `\s*[)\]]?\s*$`)
})

// parsePoint reports whether text is a pair of coordinates, and gives nil if they
// are off the globe. A bare whole number is not a coordinate.
func parsePoint(text string) (*Place, bool) {
	name, first, second := parseAngles(text)
	if first.compass == "E" || first.compass == "W" {
		first, second = second, first
	}
	if !first.marked || !second.marked {
		return nil, false
	}
	if math.Abs(first.degrees) > 90 || math.Abs(second.degrees) > 180 || strings.ContainsAny(first.compass, "EW") || strings.ContainsAny(second.compass, "NS") {
		return nil, true
	}
	p := pointAt(sphere.Position{Lat: first.degrees, Lon: second.degrees}, name)
	return &p, true
}

// parseAngles gives unmarked angles for a text that is not two angles. Plain
// decimals skip the pattern, which costs more than the rest of a lookup.
func parseAngles(text string) (name string, first, second angle) {
	digits := strings.IndexAny(text, "0123456789")
	if digits < 0 || !strings.ContainsAny(strings.TrimLeft(text[digits:], "0123456789"), "0123456789") {
		return "", first, second
	}
	lat, lon, _ := strings.Cut(text, ",")
	if first, second = parseDecimal(lat), parseDecimal(lon); first.marked && second.marked {
		return "", first, second
	}
	groups := coordinates().FindStringSubmatch(text)
	if groups == nil {
		return "", angle{}, angle{}
	}
	return strings.TrimSpace(groups[1]), parseAngle(groups[2:8]), parseAngle(groups[8:14])
}

func parseDecimal(text string) angle {
	text = strings.TrimSpace(text)
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	if len(whole) > 3 || !isDigits(whole) || !isDigits(fraction) {
		return angle{}
	}
	degrees, err := strconv.ParseFloat(text, 64)
	return angle{degrees: degrees, marked: err == nil}
}

type angle struct {
	degrees float64
	compass string
	marked  bool // it is more than a whole number
}

func parseAngle(groups []string) angle {
	a := angle{compass: strings.ToUpper(groups[0] + groups[5])}
	for i, perDegree := range []float64{1, 60, 3600} {
		// An absent part fails to parse, and so counts as zero.
		value, _ := strconv.ParseFloat(strings.Replace(groups[2+i], ",", ".", 1), 64)
		a.degrees += value / perDegree
	}
	if groups[1] == "-" || groups[1] == "−" || strings.ContainsAny(a.compass, "SW") {
		a.degrees = -a.degrees
	}
	a.marked = a.compass != "" || groups[3] != "" || strings.ContainsAny(groups[2], ".,")
	return a
}

// pointAt describes a position by the nearest site. If that site is right there
// and has the name given, as in a Label, it is the answer itself.
func pointAt(at sphere.Position, name string) Place {
	point := Place{Name: formatPosition(at), Lat: Degrees(at.Lat), Lon: Degrees(at.Lon), Kind: Point}
	if id, ok := nearestSite(at, name); ok {
		near := placeOf(id)
		if near.position() == at && name != "" && near.shortName() == name {
			return near
		}
		point.Region, point.Country, point.Land = near.Region, near.Country, near.Land
	}
	return point
}

// formatPosition writes degrees with one to six decimals.
func formatPosition(at sphere.Position) string {
	format := func(degrees float64) string {
		s := strconv.FormatFloat(degrees, 'f', -1, 64)
		if len(s) > len("-179.123456") {
			s = strconv.FormatFloat(degrees, 'f', 6, 64)
		}
		if !strings.Contains(s, ".") {
			s += ".0"
		}
		return s
	}
	return format(at.Lat) + ", " + format(at.Lon)
}
