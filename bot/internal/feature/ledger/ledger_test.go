package ledger_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// Masses are the CDV factors by hand: 0.28 kg a km by plane, 0.164 by car.

func TestSavedJourneysAddUpByYear(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	ana := room.User("ana")
	ana.Say("me").Is(chat.Info, "no saved journeys in 2026")
	ana.Say("save").Is(chat.Error, "no journey to save")

	answer := ana.Say("plane 5000 km, return")
	ana.Press(answer, "Save").Is(chat.Info, "Saved", "2.80 t")
	ana.Press(answer, "Save").Is(chat.Info, "Already saved", "1 saved journey")
	room.Wait(time.Minute)
	ana.Say("car 100 km")
	ana.Say("save it").Is(chat.Info, "2 saved journeys")
	year := ana.Say("me").Is(chat.Info, "1. Car 100 km", "2 little-leaf lindens").Has("kg_co2e", 2816.4)
	if year.Audience != chat.Confidential {
		t.Error("the log is not private")
	}
	room.User("bo").Say("me").Has("kg_co2e", 0)

	room.Wait(365 * 24 * time.Hour)
	ana.Say("me").Is(chat.Info, "no saved journeys in 2027", "`me 2026`")
	ana.Say("me 2026").Has("kg_co2e", 2816.4)
	ana.Say("me last year").Has("journeys", 2)
}

func TestASentenceThatBeginsWithMeIsNoCommand(t *testing.T) {
	ana := bottest.New(t, bot.Config{}).User("ana")
	ana.Say("me and 2 friends drove 90 km").Is(chat.Journey)
	ana.Say("ich fliege von Berlin nach Rom").Is(chat.Journey)
}

func TestAJourneyKeepsItsFactors(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	ana := room.User("ana")
	answer := ana.Say("train 100 km")
	room.Config.Defaults.Factors = "desnz"
	room.Restart()
	ana.Press(answer, "Save")
	ana.Press(ana.Say("train 100 km"), "Save")
	ana.Say("me").Is(chat.Info, "mixes Czech Transport Research Centre (CDV) and UK government 2026 (DESNZ)").Has("kg_co2e", 4+3.989)
}

func TestDeletingAndExporting(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	ana := room.User("ana")
	ana.Say("me export").Is(chat.Error, "no saved journeys")
	var last bottest.Reply
	for _, text := range []string{"car 100 km", "car 200 km, return", "car 300 km", "car 400 km", "car 500 km"} {
		room.Wait(time.Minute)
		last = ana.Press(ana.Say(text), "Save")
	}
	room.User("bo").Press(last, "Don’t save it").Is(chat.Error, "not in your log")
	ana.Press(last, "Don’t save it").Is(chat.Info, "Deleted: Car 500 km")
	ana.Say("me delete 9").Is(chat.Error, "from 1 to 4")
	ana.Say("me delete 2").Is(chat.Info, "Deleted: Car 300 km")
	ana.Press(ana.Press(ana.Say("me"), "Delete a journey"), "Car 400 km").Is(chat.Info, "Deleted")

	export := ana.Say("me export").Is(chat.Info, "2 journeys, 82.0 kg")
	if export.Audience != chat.Confidential || !bytes.Contains(export.Files[0].Content, []byte("2026-05-04,Car 200 km and back,Car,400,65.6,cdv")) {
		t.Errorf("the export is\n%s", export.Files[0].Content)
	}
	ana.Say("me delete all").Is(chat.Question)
	ana.Say("yes").Is(chat.Info, "deleted")
	ana.Say("me").Has("journeys", 0)
}

// traces lists the keys that hold any of the words, in their name or their value.
func traces(t *testing.T, s store.Store, words ...string) (found []string) {
	t.Helper()
	var all []store.TableInfo
	err := s.Tables(t.Context(), func(info store.TableInfo) error {
		all = append(all, info)
		return nil
	})
	for _, info := range all {
		err = errors.Join(err, s.List(t.Context(), info.Space, info.Table, func(entry store.Entry) error {
			key := info.Space.ID + " " + string(info.Table) + " " + entry.Key.Name
			if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(key+string(entry.Value), word) }) {
				found = append(found, key)
			}
			return nil
		}))
	}
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestForgetMeLeavesNoTrace(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	olga, ana := room.User("olga"), room.User("U-ANA")
	ana.Request.Home, ana.Request.UserName = "HOME", "Ana Secret"
	olga.Say("event new Team Day in Vienna")
	olga.Say("event join car 100 km")
	olga.Send(func(r *chat.Request) { r.Text, r.Mentions = "event organiser @U-ANA", []chat.UserID{"U-ANA"} })
	ana.Say("event join Lisbon")
	olga.Say("event close")
	ana.Press(ana.Say("train Ostrava to Olomouc"), "Save")
	ana.Say("me").Is(chat.Info, "Your journey to “Team Day”")
	ana.Say("trip")

	// In another server she has an event of her own, and a file that awaits a venue.
	ana.Request.Space, ana.Request.Channel, ana.Request.Direct = "S2", "D1", true
	ana.Say("event new Birthday in Zagreb")
	ana.Send(func(r *chat.Request) {
		open := func(context.Context) (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader("city\nOstrava\n")), nil
		}
		r.Text, r.Attachments = "event new Picnic", []chat.Attachment{{Name: "list.csv", Open: open}}
	}).Is(chat.Question)

	ana.Request.Space = "HOME"
	marks := []string{"U-ANA", string(turn.TagOf("U-ANA")), "Secret", "Lisbon", "Ostrava", "Zagreb"}
	ana.Press(ana.Say("forget me").Is(chat.Question, "can’t be undone"), "Cancel").Is(chat.Info, "Cancelled")
	if len(traces(t, room.Config.Store, marks...)) == 0 {
		t.Fatal("nothing was stored to begin with")
	}
	done := ana.Press(ana.Say("forget me"), "Erase everything").Is(chat.Info, "erased everything")
	if left := traces(t, room.Config.Store, marks...); len(left) > 0 {
		t.Errorf("traces are left in %q", left)
	}
	if len(done.Stale) != 2 {
		t.Errorf("the stale cards are %v", done.Stale)
	}
	olga.Say("event").Is(chat.Info, "Team Day 1 person 32.8 kg")
}

func TestAJourneyIsSavedAfterItsFollowUps(t *testing.T) {
	for _, between := range [][]string{{"in white oaks", "20 years"}, {"Details", "Trees and equivalents"}, {"Details", "at 4 euro a tree"}} {
		ana := bottest.New(t, bot.Config{}).User("ana")
		ana.Say("plane 1000 km")
		for _, text := range between {
			ana.Say(text)
		}
		ana.Say("log that").Is(chat.Info, "Saved", "280 kg")
		ana.Say("5 t")
		ana.Say("save").Is(chat.Error, "no journey")
	}
}
