package discord

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/property"
)

func TestAJourneyIsAHeadlineAboveAnEmbed(t *testing.T) {
	page := render(chat.Reply{
		Headline: chat.Say("Brno → Prague: 9.31 kg"),
		Rows:     []chat.Row{{Icon: "🚆", Cells: []chat.Text{chat.Say("Brno → Prague"), nil, chat.Say("≈ 233 km"), chat.Say("9.31 kg")}}},
		Notes:    []chat.Text{{{Value: "Try "}, {Style: chat.Example, Value: "by car"}}},
	})[0]
	is(t, "the content", page.Content, "**Brno → Prague: 9.31 kg**")
	is(t, "the embed", page.Embeds[0].Description, "🚆 Brno → Prague  ·  ≈ 233 km  ·  **9.31 kg**\n-# Try `by car`")
}

func TestTextStaysText(t *testing.T) {
	for want, text := range map[string]chat.Text{
		"@\u200beveryone \\<@\u200b&1> \\<#2>":   chat.Quote("@everyone <@&1> <#2>"),
		`\*\*a\*\* \_b\_ \|\|c\|\| \~\~d\~\~`:    chat.Quote("**a** _b_ ||c|| ~~d~~"),
		"\\[a](https\\:\u200b/\u200b/b.example)": chat.Quote("[a](https://b.example)"),
		"discord.gg\u200b/a \\:smile\\:":         chat.Quote("discord.gg/a :smile:"),
		`\# a # b`:                               chat.Quote("# a\n# b\u202e"),
		`\-5 t`:                                  chat.Say("-5 t"),
		`12\. května`:                            chat.Say("12. května"),
		"1.5 t":                                  chat.Say("1.5 t"),
		"See <https://a.example/b_c>.":           chat.Say("See https://a.example/b_c."),
		"`aˋ b`":                                 {{Style: chat.Example, Value: "a`\nb"}},
		"<@42> and 1> \\<@\u200b2":               {{Style: chat.Mention, Value: "42"}, {Value: " and "}, {Style: chat.Mention, Value: "1> <@2"}},
	} {
		is(t, text.String(), say(text).Content, want)
	}
}

func TestMarkupIsUndoneBeforeParsing(t *testing.T) {
	for typed, want := range map[string]string{
		"<@9> **train** *Brno* to __Prague__":    "train Brno to Prague",
		"<@!9>\u00a0`car 2*300 km`":              "car 2*300 km",
		"<@9> > fly to ||Lisbon|| <:tada:123>":   "fly to Lisbon",
		"car ~~300~~ 200 km":                     "car  200 km",
		`Brno \-> Prague`:                        "Brno -> Prague",
		"event organiser <@7> <@&8> <t:17000:R>": "event organiser @7",
	} {
		got, _ := plain(typed, "9")
		is(t, typed, got, want)
	}
	_, mentions := plain("<@9> <@7> <@!7> <@&8>", "9")
	equal(t, "the mentions", mentions, []chat.UserID{"7"})
}

func TestPagesFitAndLoseNothing(t *testing.T) {
	strip := strings.NewReplacer(" ", "", "\n", "", `\`, "")
	property.Check(t, func(t *rapid.T) {
		lines := rapid.SliceOf(rapid.StringOf(rapid.SampledFrom([]rune(`a 😀\#1.`)))).Draw(t, "lines")
		pages := paginate(lines, 12)
		for _, page := range pages {
			if page == "" || fit.Length(page) > 12 {
				t.Fatalf("the page %q does not fit", page)
			}
		}
		if got, want := strip.Replace(strings.Join(pages, "")), strip.Replace(strings.Join(lines, "")); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
