package journeys_test

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// FuzzConversation holds that no messages make the bot fail or give a number
// that is negative or not finite.
func FuzzConversation(f *testing.F) {
	file, err := os.ReadFile("testdata/phrases.txt")
	if err != nil {
		f.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		if messages, _, ok := strings.Cut(line, " = "); ok && strings.Contains(messages, " // ") {
			f.Add(messages, uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, messages string, language uint8) {
		user := newRoom(t).User("U1")
		user.Request.Locale = []chat.Locale{"en", "es", "pt", "fr", "de", "cs"}[language%6]
		for message := range strings.SplitSeq(messages, " // ") {
			reply := user.Say(message)
			if reply.Kind == chat.Error && reply.Headline.String() == lang.For(user.Request.Locale).String("core.failed") {
				t.Fatalf("%q failed", message)
			}
			if reply.Kind != chat.Journey {
				continue
			}
			if kg, err := strconv.ParseFloat(string(reply.Field("kg_co2e")), 64); err != nil || kg < 0 || math.IsInf(kg, 0) {
				t.Fatalf("%q gave %s", message, reply.Field("kg_co2e"))
			}
		}
	})
}
