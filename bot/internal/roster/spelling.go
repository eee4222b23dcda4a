package roster

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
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
	// flown is set where the town is from a column of airports.
	flown bool
}

func (s spelling) String() string { return joined(s.town, s.state, s.country) }

func joined(parts ...string) string {
	return strings.Join(slices.Compact(slices.DeleteFunc(parts, func(s string) bool { return s == "" })), ", ")
}

// officialTail ends a country's name in ISO 3166: "Bolivia (Plurinational State of)".
var officialTail = regexp.MustCompile(`(?i) ?[(,] ?[a-z' ]+ of( the)?\)?$`)

// read resolves a spelling, and reports whether it used the whole of it.
func (ps *places) read(s spelling) (found match, whole bool) {
	if s.coded {
		// Under "Country", CA is Canada, and California only if that fails.
		s.coded = false
		named := s
		named.country = cmp.Or(countryName(calc.Country(strings.ToUpper(s.country))), s.country)
		if found, whole = ps.read(named); found.Status == place.Area || found.isTown() && !ps.isAbroad(found.Place, named.country) {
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
			if both := ps.resolve(s.String()); both.isTown() && both.Place != alone.Place {
				return alone, false
			}
			return alone, true
		}
	}
	found = ps.resolve(s.String())
	if found.isTown() || found.Status == place.Area && (s.town == "" || area == "" || ps.resolve(s.town).Status == place.Area) {
		return found, found.Status == place.Area || !ps.isAbroad(found.Place, s.country)
	}
	if found.Status == place.Area {
		found = match{}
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
		if again, _ := ps.read(s); again.isTown() {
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
	if part := ps.within(s.town, area); part.isTown() || part.Status == place.Area && area == "" && found.Status == place.Unknown {
		return part, false
	}
	return found, true
}

// parted takes the country, and any state before it, off the end of an address
// such as "Moffett Field CA USA".
func (ps *places) parted(address string) (s spelling, ok bool) {
	const longestName, longestAddress = 4, 12 // words
	words := strings.Fields(strings.ReplaceAll(address, ",", " "))
	tail := func(is func(string) bool) string {
		for n := min(longestName, len(words)-1); n > 0 && len(words) <= longestAddress; n-- {
			if text := strings.Join(words[len(words)-n:], " "); is(text) {
				words = words[:len(words)-n]
				return text
			}
		}
		return ""
	}
	s.country = tail(func(text string) bool {
		// Two letters may be a state's. The name must need its first word.
		as := func(text string) string {
			return place.Resolve(place.Query{Text: text, Exact: true, As: place.AsCountry}).Area
		}
		_, rest, _ := strings.Cut(text, " ")
		return (len(text) > 2 || text == "UK" || text == "US") && as(text) != "" && as(text) != as(rest)
	})
	if s.country == "" {
		return s, false
	}
	whole := ps.resolve(s.country).Area
	s.state = tail(func(text string) bool {
		as := func(text string) string {
			return place.Resolve(place.Query{Text: joined(text, s.country), Exact: true, As: place.AsRegion}).Area
		}
		_, rest, _ := strings.Cut(text, " ")
		return as(text) != "" && as(text) != whole && as(text) != as(rest)
	})
	s.town = strings.Join(words, " ")
	return s, true
}

// head finds a town that is followed by a county or a district which the index
// lacks, as in "Macclesfield Cheshire". It must be large, or its state named.
func (ps *places) head(s spelling) match {
	const large = 30_000
	words := strings.Fields(strings.ReplaceAll(s.town, ",", " "))
	for n := len(words) - 1; n > 0 && len(words) <= 6; n-- {
		name := strings.Join(words[:n], " ")
		found := ps.resolve(joined(name, s.state, s.country))
		if trip.Usable(found.Resolution) && found.Place.Kind == place.Town && (s.state != "" || found.Place.Population >= large) && ps.cells.read(name).unknown > 0 {
			return found
		}
	}
	return match{}
}

// within finds the place in a sentence such as "I live near Brno". It leaves out
// only words of the vocabulary, and only from the ends, so that it never takes a
// part of an unknown name for a known one.
func (ps *places) within(typed, area string) match {
	if len(typed) > longestCell {
		return match{}
	}
	m := lexicon.Scan(typed, ps.language)
	isName := func(t text.Token) bool { return t.Unknown() }
	first := slices.IndexFunc(m.Tokens, isName)
	if first < 0 {
		return match{}
	}
	end := len(m.Tokens)
	for !isName(m.Tokens[end-1]) {
		end--
	}
	if slices.ContainsFunc(m.Tokens[:first], func(t text.Token) bool { return t.Is("not") }) {
		return match{}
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
			if found := ps.resolve(joined(span, area), grammar.Forms(joined(span, area), m.Language)...); found.isTown() || found.Status == place.Area {
				return found
			}
		}
	}
	return match{}
}

// countryName is empty for a code that is no country's.
func countryName(code calc.Country) string {
	if region, err := language.ParseRegion(string(code)); err != nil || !region.IsCountry() {
		return ""
	}
	return lang.For(lang.English).Country(code)
}

// countryOfStates names the country of which nearly all the texts are states,
// so that "GA" and "Georgia" are read as their column has it.
func (ps *places) countryOfStates(texts []string) string {
	distinct := slices.Compact(slices.Sorted(slices.Values(texts)))
	if len(distinct) > 2*sampled {
		return ""
	}
	tried := map[string]bool{"": true}
	for _, text := range distinct {
		found := ps.resolve(text)
		if found.Status != place.Area || len(found.Others) == 0 {
			continue
		}
		// Only a state that shares its name with no country says which to try.
		country := countryName(found.Others[0].Country)
		whole := ps.resolve(country).Area
		if tried[country] || found.Area == whole {
			continue
		}
		tried[country] = true
		strangers := slices.DeleteFunc(slices.Clone(distinct), func(text string) bool {
			state := ps.resolve(joined(text, country))
			return state.Status == place.Area && state.Area != whole || state.isTown() && len(text) > 3
		})
		if 10*len(strangers) <= len(distinct) {
			return country
		}
	}
	return ""
}
