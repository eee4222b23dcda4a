package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"

	"github.com/lindenbot/linden/calc/place/internal/fold"
	"github.com/lindenbot/linden/calc/place/internal/index"
	"github.com/lindenbot/linden/calc/place/internal/sphere"
)

type postalCode struct {
	Zip, City, State, Country string
	Latitude, Longitude       any // a number, or text where the source has none
}

// postalTable writes the lines that calc/place/postal.go describes.
func (b *builder) postalTable(src *sources) []byte {
	rows, listed := map[string]string{}, map[string]bool{}
	states := map[string]string{"Northwest Territory": "NT", "Nunavut Territory": "NU"}
	for _, r := range src.regions {
		if r.Country == "CA" {
			states[r.Name] = r.Code
		}
	}
	dropped := 0
	for _, code := range slices.Sorted(maps.Keys(src.postal)) {
		p := src.postal[code]
		lat, _ := p.Latitude.(float64)
		lon, _ := p.Longitude.(float64)
		at, state := sphere.Position{Lat: lat, Lon: lon}, p.State
		home := b.areaByCode["US-"+state]
		if p.Country != "US" {
			state = states[state]
			home = b.areaByCode["CA-"+state]
		} else if strings.Contains("PR GU VI AS MP", state) {
			home = b.areaByCode[state]
		}
		// The forces' codes have no state, and some others a position far outside theirs.
		near := b.nearestIn(home, at)
		if near == nil {
			dropped++
			continue
		}
		name, key := p.City, fold.Key(p.City)
		known := slices.IndexFunc(b.Keys[key], func(e index.Entry) bool {
			return e.Class.IsName() && b.sites[e.ID].Code == "" && b.within(b.sites[e.ID].Area, home)
		})
		switch {
		case p.Country != "US":
			name = b.canadianName(p.City, near)
		case known >= 0 && b.Keys[key][known].Class == index.Main:
			name = b.sites[b.Keys[key][known].ID].Name
		case known < 0 && !listed[key+state]:
			listed[key+state], rows[key] = true, strings.TrimSpace(rows[key]+" "+code)
		}
		rows[strings.ToLower(code)] = fmt.Sprintf("%s|%s|%.3f|%.3f", name, state, lat, lon)
	}
	for _, d := range src.admin2 {
		if key := fold.Key(d.Name); strings.HasPrefix(d.Code, "US.") && (strings.HasSuffix(key, " county") || strings.HasSuffix(key, " parish")) {
			rows[key] = strings.TrimSpace(rows[key] + " " + d.Code[3:5])
		}
	}
	var lines []string
	for key, row := range rows {
		lines = append(lines, key+"|"+row+"\n")
	}
	slices.Sort(lines)
	log.Printf("%d of %d postal codes, in %d lines", len(src.postal)-dropped, len(src.postal), len(lines))
	return []byte(strings.Join(lines, ""))
}

// nearestIn finds an area's nearest town to a position, if any is near enough to vouch for it.
func (b *builder) nearestIn(home *area, at sphere.Position) *site {
	for _, km := range []float64{10, 60, 400} {
		near := slices.DeleteFunc(b.townsWithin(at, km), func(t *site) bool { return !b.within(t.Area, home) })
		if len(near) > 0 {
			return slices.MinFunc(near, func(x, y *site) int { return cmp.Compare(sphere.Distance(at, x.at), sphere.Distance(at, y.at)) })
		}
	}
	return nil
}

// canadianName picks the town out of a description such as "Downtown Toronto (Harbourfront)".
func (b *builder) canadianName(description string, near *site) string {
	const inCityKm, city = 8, 500_000
	words, best := strings.Fields(fold.Key(description)), near
	for _, t := range b.townsWithin(near.at, inCityKm) {
		if t.country == "CA" && t.Population >= city && t.Score > best.Score {
			best = t
		}
	}
	for from := range words {
		for to := from + 1; to <= len(words); to++ {
			for _, e := range b.Keys[strings.Join(words[from:to], " ")] {
				if e.Class != index.Main {
					continue
				}
				if t := b.sites[e.ID]; t.country == "CA" && t.Score > best.Score && sphere.Within(t.at, near.at, movedKm) {
					best = t
				}
			}
		}
	}
	return best.Name
}
