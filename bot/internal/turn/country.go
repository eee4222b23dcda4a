package turn

import (
	"strings"

	"golang.org/x/text/language"

	"github.com/lindenbot/linden/calc"
)

// Country is the reader's: their setting, else their locale's, else empty.
func (t *Turn) Country() calc.Country {
	if t.Settings.Country != "" {
		return t.Settings.Country
	}
	locale, _, _ := strings.Cut(string(t.Request.Locale), ".")
	// Slack's name for Latin American Spanish has the code of Laos.
	if locale == "es-LA" {
		return ""
	}
	if region, confidence := language.Make(locale).Region(); confidence == language.Exact && region.IsCountry() {
		return calc.Country(region.String())
	}
	return ""
}
