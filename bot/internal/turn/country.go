package turn

import (
	"strings"
	"unicode"

	"github.com/lindenbot/linden/calc"
)

// Country is the reader's: their setting, else their locale's, else empty.
func (t *Turn) Country() calc.Country {
	locale, _, _ := strings.Cut(string(t.Request.Locale), ".")
	region := locale[strings.LastIndexAny(locale, "-_")+1:]
	// Slack's name for Latin American Spanish has the code of Laos.
	if t.Settings.Country != "" || region == locale || len(region) != 2 || !unicode.IsLetter(rune(region[0])) || locale == "es-LA" {
		return t.Settings.Country
	}
	return calc.Country(strings.ToUpper(region))
}
