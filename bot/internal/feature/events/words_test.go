package events_test

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/i18n"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

var (
	catalogueLine = regexp.MustCompile(`(?m)^([\w.]+) = .*$`)
	example       = regexp.MustCompile("`([^`]+)`")
)

// examples returns what stands between backticks in a catalogue, with its message's name.
func examples(t *testing.T, tag lang.Tag, area string) (found [][2]string) {
	catalogue, err := fs.ReadFile(i18n.Files(), string(tag)+"/"+area+".toml")
	if err != nil {
		t.Fatal(err)
	}
	for _, message := range catalogueLine.FindAllStringSubmatch(string(catalogue), -1) {
		for _, typed := range example.FindAllStringSubmatch(message[0], -1) {
			found = append(found, [2]string{message[1], strings.NewReplacer("{{.Year}}", "2026", "{{.Number}}", "1").Replace(typed[1])})
		}
	}
	return found
}

func TestEveryExampleWorksWhenTyped(t *testing.T) {
	// These answer a question, which the message before them asks.
	before := map[string]string{"new.where": "event new Fair", "join.examples": "event join", "join.examples_no_venue": "event join"}
	for _, tag := range lang.Languages() {
		tried := map[string]bool{}
		for _, e := range slices.Concat(examples(t, tag, "event"), examples(t, tag, "organiser"), examples(t, tag, "ledger")) {
			name, typed := e[0], e[1]
			if tried[typed] {
				continue
			}
			tried[typed] = true
			olga := bottest.New(t, bot.Config{Store: memstore.New(), PublicURL: "https://linden.example"}).User("olga")
			olga.Say("event new Gala in Vienna")
			olga.Say("event join Brno")
			switch name {
			case "guide.add":
				for _, guest := range []string{"Jana", "Ana", "Anne"} {
					olga.Say("event add " + guest + ": Brno")
				}
			case "fix.no_venue":
				olga.Say("event leave")
			case "remove.usage", "fix.usage", "guide.import":
				attach(olga, "", "list.csv", "city\nBrno\n")
			case "save.full", "delete.range", "export.format", "note.edit":
				olga.Press(olga.Say("car 10 km"), "Save")
			}
			if verb, ok := strings.CutSuffix(name, ".hint"); ok {
				olga.Say("event " + verb)
			}
			if question := before[name]; question != "" {
				olga.Say(question)
			}
			olga.Request.Locale = chat.Locale(tag)
			reply := olga.Say(typed)
			confirms := reply.Kind == chat.Question && name == "save.full"
			unused, _, _ := strings.Cut(lang.For(tag).String("journey.note.unused"), "⟦")
			if reply.Kind == chat.Error || reply.Kind == chat.Question && !confirms || strings.Contains(reply.Text, unused) {
				t.Errorf("%s %s: %s\n%s", tag, name, typed, reply.Text)
			}
		}
	}
}

func TestTheFormFitsAndWorksInEveryLanguage(t *testing.T) {
	room, _, card := teamDay(t, bot.Config{})
	for _, tag := range lang.Languages() {
		ana := room.User("ana")
		ana.Request.Locale, ana.Request.Forms = chat.Locale(tag), true
		form := ana.Press(card, "Add my journey").Form
		limits := map[string]int{form.Title: 24, form.Submit: 24}
		for _, field := range form.Fields {
			limits[field.Label], limits[field.Hint] = 45, 100
		}
		for text, limit := range limits {
			if utf8.RuneCountInString(text) > limit {
				t.Errorf("%s: %q is over %d characters", tag, text, limit)
			}
		}
		ana.Send(func(r *chat.Request) {
			r.Action, r.Values = form.Action, map[chat.FieldID]string{"journey": "taxi Brno", "home": "taxi", "nights": "3"}
		}).Near("km", 2*131, loose).Has("unknown_hotel_nights", 3)
	}
}
