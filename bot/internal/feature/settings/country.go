package settings

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/internal/lang"
)

// countryNamed finds a country that has a figure per person, by its code or by its
// name in the user's language or in English. It returns an empty one if there is none.
func countryNamed(typed string, user lang.Tag) calc.Country {
	countries, wanted := equivalent.Countries(), letters(typed)
	at := slices.IndexFunc(countries, func(code calc.Country) bool {
		return strings.EqualFold(string(code), typed) || slices.ContainsFunc([]lang.Tag{user, lang.English}, func(tag lang.Tag) bool {
			return letters(lang.For(tag).Country(code)) == wanted
		})
	})
	if at < 0 {
		return ""
	}
	return countries[at]
}

var joints = strings.NewReplacer(" ", "", "-", "", "’", "", "'", "")

func letters(name string) string { return joints.Replace(text.Fold(name)) }
