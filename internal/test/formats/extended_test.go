package formats

import (
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/page"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// The factors of docs/method.md, in kg a km, an hour and a night in Germany.
const train, car, bicycle, homeHour, night = 0.04, 0.164, 0.0041, 0.32393, 13.2

const (
	publicURL = "https://linden.test"
	bookings  = "Booking ref,Name,Department,Date,Mode,km,Status\n"
	booked    = bookings + "R1,Ann,Ops,2025-01-20,train,1000,OK\nR2,Bob,Ops,2025-01-21,train,2000,OK\nR3,Cy,Ops,2025-01-22,train,lots,OK\n"
)

var challengeAt = chat.Posted{Channel: "C1", Message: "M2"}

// outside is what stays in chats and browsers while the release changes.
type outside struct {
	OneWay, Undo, Details chat.Action
	Guests, Organiser     chat.Link
	Challenge             chat.Card
}

func (f fixture) outside(t *testing.T) (held outside) {
	must(t, json.Unmarshal(f.read(t, outsideFile), &held))
	return held
}

// office is a second space. As in every room, it is 9:00 UTC on Monday 4 May 2026.
type office struct {
	*bottest.Room
	t *testing.T
}

func newOffice(t *testing.T, s store.Store) office {
	return office{bottest.New(t, bot.Config{Store: s, PublicURL: publicURL}), t}
}

func (o office) user(id chat.UserID) *bottest.User {
	user := o.User(id)
	user.Request.Space = "S2"
	return user
}

func (o office) admin(id chat.UserID) *bottest.User {
	admin := o.user(id)
	admin.Request.Admin = func(context.Context) bool { return true }
	return admin
}

// visit sends a form of a web page.
func (o office) visit(cookie chat.UserID, link chat.Link, action chat.Action, values map[chat.FieldID]string) bottest.Reply {
	return o.User(cookie).Send(func(r *chat.Request) { r.Platform, r.Link, r.Action, r.Values = page.Platform, link, action, values })
}

// host does what linden host does, and returns the links.
func (o office) host(venue string) (guests, organiser chat.Link) {
	reply, err := o.Bot.HostEvent(o.t.Context(), o.user("hana").Request, "Open Day", venue)
	must(o.t, err)
	figures, err := json.Marshal(reply.Figures)
	must(o.t, err)
	var given struct{ Links page.Links }
	must(o.t, json.Unmarshal(figures, &given))
	return chat.Link(strings.TrimPrefix(given.Links.Join, publicURL)), chat.Link(strings.TrimPrefix(given.Links.Organiser, publicURL))
}

func (o office) action(on bottest.Reply, label string) chat.Action {
	o.t.Helper()
	at := slices.IndexFunc(on.Buttons, func(b chat.Button) bool { return strings.Contains(b.Label, label) })
	if at < 0 {
		o.t.Fatalf("no button %q on:\n%s", label, on.Text)
	}
	return on.Buttons[at].Action
}

func press(u *bottest.User, action chat.Action) bottest.Reply {
	return u.Send(func(r *chat.Request) { r.Action = action })
}

func teamImport(u *bottest.User, name, csv string) bottest.Reply {
	file := chat.Attachment{
		Name: name,
		Open: func(context.Context) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(csv)), nil },
	}
	return u.Send(func(r *chat.Request) {
		r.Text, r.Attachments = "team import", []chat.Attachment{file}
	})
}

