package place

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

func TestCoordinates(t *testing.T) {
	for texts, want := range map[string]Place{
		"48.2, 16.37|48.2 16.37|48,2 16,37|48,2; 16,37|(48.2,16.37)|geo:48.2,16.37|lat 48.2 lon 16.37|48.2N 16.37E|N48.2 E16.37|16.37E 48.2N|48.2° N, 16.37° E": {
			Lat: 48.2, Lon: 16.37, Country: "AT", Land: "Eurasia",
		},
		`-33.85, 151.2|33°51'S 151°12'E|33°51′00″S, 151°12′00″E`: {Lat: -33.85, Lon: 151.2, Country: "AU", Land: "Australia"},
		"53N 7W|53.0, −7.0": {Lat: 53, Lon: -7, Country: "IE", Land: "Ireland"},
		"0.0, -140.0":       {Lon: -140},
	} {
		for text := range strings.SplitSeq(texts, "|") {
			p := find(t, text)
			if p.Kind != Point || math.Abs(float64(p.Lat-want.Lat))+math.Abs(float64(p.Lon-want.Lon)) > 1e-9 || p.Country != want.Country || p.Land != want.Land {
				t.Errorf("%q: %+v, want %+v", text, p, want)
			}
		}
	}
	for _, text := range []string{"48,2", "48 16", "90.1, 0.0", "0.0, 180.1", "48.2N 16.4S", "48.2E 16.4W"} {
		if r := Resolve(Query{Text: text}); r.Status != Unknown {
			t.Errorf("%q: %s", text, describe(r))
		}
	}
}

func TestAPointIsOnItsOwnShore(t *testing.T) {
	for text, want := range map[string]LandMass{
		"38.1105,15.6613": "Eurasia", "38.19,15.55": "Sicily", "38.22,15.64": "Eurasia", "36.01,-5.6": "Eurasia", "35.78,-5.81": "Africa",
	} {
		if p := find(t, text); p.Land != want {
			t.Errorf("%s is on %q, want %s", text, p.Land, want)
		}
	}
}

func TestNearestSiteAgreesWithAFullSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points := []sphere.Position{{Lat: -16.8, Lon: -179.99}, {Lat: 90}, {Lat: -90}}
	for range 40 {
		points = append(points, sphere.Position{Lat: random.Float64()*110 - 45, Lon: random.Float64()*250 - 110})
	}
	for _, at := range points {
		best := math.Inf(1)
		for id := range index.SiteID(atlas.Sites()) {
			if site := positionOf(id); sphere.Within(at, site, 2*nearestKm) {
				best = min(best, sphere.Distance(at, site))
			}
		}
		id, found := nearestSite(at, "")
		if found && sphere.Distance(at, positionOf(id)) > 1.03*best || !found && best < 0.97*nearestKm {
			t.Errorf("%v: found %t, %v; the nearest is %.0f km away", at, found, placeOf(id), best)
		}
	}
}
