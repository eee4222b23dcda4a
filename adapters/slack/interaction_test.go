package slack

import (
	"strconv"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestAClickIsAnsweredPrivatelyAndLeavesItsMessage(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		mention := r.ana.Mention("hello")
		post := r.ask(r.ben.Click(r.ask(mention, "heard hello"), "more"), "heard more")
		r.at(post, seat{"C1", mention.TS, "UBEN"})
		equal(t, post.Edit, false)
		equal(t, r.bot.Last().User, "UBEN")
	})
}

func TestAClickOnAMessageWithRepliesIsAnsweredInTheChannel(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		r.script(func(request chat.Request) chat.Reply {
			reply := echo(request)
			if request.Text != "" {
				reply.Audience = chat.Everyone
			}
			return reply
		})
		post := r.ask(r.ana.Command("card"), "heard card")
		r.ask(r.ana.InThread(post.TS).Mention("nice"), "heard nice")
		r.at(r.ask(r.ben.Click(post, "more"), "heard more"), seat{"C1", "", "UBEN"})
	})
}

func TestAMessageIsReplacedOnlyForTheSameAudience(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		audiences := map[chat.Action]chat.Audience{"everyone": chat.Everyone, "confidential": chat.Confidential}
		r.script(func(request chat.Request) chat.Reply {
			reply := info("now "+string(request.Action), "same", "everyone", "confidential")
			reply.Replace, reply.Audience = request.Action != "", audiences[request.Action]
			return reply
		})
		private := r.ask(r.ana.Command("start"), "now")
		equal(t, r.ask(r.ana.Click(private, "same"), "now same").TS, private.TS)
		open := r.ask(r.ana.Click(private, "everyone"), "now everyone")
		r.at(open, seat{channel: "C1"})
		equal(t, r.next("").Deleted, true)

		equal(t, r.ask(r.ana.Click(open, "same"), "now same").TS, open.TS)
		r.at(r.ask(r.ana.Click(open, "confidential"), "now confidential"), seat{"C1", "", "UANA"})
		r.Fail(fakeslack.ResponseURL, fakeslack.Fault{Status: 404})
		equal(t, r.ask(r.ana.Click(open, "same"), "now same").Via, "chat.update")
		r.silence()
	})
}

func TestTheShortcutCitesAMessage(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		r.Leave("C1")
		r.at(r.ask(r.ana.Shortcut("footprint", "I *flew* to Oslo"), "heard I flew to Oslo"), seat{"C1", "", "UANA"})
		equal(t, r.bot.Last().Cited, true)
		r.send(r.ana.Shortcut("another", "hello"))
		r.silence()
	})
}

func TestTheHomeTabAnswersInPlace(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(func(request chat.Request) chat.Reply {
			if request.Text == "export" {
				return withFiles(info("your trips"), export)
			}
			return echo(request)
		})
		home := r.ask(r.ana.OpenHome(), "heard home")
		equal(t, home.Surface, fakeslack.HomeTab)
		home = r.ask(r.ana.Enter(home, "“Brno” <b> &amp;"), `heard "Brno" <b> &amp;`)
		home = r.ask(r.ana.Click(home, "more"), "heard more")
		home = r.ask(r.ana.Click(home, "Overview"), "heard home")

		r.at(r.ask(r.ana.Enter(home, "export"), "your trips"), seat{"DUANA", "", "UANA"})
		r.file(export, seat{"DUANA", "", "UANA"})
		equal(t, r.next("in a direct message").Surface, fakeslack.HomeTab)
		for _, request := range r.bot.Requests() {
			equal(t, request.Direct && request.Channel == "", true)
		}
	})
}

// tally scripts a card that counts its clicks.
func (r *rig) tally() {
	card, count := chat.Card{Platform: platform, Space: fakeslack.Team, ID: "E1"}, 0
	r.script(func(request chat.Request) chat.Reply {
		drawn := info("", "join", "delete")
		drawn.Kind, drawn.Audience, drawn.Card = chat.Event, chat.Everyone, &card
		if request.Action == "join" {
			count++
		}
		drawn.Headline = chat.Say(strconv.Itoa(count) + " people")
		if request.Action != "delete" {
			drawn.Rows = []chat.Row{{Cells: []chat.Text{chat.Say("a row")}}}
		}
		r.bot.SetCard(drawn)
		if request.Action == "" {
			return drawn
		}
		reply := info("noted")
		reply.Stale = []chat.Card{card}
		return reply
	})
}

func (r *rig) edited(words string) fakeslack.Post {
	r.t.Helper()
	post, err := r.Wait(r.ctx(), r.seen, func(p fakeslack.Post) bool { return p.Edit && fakeslack.Saying(words)(p) })
	r.must(err)
	r.seen = post.Seq
	return post
}

func TestACardIsEditedInPlace(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.tally()
		card := r.ask(r.ana.Command("new"), "0 people")
		r.at(card, seat{channel: "C1"})
		r.Fail("chat.update", fakeslack.Fault{Status: 429, Times: 1})
		r.send(r.ben.Click(card, "join"))
		equal(t, r.edited("1 people").TS, card.TS)
		r.send(r.ben.Click(card, "delete"))
		r.stop()
		equal(t, r.edited("1 people").Text, "1 people")
	})
}

func TestACardWhereTheBotIsNotAMemberIsEditedThroughItsButtons(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.tally()
		r.Leave("C1")
		card := r.ask(r.ana.Command("new"), "/invite")
		r.at(card, seat{channel: "C1"})
		r.at(r.ask(r.ben.Click(card, "join"), "noted"), seat{"C1", "", "UBEN"})
		equal(t, r.edited("1 people").TS, card.TS)
	})
}

func TestACardThatIsGoneIsLetBe(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		adapter := r.script(echo)
		err := adapter.editCard(t.Context(), chat.Card{}, chat.Posted{Channel: "C1", Message: "1.1"}, info("gone"))
		equal(t, err, nil)
		equal(t, r.Calls("chat.update"), 1)
	})
}
