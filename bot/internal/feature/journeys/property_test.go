package journeys_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// Every code of the index stands once in a route, with the others drawn at random.
func TestEveryCodeOfADashedRouteIsAnAirport(t *testing.T) {
	var codes []string
	for n := range 26 * 26 * 26 {
		code := string([]byte{'A' + byte(n/676), 'A' + byte(n/26%26), 'A' + byte(n%26)})
		if place.Resolve(place.Query{Text: code, Travel: place.Air, Exact: true}).Place.Code == code {
			codes = append(codes, code)
		}
	}
	if len(codes) < 8000 {
		t.Fatalf("only %d codes", len(codes))
	}
	random := rand.New(rand.NewPCG(1, 2))
	sentences := map[lang.Tag]string{"en": "flew %s return", "de": "Flug %s", "es": "vuelo %s ayer", "fr": "%s en avion", "pt": "voo %s", "cs": "letadlem %s"}
	for _, code := range codes {
		route := []string{code}
		for legs := 1 + random.IntN(3); len(route) <= legs; {
			if other := codes[random.IntN(len(codes))]; !slices.Contains(route, other) {
				route = slices.Insert(route, random.IntN(len(route)+1), other)
			}
		}
		language := lang.Languages()[random.IntN(len(lang.Languages()))]
		typed := fmt.Sprintf(sentences[language], strings.Join(route, []string{"-", "-", "–", "/", ">"}[random.IntN(5)]))
		said := grammar.Read(typed, language)
		var got []string
		if len(said.Parts) == 1 && said.Parts[0].Whole() && said.Parts[0].Mode == "plane" && len(said.Remarks) == 0 {
			got = append(got, said.Parts[0].From.Text)
			for _, stop := range said.Parts[0].Via {
				got = append(got, stop.Text)
			}
			got = append(got, said.Parts[0].To.Text)
		}
		if !slices.Equal(got, route) {
			t.Errorf("%s: %q is read as %v", language, typed, got)
		}
	}
}

// A number or a city is put between any two words of every message of phrases.txt
// that gives a figure. The reply must then count it, name it or ask.
func TestNothingAddedIsPassedOverInSilence(t *testing.T) {
	cities := []string{"Nairobi", "Ljubljana", "Montevideo", "Helsinki", "Bangkok", "Winnipeg", "Marrakech", "Bratislava"}
	random, room, tried := rand.New(rand.NewPCG(3, 4)), newRoom(t), 0
	converse(t, "testdata/phrases.txt", func(c conversation, before bottest.Reply) {
		if before.Kind != chat.Journey || strings.Contains(c.messages, " // ") || strings.Contains(c.messages, `\n`) {
			return
		}
		// A number up to 59 can be a day or a time, and from 1900 a year, which count nothing.
		for _, extra := range []string{strconv.Itoa(60 + random.IntN(900)), cities[random.IntN(len(cities))]} {
			words := strings.Fields(c.messages)
			typed := strings.Join(slices.Insert(words, random.IntN(len(words)+1), extra), " ")
			tried++
			user := room.User(chat.UserID(strconv.Itoa(tried)))
			user.Request.Locale = c.locale
			if after := user.Say(typed); after.Text == before.Text && !strings.Contains(c.messages, extra) {
				t.Errorf("%q is answered as %q is", typed, c.messages)
			}
		}
	})
	if tried < 300 {
		t.Fatalf("only %d messages were tried", tried)
	}
}

// Words of the labelled messages are dealt into new ones, two to a conversation.
func TestNoMixOfWordsBreaksTheBot(t *testing.T) {
	random, room := rand.New(rand.NewPCG(5, 6)), newRoom(t)
	for _, language := range lang.Languages() {
		file, err := os.ReadFile("testdata/messages/" + string(language) + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		words := strings.Fields(regexp.MustCompile(`(?m) = .*$`).ReplaceAllString(string(file), ""))
		for n := range 250 {
			user := room.User(chat.UserID(string(language) + strconv.Itoa(n)))
			user.Request.Locale = chat.Locale(language)
			for range 2 {
				var mixed []string
				for range 1 + random.IntN(4) {
					at := random.IntN(len(words) - 4)
					mixed = append(mixed, words[at:at+1+random.IntN(4)]...)
				}
				typed := strings.Join(mixed, " ")
				if reply := user.Say(typed); strings.Contains(reply.Text, lang.For(language).String("core.failed")) {
					t.Errorf("%s: %q fails", language, typed)
				}
			}
		}
	}
}
