package slack

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestAMentionIsAnsweredOnceInItsThread(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		first := r.ana.Mention("trip")
		r.at(r.ask(first, "heard trip"), seat{"C1", first.TS, ""})
		equal(t, r.bot.Last().Forms, false)
		r.at(r.ask(r.ana.InThread(first.TS).Mention("\u00a0bus"), "heard bus"), seat{"C1", first.TS, ""})
		equal(t, r.bot.Last().Thread, chat.MessageID(first.TS))
		r.silence()
	})
}

func TestADirectMessageIsAnsweredWhereItWasWritten(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		post := r.ask(r.ana.Direct().Say("hello"), "heard hello")
		r.at(post, seat{"DUANA", "", "UANA"})
		equal(t, r.ask(r.ana.Click(post, "more"), "heard more").Ephemeral, false)
		r.at(r.ask(r.ana.Direct().InThread(post.TS).Say("<@UBOT> again"), "heard again"), seat{"DUANA", post.TS, "UANA"})
		for _, request := range r.bot.Requests() {
			equal(t, request.Direct, true)
		}
	})
}

func TestTalkInAChannelIsOnlyOverheardInThreadsAndWithoutItsFiles(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(func(request chat.Request) chat.Reply {
			if request.User == "UANA" {
				return echo(request)
			}
			return chat.Reply{}
		})
		top := r.ana.Say("lunch?")
		r.send(top)
		equal(t, len(r.bot.Requests()), 0)
		r.send(r.ben.InThread(top.TS).Say("the menu", fakeslack.File{Name: "menu.csv", Content: []byte("soup")}))
		r.until("the bot hears it", func() bool { return len(r.bot.Requests()) == 1 })
		equal(t, r.bot.Last().Overheard, true)
		equal(t, len(r.bot.Last().Attachments), 0)
		r.at(r.ask(r.ana.InThread(top.TS).Say("bus 20 km"), "heard bus 20 km"), seat{"C1", top.TS, ""})
		r.silence()
	})
}

func TestAConfidentialReplyToAMentionIsSeenByTheUserAlone(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		reply := info("the list")
		reply.Audience = chat.Confidential
		r.always(reply)
		first := r.ana.Mention("people")
		r.at(r.ask(first, "the list"), seat{"C1", "", "UANA"})
		r.at(r.ask(r.ana.InThread(first.TS).Mention("people"), "the list"), seat{"C1", first.TS, "UANA"})
		r.silence()
	})
}

// rawEvent wraps the members of an event.
func (r *rig) rawEvent(members string) *fakeslack.Delivery {
	return r.Raw(fakeslack.Event, fmt.Appendf(nil,
		`{"type":"event_callback","team_id":"T1","authorizations":[{"team_id":"T1","user_id":"UBOT"}],"event":{%s}}`, members))
}

func TestBotsEditsAndUnknownEventsAreAcknowledgedAndIgnored(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.script(echo)
		const direct = `"type":"message","channel":"DUANA","channel_type":"im","ts":"1.1","text":"hi",`
		for _, members := range []string{
			direct + `"user":"UOTHER","bot_id":"B2"`,
			direct + `"user":"UBOT"`,
			direct + `"user":"USLACKBOT"`,
			direct + `"subtype":"bot_message"`,
			direct + `"subtype":"message_changed","message":{"user":"UANA","text":"edited"}`,
			direct + `"subtype":"message_deleted","user":"UANA"`,
			`"type":"app_mention","channel":"C1","ts":"1.2","text":"<@UBOT> hi","user":"UOTHER","bot_id":"B2"`,
			`"type":"app_home_opened","user":"UANA","tab":"messages"`,
			`"type":"invented_next_year","user":"UANA"`,
			`"type":"user_change","user":{"id":"UANA"}`,
		} {
			r.send(r.rawEvent(members))
		}
		r.send(r.Raw(fakeslack.Event, []byte(`{"type":"app_rate_limited","team_id":"T1"}`)))
		r.silence()
		equal(t, len(r.bot.Requests()), 0)
		equal(t, strings.Contains(r.logs.String(), "dropping events"), true)
	})
}

func TestUninstallingMakesTheAdapterUnready(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		adapter := r.script(echo)
		r.until("it is ready", func() bool { return adapter.Ready() == nil })
		r.Fail("auth.test", fakeslack.Fault{Error: "account_inactive"})
		r.send(r.rawEvent(`"type":"tokens_revoked","tokens":{"bot":["UBOT"]}`))
		r.send(r.rawEvent(`"type":"app_uninstalled"`))
		r.until("it is unready", func() bool { return adapter.Ready() != nil })
	})
}

func TestProgressIsShownAndThenTakenAway(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.budget = 20 * time.Millisecond
		steps := make(chan string)
		r.script(func(request chat.Request) chat.Reply {
			for step := <-steps; step != ""; step = <-steps {
				request.Progress(chat.Say(step))
			}
			return info("imported")
		})
		r.send(r.ana.Direct().Say("import"))
		steps <- "10 rows"
		report := r.next("10 rows")
		steps <- "20 rows"
		equal(t, r.next("20 rows").TS, report.TS)
		steps <- ""
		equal(t, r.next("").Deleted, true)
		r.next("imported")

		r.send(r.ana.Mention("import"))
		steps <- "30 rows"
		r.at(r.next("30 rows"), seat{"C1", "", "UANA"})
		steps <- ""
		r.next("imported")
	})
}
