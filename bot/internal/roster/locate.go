package roster

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/itinerary"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// A spelling is a place as one row writes it.
type spelling struct {
	town, state, country string
	borrowed             bool
	// coded is set where country is two letters from a column of countries.
	coded bool
}

func (s spelling) String() string { return joined(s.town, s.state, s.country) }

func joined(parts ...string) string {
	return strings.Join(slices.Compact(slices.DeleteFunc(parts, func(s string) bool { return s == "" })), ", ")
}

// A location is what a spelling comes to. It has a place or a problem, or else
// rivals that the rest of the file has yet to settle.
type location struct {
	typed  string
	place  *place.Place
	rivals []place.Place
	// stops are set where the spelling is a whole route, which begins at place.
	stops []stop
	// bare is set where no other cell says where the town lies, until the rest
	// of the file has had its say.
	bare bool
	// inArea is set where the spelling names the state or the country.
	inArea bool
	// reason is a remark if there is a place, and else the problem.
	reason Reason
}

// places finds each distinct spelling once.
type places struct {
	language lang.Tag
	venue    *place.Place
	cells    *cells
	seen     map[spelling]*location
	printer  *lang.Printer
	// misses counts the searches for a misspelt name.
	misses int
}

// maxSuggestions bounds the searches for misspelt names in one file, each of
// which costs as much as a hundred exact lookups.
const maxSuggestions = 1000

// resolve looks a text up as it is spelt, or in one of some other forms.
func (ps *places) resolve(typed string, forms ...string) place.Resolution {
	return place.Resolve(place.Query{Text: typed, Forms: forms, Language: string(ps.language), Near: ps.venue, Exact: true})
}

// label names a place in the organiser's language.
func (ps *places) label(p place.Place) string { return itinerary.FullName(ps.printer, p) }

func isTown(r place.Resolution) bool {
	return r.Status == place.Found || r.Status == place.Chosen || r.Status == place.Tie
}

func (ps *places) locate(s spelling) *location {
	if l := ps.seen[s]; l != nil {
		return l
	}
	l := &location{typed: s.String(), bare: s.town != "" && s.state == "" && s.country == ""}
	ps.seen[s] = l
	found, whole := ps.read(s)
	// A hyphen alone leads on only where the text is no town and its district.
	town := ps.cells.read(s.town)
	if (!whole || found.Status != place.Found) && town.mayBeRoute() && (!isTown(found) || town.namesMode() || town.signs.has(saysOnward)) {
		if l.stops = ps.stops(s.town); l.stops != nil {
			l.place, l.reason = l.stops[0].place, Reason{Cause: takenRoute, Typed: l.typed, Hint: describeStops(l.stops)}
			return l
		}
	}
	if found.Status == place.Unknown && ps.misses < maxSuggestions && ps.cells.read(l.typed).unknown > 0 {
		ps.misses++
		if like := place.Resolve(place.Query{Text: l.typed, Language: string(ps.language), Near: ps.venue}); like.Status == place.NearMiss {
			found = like
		}
	}
	if found.Status == place.Area && s.town != "" {
		// In a column of towns, "Washington" and "Luxembourg" are the towns.
		if i := slices.IndexFunc(found.Others, func(p place.Place) bool { return place.Fold(p.Name) == place.Fold(s.town) }); i >= 0 {
			found = place.Resolution{Status: place.Chosen, Place: found.Others[i]}
		}
	}
	switch found.Status {
	case place.Found, place.Chosen:
		ps.take(l, found.Place, takenChosen)
		if found.Status == place.Found && whole {
			l.reason = Reason{}
		}
		if len(found.Others) > 0 {
			l.rivals = append([]place.Place{found.Place}, found.Others...)
		}
	case place.Tie:
		l.rivals, l.inArea = found.Others, ps.namesArea(s, found.Others)
	case place.NearMiss:
		l.reason = Reason{Cause: nearMiss, Typed: l.typed, Hint: ps.label(found.Place)}
		// A namesake elsewhere is no help, unless it is great enough to have been meant.
		inOtherState := s.state != "" && found.Place.Population < 20_000 && !isTown(ps.resolve(joined(found.Place.Name, s.state, s.country)))
		if inOtherState || ps.isAbroad(found.Place, s.country) && found.Place.Population < 500_000 {
			l.reason = Reason{Cause: unknownPlace, Typed: l.typed}
		}
	case place.Area:
		if len(found.Others) == 0 || !inOneCountry(found.Others[:min(3, len(found.Others))]) {
			l.reason = Reason{Cause: tooWide, Typed: l.typed}
		} else {
			ps.take(l, found.Others[0], takenArea)
		}
	default:
		l.reason = Reason{Cause: unknownPlace, Typed: l.typed}
	}
	if l.reason.Cause == unknownPlace && s.state != "" && s.country != "" {
		ps.approximate(l, s)
	}
	return l
}

// approximate places an unknown town at the main city of its state, if the venue
// is so far off that any city of the state would give about the same distance.
func (ps *places) approximate(l *location, s spelling) {
	state := ps.resolve(joined(s.state, s.country))
	if state.Status == place.Area && len(state.Others) > 0 && state.Area != ps.resolve(s.country).Area && ps.areEquallyFar(state.Others) {
		ps.take(l, state.Others[0], takenRegion)
	}
}

