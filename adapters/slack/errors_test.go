package slack

import (
	"encoding/json"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/reference"
)

// specified lists the errors in the specifications of some methods. They leave
// out those that every method has.
func specified(t *testing.T, methods ...string) (codes []string) {
	for _, method := range methods {
		var spec struct{ Errors map[string]json.RawMessage }
		if err := json.Unmarshal(reference.Read(t, "specs/slack/methods/"+method+".json"), &spec); err != nil {
			t.Fatal(err)
		}
		codes = append(codes, slices.Sorted(maps.Keys(spec.Errors))...)
	}
	return codes
}

func TestTheErrorsNamedAreThoseOfTheirMethods(t *testing.T) {
	for methods, named := range map[string][]string{
		"chat.update":                                 editMayPass,
		"files.completeUploadExternal":                channelBarred,
		"apps.connections.open":                       socketBarred,
		"files.getUploadURLExternal chat.postMessage": filesBarred,
	} {
		known := specified(t, strings.Fields(methods)...)
		for _, code := range named {
			if !slices.Contains(known, code) {
				t.Errorf("%s has no error %s", methods, code)
			}
		}
	}
}

// postedCard returns an adapter, and a way to edit a message that it has posted.
func (r *rig) postedCard() (edit func(chat.Reply) error) {
	a, err := New(Config{BotToken: fakeslack.BotToken, SigningSecret: fakeslack.SigningSecret, APIURL: r.APIURL(), Logger: quiet}, nil)
	r.must(err)
	at, err := a.own.api.post(r.ctx(), "C1", render(plainCard, tag{}, nil)[0])
	r.must(err)
	return func(card chat.Reply) error { return a.editCard(r.ctx(), chat.Card{}, at, card) }
}

var (
	quiet     = slog.New(slog.DiscardHandler)
	plainCard = chat.Reply{Kind: chat.Info, Headline: chat.Say("card")}
)

func TestACardIsTriedAgainOnlyAfterAnErrorThatCanPass(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		edit := r.postedCard()
		passing := strings.Fields("external_channel_migrating message_limit_exceeded streaming_state_conflict update_failed internal_error fatal_error token_revoked")
		for _, code := range slices.Concat(specified(t, "chat.update"), passing, []string{"ekm_access_denied"}) {
			r.Fail("chat.update", fakeslack.Fault{Error: code, Times: 1})
			if err := edit(plainCard); (err != nil) != slices.Contains(passing, code) {
				t.Errorf("%s gives %v", code, err)
			}
		}
	})
}

func TestACardInAnArchivedChannelIsLetBe(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		edit := r.postedCard()
		r.Archive("C1")
		r.must(edit(plainCard))
		equal(t, len(r.Posts()), 1)
	})
}

func TestAnEditsTextIsCutAt4000Bytes(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		edit := r.postedCard()
		for _, unit := range []string{"ř", "東", "🚆", "ř&", "東東<", "a東 "} {
			text := strings.Repeat(unit, 5000/len(unit))
			r.must(edit(chat.Reply{Kind: chat.Info, Headline: chat.Quote(text)}))
			posts := r.Posts()
			cut := posts[len(posts)-1].Notification
			if !utf8.ValidString(cut) || len(cut) < 3000 || !strings.HasSuffix(cut, "…") || strings.Count(cut, "&") != strings.Count(cut, ";") {
				t.Errorf("%s is cut to %d bytes that end in %q", unit, len(cut), cut[len(cut)-12:])
			}
		}
	})
}
