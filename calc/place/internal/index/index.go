// Package index is the file format of the place index. A reader works on the
// bytes as they lie in the binary: opening it decodes only a header.
//
// The file is a list of section ends followed by the sections. Numbers are
// little-endian.
package index

import "sort"

const (
	sitesSection   = iota // fixed-size records, south to north
	areasSection          // fixed-size records
	landsSection          // offsets of land masses' names
	servesSection         // pairs of town and airport, by town and then by rank
	citiesSection         // the largest distinct cities, largest first
	stringsSection        // each preceded by its length
	trieSection
	sections
)

const (
	siteSize = 18
	areaSize = 14 + 3*MainCities
	refSize  = 3

	// MainCities is the most cities that an area lists.
	MainCities = 5
	// PerDegree is the resolution of positions, about 11 m.
	PerDegree = 10_000
)

// SiteID numbers a town or an airport within one index.
type SiteID uint32

// AreaID numbers an area within one index. Zero is the world.
type AreaID uint16

// LandID numbers a land mass within one index.
type LandID uint16

// Score measures prominence: 20 for each factor of ten in population, plus what
// rank, airports and fame add.
type Score int

// Level is an area's rank.
type Level uint8

// The levels of areas. A Zone is an island or an informal region: whatever lies
// within its radius of its centre, on the same land mass.
const (
	Continent Level = iota
	Country
	Region
	District
	Zone
)

// Site is a town or an airport.
type Site struct {
	Name       string
	Code       string // IATA; empty for a town
	Lat, Lon   int32  // in 1/PerDegree
	Population int
	Area       AreaID // the smallest that holds it
	Land       LandID
	Score      Score
	HasAirport bool // a town with scheduled flights
}

// Area is a continent, a country or a part of one.
type Area struct {
	Name    string
	Country string // ISO 3166-1 alpha-2
	Parent  AreaID
	Level   Level
	Score   Score
	Radius  int      // of a Zone, in km around Cities[0]
	Cities  []SiteID // most prominent first
}

// Index reads an encoded index. It is safe for concurrent use.
type Index struct{ section [sections]string }

// Open wraps data, which must have come from Encode.
func Open(data string) *Index {
	var x Index
	start := 4 * sections
	for i := range x.section {
		end := u32(data, 4*i)
		x.section[i], start = data[start:end], end
	}
	return &x
}

func u16(s string, at int) int { return int(s[at]) | int(s[at+1])<<8 }
func u24(s string, at int) int { return u16(s, at) | int(s[at+2])<<16 }
func u32(s string, at int) int { return u24(s, at) | int(s[at+3])<<24 }

func (x *Index) text(at int) string {
	s := x.section[stringsSection]
	return s[at+1 : at+1+int(s[at])]
}

func (x *Index) record(id SiteID) string {
	return x.section[sitesSection][int(id)*siteSize:][:siteSize]
}

// Sites counts the towns and airports.
func (x *Index) Sites() int { return len(x.section[sitesSection]) / siteSize }

// A site's flags share four bytes with its population.
const (
	hasAirportFlag = 1 << 29
	airportFlag    = 1 << 30
	maxPopulation  = hasAirportFlag - 1
)

// Site decodes a whole record.
func (x *Index) Site(id SiteID) Site {
	r := x.record(id)
	s := Site{
		Name: x.text(u24(r, 10)), Population: x.PopulationOf(id),
		Area: x.AreaOf(id), Land: x.LandOf(id), Score: x.ScoreOf(id), HasAirport: x.HasAirport(id),
	}
	s.Lat, s.Lon = x.Position(id)
	if x.IsAirport(id) {
		s.Code, s.Name = s.Name[:3], s.Name[3:]
	}
	return s
}

// Position is Site(id).Lat and Lon.
func (x *Index) Position(id SiteID) (lat, lon int32) {
	r := x.record(id)
	return int32(u24(r, 0) - 90*PerDegree), int32(u24(r, 3) - 180*PerDegree)
}

// PopulationOf is Site(id).Population.
func (x *Index) PopulationOf(id SiteID) int { return u32(x.record(id), 6) & maxPopulation }

// AreaOf is Site(id).Area.
func (x *Index) AreaOf(id SiteID) AreaID { return AreaID(u16(x.record(id), 13)) }

// LandOf is Site(id).Land.
func (x *Index) LandOf(id SiteID) LandID { return LandID(u16(x.record(id), 15)) }

// ScoreOf is Site(id).Score.
func (x *Index) ScoreOf(id SiteID) Score { return Score(x.record(id)[17]) }

// IsAirport tells an airport from a town.
func (x *Index) IsAirport(id SiteID) bool { return u32(x.record(id), 6)&airportFlag != 0 }

// HasAirport is Site(id).HasAirport.
func (x *Index) HasAirport(id SiteID) bool { return u32(x.record(id), 6)&hasAirportFlag != 0 }

func (x *Index) areaRecord(id AreaID) string {
	return x.section[areasSection][int(id)*areaSize:][:areaSize]
}

// Area decodes an area, but for its cities.
func (x *Index) Area(id AreaID) Area {
	r := x.areaRecord(id)
	a := Area{Name: x.text(u24(r, 0)), Parent: AreaID(u16(r, 5)), Level: Level(r[7]), Score: Score(r[8]), Radius: u32(r, 9)}
	if r[3] != 0 {
		a.Country = r[3:5]
	}
	return a
}

// CountryOf is the code of the country that holds a site.
func (x *Index) CountryOf(id SiteID) string { return x.areaRecord(x.AreaOf(id))[3:5] }

// ParentOf is Area(id).Parent.
func (x *Index) ParentOf(id AreaID) AreaID { return AreaID(u16(x.areaRecord(id), 5)) }

// CitiesOf lists an area's main cities.
func (x *Index) CitiesOf(id AreaID) []SiteID {
	r := x.areaRecord(id)
	return refs(r[14:][:int(r[13])*refSize])
}

// Cities lists up to n of the world's largest distinct cities.
func (x *Index) Cities(n int) []SiteID {
	s := x.section[citiesSection]
	return refs(s[:max(0, min(n, len(s)/refSize))*refSize])
}

func refs(s string) []SiteID {
	ids := make([]SiteID, len(s)/refSize)
	for i := range ids {
		ids[i] = SiteID(u24(s, i*refSize))
	}
	return ids
}

// Land names a land mass.
func (x *Index) Land(id LandID) string {
	return x.text(u24(x.section[landsSection], int(id)*refSize))
}

// AirportsOf lists the airports that serve a town, the main one first.
func (x *Index) AirportsOf(town SiteID) []SiteID {
	const pair = 2 * refSize
	s := x.section[servesSection]
	at := pair * sort.Search(len(s)/pair, func(i int) bool { return SiteID(u24(s, i*pair)) >= town })
	var ids []SiteID
	for ; at < len(s) && SiteID(u24(s, at)) == town; at += pair {
		ids = append(ids, SiteID(u24(s, at+refSize)))
	}
	return ids
}