// isAbroad reports whether a text is an area of another country than a place's.
// Two letters may be a state's or a country's, and so contradict nothing.
func (ps *places) isAbroad(p place.Place, area string) bool {
	if len(area) <= 2 {
		return false
	}
	found := ps.resolve(area)
	return found.Status == place.Area && !slices.ContainsFunc(found.Others, func(city place.Place) bool { return city.Country == p.Country })
}

func (ps *places) take(l *location, p place.Place, cause Cause) {
	l.place, l.reason = &p, Reason{Cause: cause, Typed: l.typed, Hint: ps.label(p)}
}

// officialTail ends a country's name in ISO 3166: "Bolivia (Plurinational State of)".
var officialTail = regexp.MustCompile(`(?i) ?[(,] ?[a-z' ]+ of( the)?\)?$`)

// read resolves a spelling, and reports whether it used the whole of it.
func (ps *places) read(s spelling) (found place.Resolution, whole bool) {
	if s.coded {
		// Under "Country", CA is Canada, and California only if that fails.
		s.coded = false
		named := s
		named.country = cmp.Or(countryName(calc.Country(strings.ToUpper(s.country))), s.country)
		if found, whole = ps.read(named); found.Status == place.Area || isTown(found) && !ps.isAbroad(found.Place, named.country) {
			return found, whole
		}
		found, _ = ps.read(s)
		return found, false
	}
	area := joined(s.state, s.country)
	town := ps.cells.read(s.town)
	if s.town != "" && area == "" && town.unknown == 0 && town.words > 0 && !isCode(s.town) && place.Recognise(s.town) != place.Notable {
		return ps.within(s.town, ""), false
	}
	if s.borrowed && s.town != "" {
		if alone := ps.resolve(s.town); alone.Status == place.Found {
			if both := ps.resolve(s.String()); isTown(both) && both.Place != alone.Place {
				return alone, false
			}
			return alone, true
		}
	}
	found = ps.resolve(s.String())
	if isTown(found) || found.Status == place.Area && (s.town == "" || area == "" || ps.resolve(s.town).Status == place.Area) {
		return found, found.Status == place.Area || !ps.isAbroad(found.Place, s.country)
	}
	if found.Status == place.Area {
		found = place.Resolution{}
	}
	if s.town != "" && s.state != "" {
		if named := ps.resolve(joined(s.town, s.country)); named.Status == place.Area && named.Area == ps.resolve(area).Area {
			return named, true
		}
	}
	if short := (spelling{town: officialTail.ReplaceAllString(s.town, ""), state: s.state, country: officialTail.ReplaceAllString(s.country, ""), borrowed: s.borrowed}); short != s && short.String() != "" {
		return ps.read(short)
	}
	// Forms force a state on people whose country has none, and people put
	// anything in it. One that is real and contradicts the town is not dropped.
	if s.state != "" && (s.town == "" || ps.resolve(area).Status != place.Area) && joined(s.town, s.country) != "" {
		s.state = ""
		if again, _ := ps.read(s); again.Status != place.Unknown {
			return again, false
		}
	}
	if s.town == "" {
		return found, true
	}
	if s.country != "" && (s.borrowed || ps.resolve(s.country).Status == place.Unknown) {
		s.country = ""
		if again, _ := ps.read(s); isTown(again) {
			return again, false
		}
	}
	if city, district, ok := strings.Cut(s.town, "-"); ok && !strings.ContainsAny(district, " -,") && place.Recognise(district) != place.Notable {
		// "Köln-Ehrenfeld"
		if big := ps.resolve(joined(city, area)); big.Status == place.Found && big.Place.Population >= 200_000 && len(city) > 3 {
			return big, false
		}
	}
	if forms := grammar.Forms(s.String(), ps.language); len(forms) > 0 && found.Status == place.Unknown {
		return ps.resolve(s.String(), forms...), false
	}
	if part := ps.within(s.town, area); isTown(part) || part.Status == place.Area && area == "" && found.Status == place.Unknown {
		return part, false
	}
	return found, true
}

// within finds the place in a sentence such as "I live near Brno". It leaves out
// only words of the vocabulary, and only from the ends, so that it never takes a
// part of an unknown name for a known one.
func (ps *places) within(typed, area string) place.Resolution {
	if len(typed) > longestCell {
		return place.Resolution{}
	}
	m := lexicon.Scan(typed, ps.language)
	isName := func(t text.Token) bool { return t.Unknown() }
	first := slices.IndexFunc(m.Tokens, isName)
	if first < 0 {
		return place.Resolution{}
	}
	end := len(m.Tokens)
	for !isName(m.Tokens[end-1]) {
		end--
	}
	if slices.ContainsFunc(m.Tokens[:first], func(t text.Token) bool { return t.Is("cell.not") }) {
		return place.Resolution{}
	}
	// The widest span wins, since a name may hold a word too: "Le Havre", "Bad Homburg".
	const slack = 2
	for lost := 0; lost <= 2*slack; lost++ {
		for before := min(lost, slack); before >= max(0, lost-slack); before-- {
			from, to := first-slack+before, end+slack-(lost-before)
			if from < 0 || to > len(m.Tokens) || from == 0 && to == len(m.Tokens) {
				continue
			}
			span := m.Span(from, to)
			if place.Recognise(span) == place.NotAPlace && lost < 2*slack {
				continue
			}
			if found := ps.resolve(joined(span, area), grammar.Forms(joined(span, area), m.Language)...); isTown(found) || found.Status == place.Area {
				return found
			}
		}
	}
	return place.Resolution{}
}
