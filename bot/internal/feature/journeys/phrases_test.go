package journeys_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

type spot struct {
	Name, Country string
	Lat, Lon      float64
}

// reading is the part of a reply's figures that says what was understood.
type reading struct {
	From, To *spot
	Legs     []struct {
		Mode             string
		From, To         *spot
		Km               float64
		Estimated        bool
		Occupants, Times int
	}
	Return bool
	Times  int
}

func readingOf(t testing.TB, reply bottest.Reply) (r reading) {
	t.Helper()
	if reply.Figures != nil {
		encoded, err := json.Marshal(reply.Figures)
		if err != nil || json.Unmarshal(encoded, &r) != nil {
			t.Fatalf("figures do not encode: %v", err)
		}
	}
	return r
}

// gist writes a reply in the notation of testdata/phrases.txt.
func gist(t testing.TB, reply bottest.Reply) string {
	r := readingOf(t, reply)
	var legs []string
	for _, leg := range r.Legs {
		route := strconv.FormatFloat(math.Round(leg.Km*100)/100, 'f', -1, 64)
		if leg.Estimated {
			route = leg.From.Name + ">" + leg.To.Name
		}
		if leg.Occupants > 1 {
			route += fmt.Sprintf(" /%d", leg.Occupants)
		}
		if leg.Times > 1 {
			route += fmt.Sprintf(" *%d", leg.Times)
		}
		legs = append(legs, leg.Mode+" "+route)
	}
	out := strings.Join(legs, ", ")
	switch {
	case reply.Kind == chat.Comparison && r.From != nil:
		out = "compare " + r.From.Name + ">" + r.To.Name
	case reply.Kind != chat.Journey:
		return string(reply.Kind)
	}
	if r.Return {
		out += " return"
	}
	if r.Times > 1 {
		out += fmt.Sprintf(" x%d", r.Times)
	}
	return out
}

func newRoom(t testing.TB) *bottest.Room { return bottest.New(t, bot.Config{Store: memstore.New()}) }

// conversation is a line of a file in testdata.
type conversation struct {
	line            int
	locale          chat.Locale
	messages, label string
}

// converse has a new user hold each conversation of a file, and checks its last reply.
func converse(t *testing.T, path string, check func(conversation, bottest.Reply)) {
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	room, locale := newRoom(t), ""
	for n, line := range strings.Split(string(file), "\n") {
		if heading, ok := strings.CutPrefix(line, "@"); ok && len(heading) <= len("en-GB") {
			locale = heading
		}
		at := strings.LastIndex(line, " = ")
		if at < 0 || line[0] == '#' {
			continue
		}
		c := conversation{n + 1, chat.Locale(locale), line[:at], line[at+len(" = "):]}
		user := room.User(chat.UserID("U" + strconv.Itoa(n)))
		user.Request.Locale = c.locale
		var reply bottest.Reply
		for message := range strings.SplitSeq(c.messages, " // ") {
			reply = user.Say(strings.ReplaceAll(message, `\n`, "\n"))
		}
		check(c, reply)
	}
}

func TestPhrases(t *testing.T) {
	converse(t, "testdata/phrases.txt", func(c conversation, reply bottest.Reply) {
		want := strings.Split(c.label, " ~ ")
		right := gist(t, reply) == want[0]
		for _, words := range want[1:] {
			shown, lacks := strings.CutPrefix(words, "no ")
			right = right && strings.Contains(strings.ReplaceAll(reply.Text, "\u00a0", " "), shown) != lacks
		}
		if !right {
			t.Errorf("line %d: %s\nwant %s\ngot  %s\n%s", c.line, c.messages, c.label, gist(t, reply), reply.Text)
		}
	})
}

// A name may hold words of any vocabulary: Rio de Janeiro, Ras Al Khaimah, La Paz.
func TestNoLargeCityIsMisreadInASentence(t *testing.T) {
	room := newRoom(t)
	for locale, sentence := range map[chat.Locale]string{
		"en": "fly from %s to Brno", "es": "vuelo de %s a Brno", "pt": "voo de %s para Brno",
		"fr": "vol de %s à Brno", "de": "Flug von %s nach Brno", "cs": "letadlem %s - Brno",
	} {
		for _, city := range place.Cities(500) {
			meant := place.Resolve(place.Query{Text: city.Name, Travel: place.Air, Language: string(locale)})
			user := room.User(chat.UserID(string(locale) + city.Name))
			user.Request.Locale = locale
			reply := user.Say(fmt.Sprintf(sentence, city.Name))
			if got := readingOf(t, reply); meant.Status == place.Found && reply.Kind == chat.Journey &&
				(len(got.Legs) != 1 || got.Return || got.From.Name != meant.Place.Name) {
				t.Errorf("%s: %s is read as %s", locale, city.Name, gist(t, reply))
			}
		}
	}
}