// beginExtended leaves one record of every kind that begin does not.
func beginExtended(t *testing.T, s store.Store) (held outside) {
	o := newOffice(t, s)
	held.OneWay = o.action(o.user("jo").Say(journey), "One way")

	wen := o.user("wen")
	wen.Say("me department Sales")
	wen.Say("log train 100 km on 2 March 2025").Is(chat.Info, "Saved")
	wen.Say("log car 1000 km on 3 March 2025 for work").Is(chat.Info, "Saved")
	wen.Say("log 2 nights in Berlin on 3 March 2025 for work").Is(chat.Info, "Saved")
	wen.Say("log commute car 18 km, 3 days a week, 1 day at home in 2025 for work").Is(chat.Info, "Saved")

	ada := o.admin("ada")
	ada.Say("team budget 2 t for 2025").Is(chat.Info, "Saved")
	ada.Say("team fiscal April").Is(chat.Info)
	held.Details = o.action(teamImport(ada, "january.csv", booked), "Details")
	later := bookings + "R1,Ann,Ops,2025-01-20,train,1500,OK\nR2,Bob,Ops,2025-01-21,train,2000,Cancelled\n"
	held.Undo = o.action(teamImport(ada, "later.csv", later), "Undo")
	teamImport(o.admin("abe"), "undated.csv", "Name,Mode,km\nDi,train,4000\n").Is(chat.Question)

	mia := o.user("mia")
	mia.Say("settings time zone Europe/Prague").Is(chat.Info, "Prague")
	mia.Say("leaderboard join").Is(chat.Info)
	mia.Say("log biked 15 km instead of driving")
	mia.Press(mia.Say("log bike 300 km yesterday"), "Check").Is(chat.Question)
	mia.Say("yes").Is(chat.Info, "now counts")
	held.Challenge = o.pin(mia.Say("challenge 1000 km by bicycle in May"), challengeAt)
	o.pin(mia.Press(mia.Say("leaderboard"), "Share"), chat.Posted{Channel: "C1", Message: "M3"})
	ada.Request.Confirms = true
	ada.Say("digest weekly").Is(chat.Info).Sent(true)
	o.bulletins(1)

	olga := o.user("olga")
	olga.Say("event new Workshop in Vienna")
	olga.SendRoster("name,mode,distance km,people\nIda,train,1000,1\nIvo,train,500,lots\nIna,train,250,1\n").Is(chat.Event)
	olga.Say("event fix row 4: train 100 km").Is(chat.Event)
	olga.Say("event price 25 EUR per tonne")
	olga.Say("event expect 10")

	held.Guests, held.Organiser = o.host("Vienna")
	o.visit("gil", held.Guests, page.Join, map[chat.FieldID]string{page.Name: "Gil", page.Journey: "500 km", page.Mode: "train"}).Is(chat.Event)

	// A replica dies before it has answered, or redrawn the challenge.
	lost := mia.Send(func(r *chat.Request) { *r = unansweredRequest })
	lost.Is(chat.Info, "Saved").Sent(false)
	o.Bot.Flush(t.Context())

	beginInstalls(t, s, o.Bot)
	return held
}

func (o office) pin(reply bottest.Reply, at chat.Posted) chat.Card {
	o.t.Helper()
	if reply.Card == nil {
		o.t.Fatalf("no card:\n%s", reply.Text)
	}
	must(o.t, o.Bot.Pin(o.t.Context(), *reply.Card, at))
	return *reply.Card
}

func (o office) bulletins(want int) []chat.Bulletin {
	o.t.Helper()
	due := slices.Collect(o.Bot.Bulletins(o.t.Context(), "test"))
	if len(due) != want {
		o.t.Fatalf("%d bulletins are due, want %d", len(due), want)
	}
	return due
}

// carryOnExtended finishes what beginExtended began.
func carryOnExtended(t *testing.T, s store.Store, held outside) {
	o := newOffice(t, s)
	press(o.user("jo"), held.OneWay).Is(chat.Journey, "Brno", "Lisbon", "638 kg")
	o.carryOnLedger(held)
	o.carryOnEvents(held)
	o.carryOnCommunity(held)
	carryOnInstalls(t, s)
}

