package settings

import (
	"regexp"
	"strings"

	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
)

var (
	offset    = regexp.MustCompile(`^(?:utc|gmt)?([+-])0?(\d\d?)(?::?00|:?(30|45))?$`)
	zoneWords = regexp.MustCompile(`[a-z]+`)
	zoneName  = regexp.MustCompile(`^[a-z]+(?:[ _/-][a-z]+){0,3}$`)
)

// zoneNamed finds a time zone by its offset, its name or the city in its name, in any
// case. It returns an empty one if there is none.
func zoneNamed(typed string) turn.TimeZone {
	typed = strings.ReplaceAll(text.Fold(typed), "−", "-")
	var names []string
	if parts := offset.FindStringSubmatch(strings.ReplaceAll(typed, " ", "")); parts != nil {
		names = []string{strings.TrimSuffix("UTC"+parts[1]+parts[2]+":"+parts[3], ":")}
	} else if zoneName.MatchString(typed) {
		name := zoneWords.ReplaceAllStringFunc(strings.ReplaceAll(typed, " ", "_"), render.Capital)
		for _, region := range []string{"Europe/", "America/", "Asia/", "Africa/", "Australia/", "Pacific/", "Atlantic/", "US/", ""} {
			names = append(names, region+name)
		}
		names = append(names, strings.ToUpper(name))
	}
	for _, name := range names {
		if zone := turn.TimeZone(name); zone.Location() != nil {
			return zone
		}
	}
	return ""
}
