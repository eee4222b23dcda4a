package settings

import (
	"fmt"
	"strings"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/trees"
	"github.com/lindenbot/linden/internal/lang"
)

// BuiltIn has every field set but the country, which follows the reader's locale.
func BuiltIn() turn.Settings {
	return turn.Settings{
		Language: lang.English, Units: lang.Kilometres, Factors: journey.CDV().Name(),
		Zone: turn.ZoneName(equivalent.Temperate), Species: turn.SpeciesName(trees.Default().Latin),
	}
}

// Read turns settings in an operator's words into their stored form. What is
// empty stays empty. An error names the value and the nearest valid ones.
func Read(env *turn.Env, words turn.Settings) (turn.Settings, error) {
	var settings turn.Settings
	for _, f := range fields {
		typed := f.get(words)
		if typed == "" {
			continue
		}
		values := f.match(env, lang.English, typed)
		if len(values) == 1 {
			*f.in(&settings) = values[0]
			continue
		}
		cause, choices := "is not known", f.nearest(env, lang.English, typed)
		if len(values) > 1 {
			cause = "fits several"
		}
		for i, choice := range choices {
			if f == speciesField {
				choices[i] = render.TreeNamed(turn.SpeciesName(choice)).Common(lang.For(lang.English))
			}
		}
		return turn.Settings{}, fmt.Errorf("%s %q %s; choose one of: %s", f, typed, cause, strings.Join(choices, ", "))
	}
	return settings, nil
}
