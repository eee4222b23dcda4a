package settings

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

var lexicon = text.NewLexicon("settings", "measure")

// field is one of the settings. Its values are strings as they are stored.
type field string

const (
	languageField field = "language"
	unitsField    field = "units"
	factorsField  field = "factors"
	zoneField     field = "zone"
	speciesField  field = "species"
	countryField  field = "country"
	clockField    field = "clock"
)

var fields = []field{languageField, unitsField, factorsField, zoneField, speciesField, countryField, clockField}

// formFields leave the country and the time zone out, as a form holds five.
var formFields = fields[:5]

func (f field) label(p *lang.Printer) string { return p.String(lang.Key("settings.field." + f)) }

// in is where settings hold the field.
func (f field) in(s *turn.Settings) *string {
	return map[field]*string{
		languageField: (*string)(&s.Language), unitsField: (*string)(&s.Units), factorsField: (*string)(&s.Factors),
		zoneField: (*string)(&s.Zone), speciesField: (*string)(&s.Species), countryField: (*string)(&s.Country),
		clockField: (*string)(&s.TimeZone),
	}[f]
}

func (f field) get(s turn.Settings) string { return *f.in(&s) }

// options are a field's values. For species, country and time zone they are only a few usual ones.
func (f field) options(env *turn.Env) []string {
	var values []string
	switch f {
	case languageField:
		for _, tag := range lang.Languages() {
			values = append(values, string(tag))
		}
	case unitsField:
		values = []string{string(lang.Kilometres), string(lang.Miles)}
	case factorsField:
		for _, set := range env.Sets {
			values = append(values, string(set.Name()))
		}
	case zoneField:
		values = []string{string(equivalent.Temperate), string(equivalent.Tropical)}
	case speciesField:
		values = []string{trees.Default().Latin, "Quercus rubra", "Acer platanoides", "Platanus x acerifolia", "Picea abies", "Pinus sylvestris"}
	case countryField:
		values = []string{"US", "GB", "DE", "FR", "ES", "CZ", "PT", "BR", "MX", "CO"}
	case clockField:
		values = []string{"America/Los_Angeles", "America/Mexico_City", "America/New_York", "America/Sao_Paulo", "Europe/London", "Europe/Berlin", "Asia/Kolkata", "Australia/Sydney"}
	}
	return values
}

// show names a value. A language goes by its own name.
func (f field) show(t *turn.Turn, value string) string {
	p := t.P
	switch f {
	case languageField:
		return lang.For(lang.Tag(value)).String("core.language")
	case unitsField:
		return p.String(lang.Key("settings.units." + value))
	case zoneField:
		return render.ZoneName(p, equivalent.Zone(value))
	case speciesField:
		return render.TreeNamed(turn.SpeciesName(value)).Common(p)
	case countryField:
		return render.CountryName(p, calc.Country(value))
	case clockField:
		return value
	}
	if publisher := render.Publisher(t, journey.SetName(value)); publisher != "" {
		return value + ": " + publisher
	}
	return value
}

// match returns the values that text may mean: none, one, or for a species
// several. The one value is empty if text asks for the default.
func (f field) match(env *turn.Env, user lang.Tag, typed string) []string {
	typed = strings.Trim(typed, " \t\n=:,;.!\"'“”")
	options := f.options(env)
	if at := slices.IndexFunc(options, func(option string) bool { return strings.EqualFold(option, typed) }); at >= 0 {
		return options[at : at+1]
	}
	if tag, ok := lang.Match(chat.Locale(typed)); ok && f == languageField {
		return []string{string(tag)}
	}
	if f == countryField {
		if country := countryNamed(typed, user); country != "" {
			return []string{string(country)}
		}
	}
	if f == clockField {
		if zone := zoneNamed(typed); zone != "" {
			return []string{string(zone)}
		}
	}
	m := lexicon.Scan(typed, user)
	var found []string
	for i := range m.Tokens {
		token := &m.Tokens[i]
		value, ok := token.In(lang.Concept(f))
		if f == unitsField && !ok {
			value, ok = token.In("length")
		}
		if f == factorsField || f == languageField && !ok && i == len(m.Tokens)-1 {
			value, ok = strings.ToLower(token.Raw), true
		}
		switch {
		case token.Is("value.reset"), token.Is("value.default") && len(m.Tokens) <= 2:
			return []string{""}
		case f == speciesField:
		case ok && slices.Contains(options, value):
			found = append(found, value)
		case token.Kind != text.Mark && !token.Is(text.Noise):
			return nil
		}
	}
	if f == speciesField {
		return matchSpecies(user, typed, &m)
	}
	if len(slices.Compact(found)) != 1 {
		return nil
	}
	return found[:1]
}

func matchSpecies(user lang.Tag, typed string, m *text.Message) []string {
	named := species.Named(typed, user)
	if named == nil && m.At(0).Is(text.Noise) {
		named = species.Named(m.After(0), user)
	}
	named = species.AtHome(named, "")
	if tree, ok := species.Settle(named); ok {
		named = []render.Tree{tree}
	}
	return namesOf(named)
}

func namesOf(all []render.Tree) []string {
	var names []string
	for _, tree := range all {
		names = append(names, string(tree.Name))
	}
	return names
}

// nearest are the values to offer for text that matched none, or several.
func (f field) nearest(env *turn.Env, user lang.Tag, typed string) []string {
	if f != speciesField {
		return f.options(env)
	}
	if several := f.match(env, user, typed); several != nil {
		return several
	}
	return namesOf(species.Nearest(typed, user))
}
