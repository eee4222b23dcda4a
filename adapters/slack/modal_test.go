package slack

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

var leg = map[string]string{"mode": "train", "from": "Brno", "note": "“R&D” <3"}

// formOrEcho has a button that opens a form, which refuses Atlantis.
func formOrEcho(request chat.Request) chat.Reply {
	reply := info("heard "+request.Text, "open")
	switch {
	case request.Action == "open" || request.Values["note"] == "again":
		reply.Form = &chat.Form{Title: "Add a leg", Submit: "Add", Action: "add", Fields: []chat.Field{
			{ID: "mode", Label: "Mode", Options: []chat.Suggestion{{Label: "Train", Value: "train"}}},
			{ID: "from", Label: "From", Topic: chat.Places},
			{ID: "note", Label: "Note", Hint: "Anything", Optional: true},
		}}
	case request.Values["from"] == "Atlantis":
		reply.Kind, reply.Headline = chat.Error, chat.Say("No such place")
		reply.Invalid = map[chat.FieldID]chat.Text{"from": reply.Headline, "absent": reply.Headline}
	case request.Action == "add":
		reply.Headline = chat.Say("added " + request.Values["mode"] + " " + request.Values["from"] + " " + request.Values["note"])
	}
	return reply
}

func (r *rig) openModal() fakeslack.Post {
	r.t.Helper()
	return r.ask(r.ana.Click(r.ask(r.ana.Command("trip"), "heard"), "open"), "Add a leg")
}

func TestAModalSuggestsMarksErrorsAndAnswersWhereItWasOpened(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(formOrEcho).meet(t.Context())
		mention := r.ana.Mention("trip")
		modal := r.ask(r.ana.Click(r.ask(mention, "heard trip"), "open"), "Add a leg")

		want := []fakeslack.Option{{Label: "en-US place Brn", Value: "first"}, {Label: "“Brn”", Value: "Brn"}}
		if got := r.send(r.ana.Type(modal, "from", "Brn")).Options; !slices.Equal(got, want) {
			t.Errorf("suggested %q, want %q", got, want)
		}
		equal(t, len(r.send(r.ana.Type(modal, "from", strings.Repeat("x", 500))).Options), 1)
		equal(t, r.send(r.ana.Submit(modal, map[string]string{"mode": "train", "from": "Atlantis"})).Errors["from"], "No such place")
		modal = r.ask(r.ana.Submit(modal, map[string]string{"mode": "train", "from": "Brno", "note": "again"}), "Add a leg")

		r.stop()
		r.script(formOrEcho)
		r.at(r.ask(r.ana.Submit(modal, leg), `added train Brno "R&D" <3`), seat{"C1", mention.TS, "UANA"})
		equal(t, r.bot.Last().Channel, "C1")
		r.silence()
	})
}

func TestASubmissionThatOutrunsTheDeadlineIsAnsweredByMessage(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(formOrEcho)
		modal := r.openModal()
		r.stop()
		r.budget = 20 * time.Millisecond
		acked := make(chan struct{})
		r.script(func(request chat.Request) chat.Reply { <-acked; return formOrEcho(request) })
		equal(t, len(r.send(r.ana.Submit(modal, map[string]string{"mode": "train", "from": "Atlantis"})).Errors), 0)
		close(acked)
		r.at(r.next("No such place"), seat{"C1", "", "UANA"})
	})
}

func TestAFormThatCannotOpenSaysSo(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.script(formOrEcho)
		post := r.ask(r.ana.Command("trip"), "heard")
		for _, code := range []string{"expired_trigger_id", "trigger_expired"} {
			r.Fail("views.open", fakeslack.Fault{Error: code})
			r.at(r.ask(r.ana.Click(post, "open"), "did not open in time"), seat{"C1", "", "UANA"})
		}
	})
}

func TestAClickDeliveredTwiceOpensOneForm(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.script(formOrEcho)
		click := r.ana.Click(r.ask(r.ana.Command("trip"), "heard"), "open")
		r.ask(click, "Add a leg")
		r.send(click)
		r.silence()
	})
}

func TestAModalsOriginIsUnreadableAndCannotBeChanged(t *testing.T) {
	ours, _ := newSealer([]byte("xoxb-one"), "")
	theirs, _ := newSealer([]byte("xoxb-two"), "")
	want := origin{tag: tag{Space: "T1"}, Channel: "C1", ResponseURL: "https://hooks.slack.com/actions/T1/1/" + strings.Repeat("x", 500)}
	sealed := seal(ours, want, "")
	got, _ := unseal[origin](ours, sealed, "")
	equal(t, got, want)
	equal(t, len(sealed) <= 3000 && !strings.Contains(sealed, "hooks"), true)
	for _, metadata := range []string{"", "?", sealed[4:], seal(theirs, want, "")} {
		_, ok := unseal[origin](ours, metadata, "")
		equal(t, ok, false)
	}
}
