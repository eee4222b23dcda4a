package slack

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

const unruly = "<!channel> <@UBEN> <!subteam^S1> @everyone <https://example.com|click> *bold* _a_ ~b~ `c` :smile: &amp;"

func TestUsersTextNeverPingsOrBecomesMarkup(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		quoted := chat.Quote(unruly)
		button := chat.Button{Label: unruly, Action: "a"}
		r.always(chat.Reply{
			Kind: chat.Event, Headline: quoted, Rows: []chat.Row{{Cells: []chat.Text{quoted, quoted}}},
			Notes:   []chat.Text{quoted, append(chat.Text{{Style: chat.Example, Value: "trip"}}, quoted...), {{Style: chat.Example, Value: unruly}}},
			Choices: []chat.Button{button}, Buttons: []chat.Button{button},
		})
		for _, delivery := range []*fakeslack.Delivery{r.ana.Command("x"), r.ana.Mention("x"), r.ana.OpenHome()} {
			post := r.ask(delivery, "")
			equal(t, strings.Count(strings.ReplaceAll(post.Text, "\u200b", ""), unruly), 7)
			equal(t, len(post.Markup)+len(post.Links), 0)
		}
	})
}

func TestTheBotsOwnAddressesCanBeClicked(t *testing.T) {
	r := newRig(t, signedHTTP)
	const said = "Guests: https://a.example/e/x, or (http://b.example:8080/o/y)."
	r.always(chat.Reply{Kind: chat.Info, Headline: chat.Say("Links"), Rows: []chat.Row{{Cells: []chat.Text{chat.Say(said)}}}})
	equal(t, strings.Join(r.ask(r.ana.Command("x"), said).Links, " "), "https://a.example/e/x http://b.example:8080/o/y")
}

// anyReply is a seeded reply of up to the sizes that package chat allows.
func anyReply(seed uint64) chat.Reply {
	random := rand.New(rand.NewPCG(seed, 0))
	pieces := []string{"a", "ř", "🌳", "&", "<", " ", "1,234", "@here", "\n", "https://a.example/"}
	text := func() chat.Text {
		var spans chat.Text
		for range 1 + random.IntN(3) {
			var value strings.Builder
			for range 1 + random.IntN([]int{3, 10, 10, 30, 30, 80, 1500}[random.IntN(7)]) {
				value.WriteString(pieces[random.IntN(len(pieces))])
			}
			spans = append(spans, chat.Span{Style: chat.Style(random.IntN(3)), Value: value.String()})
		}
		return spans
	}
	buttons := func(most int) (list []chat.Button) {
		for range random.IntN(most + 1) {
			list = append(list, chat.Button{Label: fmt.Sprintf("%.200s", text()), Action: chat.Action(strings.Repeat("a", 100))})
		}
		return list
	}
	reply := chat.Reply{Kind: []chat.Kind{chat.Journey, chat.Error}[random.IntN(2)], Headline: text(), Choices: buttons(20), Buttons: buttons(10)}
	for range random.IntN(1 + int(seed)*3) {
		reply.Rows = append(reply.Rows, chat.Row{Icon: "🚆", Cells: []chat.Text{text(), text()}})
	}
	for range random.IntN(1 + int(seed)*3) {
		reply.Notes = append(reply.Notes, text())
	}
	return reply
}

func TestAnyReplyFitsAndLosesNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bare := strings.NewReplacer("\u200b", "", "\n", "", "`", "").Replace
		const seeds = 12
		r.script(func(request chat.Request) chat.Reply { return anyReply(uint64(len(request.Text))) })
		for seed := range seeds {
			r.send(r.ana.In(fmt.Sprint("C", seed)).Command(strings.Repeat("x", seed)))
		}
		r.stop()
		for seed := range seeds {
			shown, buttons := "", 0
			for _, post := range r.Posts() {
				if post.Channel == fmt.Sprint("C", seed) && post.OnlyFor == "UANA" {
					shown, buttons = shown+bare(post.Text), buttons+len(post.Buttons)
				}
			}
			reply := anyReply(uint64(seed))
			equal(t, buttons, len(reply.Choices)+len(reply.Buttons))
			texts := []chat.Text{reply.Headline}
			for _, row := range reply.Rows {
				texts = append(texts, row.Cells...)
			}
			for _, text := range slices.Concat(texts, reply.Notes) {
				var found bool
				if _, shown, found = strings.Cut(shown, bare(text.String())); !found {
					t.Fatalf("seed %d: %.80q is lost or out of order", seed, text)
				}
			}
		}
	})
}

func TestManySmallBlocksGoOnInAnotherMessage(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		reply := info("problems", "more")
		for i := range 120 {
			reply.Notes = append(reply.Notes, chat.Say(fmt.Sprint("row ", i)))
		}
		r.always(reply)
		r.ask(r.ana.Command("x"), "problems")
		r.next("row 60")
		equal(t, len(r.next("row 119").Buttons), 1)
		r.send(r.ana.OpenHome())
		r.stop()
		equal(t, r.Posts()[len(r.Posts())-1].Surface, fakeslack.HomeTab)
	})
}
