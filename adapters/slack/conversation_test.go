package slack

import (
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

// These conversations with the real bot use the surfaces that only Slack has.

func (r *rig) linden() {
	linden, err := bot.New(bot.Config{Store: memstore.New()})
	r.must(err)
	r.start(linden)
}

func TestGuidedEntryGoesOnInAThreadAcrossReplicas(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.twoReplicas()
		mention := r.ana.Mention("trip")
		thread, ana, ben := seat{"C1", mention.TS, ""}, r.ana.InThread(mention.TS), r.ben.InThread(mention.TS)
		first := r.ask(mention, "First leg")
		r.at(r.ask(ben.Click(first, "Train"), "someone else"), seat{"C1", mention.TS, "UBEN"})
		r.at(r.ask(ana.Click(first, "Train"), "How far"), thread)
		r.send(ben.Say("900 km"))
		r.send(r.ana.InThread(r.ana.Say("elsewhere").TS).Say("800 km"))
		r.at(r.ask(ana.Say("250 km"), "Leg 2"), thread)
		r.at(r.ask(ana.Mention("bus 20 km"), "Leg 3"), thread)
		r.at(r.ask(ana.Say("done"), "21.8"), thread)
		r.send(ana.Say("thanks all"))
		r.silence()
	})
}

func TestALegIsEnteredInAModalWithSuggestedPlaces(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.linden()
		modal := r.ask(r.ana.Click(r.ask(r.ana.Command("trip"), "First leg"), "form"), "")
		values := map[string]string{"mode": "Train", "from": r.send(r.ana.Type(modal, "from", "Brn")).Options[0].Value, "to": "Qwrtzplk"}
		equal(t, strings.Contains(r.send(r.ana.Submit(modal, values)).Errors["to"], "Qwrtzplk"), true)
		values["to"] = r.send(r.ana.Type(modal, "to", "Pragu")).Options[0].Value
		r.at(r.ask(r.ana.Submit(modal, values), "9.75"), seat{"C1", "", "UANA"})
	})
}

func TestTheHomeTabHoldsTripsEventsAndSettings(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.linden()
		cited := r.ask(r.ana.Shortcut("footprint", "Hi all! I took the *train* from Brno to Prague :tada:"), "9.75")
		r.ask(r.ana.Click(cited, "Save"), "Saved")
		r.ask(r.ana.Command("event new Team Day in Vienna"), "Team Day")
		home := r.ask(r.ana.OpenHome(), "Brno → Prague")
		equal(t, strings.Contains(home.Text, "Team Day"), true)
		equal(t, r.ask(r.ana.Click(home, "Settings"), "Settings").Surface, fakeslack.Modal)
		equal(t, r.ask(r.ana.Click(home, "My journeys"), "1 saved journey").Surface, fakeslack.HomeTab)
		r.ask(r.ana.Enter(home, "train Brno to Prague, then fly to Lisbon, return"), "1.28")
	})
}