func (o office) carryOnLedger(held outside) {
	const commute, home = 18 * 2 * 3 * 46 * car, 46 * 8 * homeHour
	const logged = 1000*car + 2*night + commute + home
	wen, ada := o.user("wen"), o.admin("ada")
	wen.Say("me 2025").Is(chat.Info, "Berlin").Has("kg_co2e", logged+100*train)
	wen.Say("log train 250 km on 5 May 2025 for work").Is(chat.Info, "Saved")
	ada.Say("team report 2025").Is(chat.Ledger, "Sales", "Ops").Has("kg_co2e", logged+(250+1500)*train).Has("budget_kg_co2e", 2000).
		Has("categories.hotel", 2*night).Has("categories.commuting", commute).Has("categories.homeworking", home).
		Has("teams.0.kg_co2e", logged+250*train)
	ada.Say("team report FY2025").Is(chat.Ledger, "1 Apr 2024 – 31 Mar 2025")

	press(ada, held.Details).Is(chat.Info, "lots")
	teamImport(ada, "again.csv", booked).Is(chat.Info, "nothing changes")
	press(ada, held.Undo).Is(chat.Info, "later.csv", "undone")
	ada.Say("team report 20 to 22 January 2025").Has("categories.business", (1000+2000)*train)
	teamImport(ada, "more.csv", bookings+"R1,Ann,Ops,2025-01-20,train,1000,OK\nR4,Ed,Ops,2025-01-22,train,50,OK\n")
	ada.Say("team report 20 to 22 January 2025").Has("categories.business", (1000+2000+50)*train)
	o.admin("abe").Say("2024")
	ada.Say("team report 2024").Has("kg_co2e", 4000*train)
}

// Each person goes there and back.
func (o office) carryOnEvents(held outside) {
	olga := o.user("olga")
	olga.Say("event fix").Is(chat.Question, "“lots”")
	olga.Say("3 people")
	const mass = (1000 + 3*500 + 100) * 2 * train
	olga.Say("event report").Is(chat.Event, "5.20 EUR", "all 10 expected").Has("counted", 5).Has("kg_co2e", mass)

	if guests, organiser := o.host(""); guests != held.Guests || organiser != held.Organiser {
		o.t.Errorf("the hosted event is now at %s and %s", guests, organiser)
	}
	view, _ := o.visit("gil", held.Guests, page.Look, nil).Figures.(*page.View)
	if view == nil || view.Guest == nil || view.Guest.Own == nil {
		o.t.Fatalf("the guest's page is %+v", view)
	} else if form := view.Guest.Own.Values; form[page.Name] != "Gil" || form[page.Journey] != "500 km" || form[page.Mode] != "train" {
		o.t.Errorf("the guest's form is %v", form)
	}
	o.visit("gwen", held.Guests, page.Join, map[chat.FieldID]string{page.Journey: "train 50 km"})
	o.visit("hall", held.Guests, page.Watch, nil).Has("people", 2).Has("kg_co2e", (500+50)*2*train)
	o.visit("gil", held.Guests, page.Leave, nil)
	o.visit("hall", held.Guests, page.Watch, nil).Has("people", 1).Has("kg_co2e", 50*2*train)
	if view, _ = o.visit("hana", held.Organiser, page.Look, nil).Figures.(*page.View); view == nil || view.Organiser == nil {
		o.t.Errorf("the organiser's page is %+v", view)
	}
}

func (o office) carryOnCommunity(held outside) {
	t, mia := o.t, o.user("mia")
	mia.Say("settings").Is(chat.Info, "Prague")
	mia.Say("leaderboard").Has("km", 15+300+20).Has("saved_kg_co2e", 15*(car-bicycle)).Lacks("Check")

	o.Wait(time.Minute)
	overdue, err := o.Bot.Overdue(t.Context(), "test")
	if err != nil || !slices.Contains(overdue, held.Challenge) {
		t.Errorf("the cards that are owed are %v: %v", overdue, err)
	}
	if _, posted, err := o.Bot.Redraw(t.Context(), held.Challenge); err != nil || !slices.Equal(posted, []chat.Posted{challengeAt}) {
		t.Errorf("the challenge stands at %v: %v", posted, err)
	}
	mia.Say("challenge").Is(chat.Challenge, "1,000 km by bicycle", "335 km")
	if stale := mia.Say("leaderboard leave").Stale; len(stale) != 2 {
		t.Errorf("leaving changes %v, and not the challenge and the board", stale)
	}

	o.bulletins(0)
	o.Wait(7*24*time.Hour + time.Hour)
	if digest := o.bulletins(1)[0]; digest.Space != "S2" || digest.Channel != "C1" || !strings.Contains(digest.Reply.Headline.String(), "10 May") {
		t.Errorf("the next digest is %+v", digest)
	}
}
