package discord

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

func TestCommandsAreRegisteredInEveryLanguage(t *testing.T) {
	r := newRig(t)
	bot := echo()
	p := r.start(bot, inTime)
	for locale, path := range map[string]string{
		"en-GB": "event leave", "es-ES": "evento salir", "es-419": "evento salir", "pt-BR": "evento sair",
		"fr": "événement quitter", "de": "event verlassen", "cs": "akce odejít",
	} {
		is(t, locale, slices.Contains(r.Subcommands(locale), path), true)
		r.ana.Locale = locale
		r.do(p, r.ana.Command(path, nil))
		is(t, path, bot.Last().Text, "event leave")
	}
	is(t, "the message command's name", lang.For(lang.English).String("discord.footprint"), messageCommand)
}

func TestTheMessageCommandCitesItsTarget(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bot := echo()
		r.do(r.start(bot, inTime), r.ana.Cite("I **flew** to Lisbon"))
		is(t, "cited", bot.Last().Cited, true)
		r.shows("private: re I flew to Lisbon")
	})
}

func TestACommandOfAnotherReleaseIsAnswered(t *testing.T) {
	r := newRig(t)
	bot := echo()
	r.do(r.start(bot, inTime), r.ana.Ask("").Set("data", object{"type": 1, "name": "carbon", "options": []object{{"type": 1, "name": "gone"}}}))
	is(t, "the action", bot.Last().Action, unknownAction)
}

func TestAutocomplete(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bot := echo()
		bot.Suggestions = func(_ chat.Locale, topic chat.Topic, typed string) (found []chat.Suggestion) {
			if typed == "panic" {
				panic(typed)
			}
			for i := range len(typed) {
				found = append(found, chat.Suggestion{Label: fmt.Sprint(topic, i), Value: typed})
			}
			return found
		}
		r.start(bot, inTime)
		suggested := func(path, option, typed string) []fakediscord.Suggestion {
			return r.send(r.ana.Type(path, option, typed)).Suggestions
		}
		equal(t, "places", suggested("event new", "venue", "B"), []fakediscord.Suggestion{{Name: "place0", Value: "B"}})
		equal(t, "species", suggested("plant", "species", "o"), []fakediscord.Suggestion{{Name: "species0", Value: "o"}})
		equal(t, "none", suggested("compare", "to", ""), nil)
		equal(t, "a panic", suggested("compare", "to", "panic"), nil)
		is(t, "many", len(suggested("compare", "to", strings.Repeat("x", 40))), 25)
	})
}
