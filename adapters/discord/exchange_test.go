package discord

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakebot"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

func with(reply chat.Reply, change func(*chat.Reply)) chat.Reply {
	change(&reply)
	return reply
}

func told(text string, audience chat.Audience, replace bool) chat.Reply {
	return chat.Reply{Kind: chat.Info, Headline: chat.Say(text), Audience: audience, Replace: replace}
}

func menu(audience chat.Audience) chat.Reply {
	return with(told("menu", audience, false), func(r *chat.Reply) { r.Buttons = []chat.Button{{Label: "Go", Action: "go"}} })
}

var chart = chat.File{Name: "růst.png", MediaType: "image/png", Alt: "Uptake by year", Content: []byte("picture")}

// A reply must end up in the same place whether it was in time or not.
func TestWhoSeesAReply(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		// source, if set, is the audience of a message whose button is pressed.
		source *chat.Audience
		direct bool
		reply  chat.Reply
		want   []string
	}{
		"command":             {reply: told("x", chat.Asker, false), want: []string{"private: x"}},
		"public command":      {reply: told("x", chat.Everyone, false), want: []string{"public: x"}},
		"direct command":      {direct: true, reply: told("x", chat.Confidential, false), want: []string{"direct: x"}},
		"click":               {source: new(chat.Everyone), reply: told("x", chat.Asker, false), want: []string{"public: menu", "private: x"}},
		"replace":             {source: new(chat.Asker), reply: told("x", chat.Asker, true), want: []string{"private: x"}},
		"replace in the open": {source: new(chat.Everyone), reply: told("x", chat.Asker, true), want: []string{"public: x"}},
		"confidential":        {source: new(chat.Everyone), reply: told("x", chat.Confidential, true), want: []string{"public: menu", "private: x"}},
		"share":               {source: new(chat.Asker), reply: told("x", chat.Everyone, true), want: []string{"private: menu", "public: x"}},
	} {
		for speed, budget := range map[string]time.Duration{"in time": inTime, "late": late} {
			t.Run(name+"/"+speed, func(t *testing.T) {
				onBoth(t, func(t *testing.T, r *rig) {
					replies, user := map[string]chat.Reply{"go": c.reply}, r.ana
					if c.source != nil {
						replies["menu"] = menu(*c.source)
					}
					if c.direct {
						user = user.Direct()
					}
					bot := script(replies)
					p, delivery := r.start(bot, budget), user.Ask("go")
					if c.source != nil {
						r.do(p, user.Ask("menu"))
						delivery = user.Click(r.sees("menu"), "Go")
					}
					release := func() {}
					if budget == late {
						release = bot.Hold()
						defer release()
					}
					ack := r.send(delivery)
					release()
					receive(t, p.finished)
					is(t, "deferred", ack.Type == fakediscord.Deferred || ack.Type == fakediscord.DeferredUpdate, budget == late)
					r.shows(c.want...)
				})
			})
		}
	}
}

func TestFilesFollowADeferralAndGoWithTheirMessage(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		export := chat.File{Name: "Setkání.csv", MediaType: "text/csv", Content: []byte("a,b")}
		p := r.start(script(map[string]chat.Reply{
			"chart": with(menu(chat.Asker), func(r *chat.Reply) { r.Files = []chat.File{chart, export} }),
			"go":    told("plain", chat.Asker, true),
		}), inTime)
		is(t, "the response", r.do(p, r.ana.Ask("chart")).Type, fakediscord.Deferred)
		post := r.sees("menu")
		is(t, "the files", fmt.Sprintf("%+v", post.Files), fmt.Sprintf("%+v", []fakediscord.File{
			{Name: "r_st.png", Content: chart.Content, Alt: chart.Alt, Embedded: true}, {Name: export.Name, Content: export.Content},
		}))
		r.do(p, r.ana.Click(post, "Go"))
		post = r.sees("plain")
		is(t, "the files and buttons left", len(post.Files)+len(post.Buttons), 0)

		r.Change(func(rules *rules) { rules.MaxUpload = 2 })
		r.do(p, r.ana.Ask("chart"))
		r.shows("private: plain", "private: menu\nThe file is too large for Discord, so I left it out.")
	})
}

func TestTheLargestReplyArrivesWhole(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		reply := chat.Reply{Headline: chat.Quote(strings.Repeat("*😀", 1500)), Notes: []chat.Text{chat.Say(strings.Repeat("note ", 1000))}}
		for i := range 150 {
			reply.Rows = append(reply.Rows, chat.Row{Icon: "🚆", Cells: []chat.Text{chat.Quote(strings.Repeat("_", 40)), chat.Say(fmt.Sprint(i, " kg"))}})
		}
		for i := range 20 {
			reply.Choices = append(reply.Choices, chat.Button{Label: strings.Repeat("ž", 250), Action: chat.Action(fmt.Sprintf("%0100d", i))})
			reply.Buttons = append(reply.Buttons, chat.Button{Label: strings.Repeat("😀", 90), Action: chat.Action(fmt.Sprint("b", i/2))})
			reply.Files = append(reply.Files, chart)
			reply.Files[i].Name = fmt.Sprint(i, ".png")
		}
		bot := script(map[string]chat.Reply{"all": reply})
		p := r.start(bot, inTime)
		r.do(p, r.ana.Ask("all"))
		var text string
		var last fakediscord.Post
		files := 0
		for _, last = range r.Visible() {
			is(t, "private", last.Ephemeral, true)
			text, files = text+last.Text, files+len(last.Files)
		}
		equal(t, "faces, rows, notes, files and buttons",
			[]int{strings.Count(text, `😀`), strings.Count(text, " kg**"), strings.Count(text, "note"), files, len(last.Buttons)},
			[]int{1500, 150, 1000, 20, 30})
		r.do(p, r.ana.Click(last, last.Buttons[19].Label))
		is(t, "the action", bot.Last().Action, reply.Choices[19].Action)
	})
}

var form = chat.Reply{Form: &chat.Form{Title: "A leg", Action: "leg", Fields: []chat.Field{
	{ID: "from", Label: "From", Hint: "A town", Topic: chat.Places},
	{ID: "mode", Label: "Mode", Options: []chat.Suggestion{{Label: "By train", Value: "train"}}},
	{ID: "class", Label: "Class", Optional: true, Options: []chat.Suggestion{{Label: "First", Value: "first"}}},
}}}

func TestAFormIsAModal(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bot := script(map[string]chat.Reply{"menu": menu(chat.Asker), "go": form, "leg": told("added", chat.Asker, true)})
		p := r.start(bot, inTime)
		r.do(p, r.ana.Ask("menu"))
		is(t, "the response", r.do(p, r.ana.Click(r.sees("menu"), "Go")).Type, fakediscord.Modal)
		is(t, "a click can open a form", bot.Last().Forms, true)
		r.do(p, r.ana.Submit(r.Posts()[1], map[string]string{"from": "*Brno*", "mode": "By train"}))
		is(t, "the values", fmt.Sprint(bot.Last().Values), "map[class: from:*Brno* mode:train]")
		is(t, "a submission can open a form", bot.Last().Forms, false)
		r.shows("private: added")
	})
}

func TestAQuestionInAServerCanBeAnsweredInABox(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		p := r.start(script(map[string]chat.Reply{
			"go": {Kind: chat.Question, Headline: chat.Text{{Value: "Where from? Try "}, {Style: chat.Example, Value: "Graz"}}}, "Brno": info("noted"),
		}), inTime)
		for _, asking := range []*fakediscord.Delivery{r.ana.Ask("go"), r.ana.Mention("go")} {
			r.do(p, asking)
			r.send(r.ana.Click(r.sees("Where from?"), "Type an answer"))
			box := r.Posts()[len(r.Posts())-1]
			is(t, "the box", box.Text, "Type an answer\nYour answer\nWhere from? Try Graz")
			r.do(p, r.ana.Submit(box, map[string]string{"text": "Brno"}))
		}
		r.shows("private: Where from? Try `Graz`", "private: noted", "public: Where from? Try `Graz`", "private: noted")
		r.do(p, r.ana.Direct().Ask("go"))
		is(t, "the buttons in a direct message", len(r.sees("Where from?").Buttons), 0)
	})
}

func TestARefusedFieldIsRepeated(t *testing.T) {
	r := newRig(t)
	refusal := with(info("No such place."), func(r *chat.Reply) { r.Invalid = map[chat.FieldID]chat.Text{"from": r.Headline} })
	p := r.start(script(map[string]chat.Reply{"go": form, "leg": refusal}), inTime)
	r.do(p, r.ana.Ask("go"))
	r.do(p, r.ana.Submit(r.Posts()[0], map[string]string{"from": "Qwrtz", "mode": "train"}))
	r.shows("private: No such place.\nYou typed: Qwrtz")
}

func TestAFormThatComesTooLateAsksToTryAgain(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bot := script(map[string]chat.Reply{"go": form})
		r.start(bot, late)
		release := bot.Hold()
		defer release()
		r.ana.Locale = "de"
		r.send(r.ana.Ask("go"))
		release()
		is(t, "private", r.sees("Versuch es gleich noch einmal").Ephemeral, true)
	})
}

func TestAnImportShowsProgressAndReadsItsFile(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		seen := make(chan struct{})
		r.start(fakebot.New(func(ctx context.Context, request chat.Request) chat.Reply {
			request.Progress(chat.Say("halfway"))
			select {
			case <-seen:
			case <-t.Context().Done():
			}
			file, err := request.Attachments[0].Open(ctx)
			if err != nil {
				return info(err.Error())
			}
			defer file.Close()
			content, _ := io.ReadAll(file)
			return info(fmt.Sprint(request.Attachments[0].Name, " ", request.Attachments[0].Size, " ", string(content)))
		}), late)
		roster := fakediscord.File{Name: "people.csv", Content: []byte("Brno")}
		for i, delivery := range []*fakediscord.Delivery{r.ana.Command("event import", nil, roster), r.ana.Mention("", roster)} {
			r.send(delivery)
			r.sees("halfway")
			seen <- struct{}{}
			r.await("the progress to give way", func() bool {
				posts := r.Visible()
				return len(posts) == i+1 && posts[i].Text == "people.csv 4 Brno"
			})
		}
	})
}

func TestAPanicReachesNobodyElse(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		p := r.start(fakebot.New(func(_ context.Context, request chat.Request) chat.Reply {
			if request.Text == "secret" {
				panic(request.Text)
			}
			return info("fine")
		}), inTime)
		r.do(p, r.ana.Ask("secret"))
		r.do(p, r.User("102").Ask("next"))
		r.shows("private: Something went wrong on my side. Please try again.", "private: fine")
		is(t, "the text is logged", strings.Contains(r.log.String(), "secret"), false)
	})
}

func TestARepeatedDeliveryIsAnsweredOnce(t *testing.T) {
	onBoth(t, func(_ *testing.T, r *rig) {
		p := r.start(echo(), inTime)
		for _, delivery := range []*fakediscord.Delivery{r.ana.Ask("a"), r.ana.Mention("b")} {
			r.do(p, delivery)
			r.do(p, delivery)
		}
		r.shows("private: re a", "public: re b")
	})
}

func TestFaultsOfTheAPILoseAndRepeatNothing(t *testing.T) {
	t.Parallel()
	for name, f := range map[string]fault{
		"429":        {Status: http.StatusTooManyRequests, RetryAfter: 10 * late, Times: 2},
		"500":        {Status: http.StatusInternalServerError, Times: 2},
		"502 after":  {Status: http.StatusBadGateway, Applied: true, Times: 1},
		"lost reply": {Applied: true, Times: 1},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			p := r.start(script(map[string]chat.Reply{
				"a": told("a", chat.Everyone, false), "b": info("b"), "c": with(info("c"), func(r *chat.Reply) { r.Files = []chat.File{chart} }),
			}), inTime)
			for _, f.Call = range []string{"/callback", "POST /channels/", "PATCH /webhooks/"} {
				met := r.Fail(f)
				defer func() { is(t, "the faults met", met(), f.Times) }()
			}
			r.do(p, r.ana.Ask("a"))
			r.do(p, r.ana.Mention("b"))
			r.do(p, r.ana.Ask("c"))
			r.shows("public: a", "public: b", "private: c")
		})
	}
}

func TestAFollowUpIsNotRepeatedAfterA502(t *testing.T) {
	r := newRig(t)
	p := r.start(script(map[string]chat.Reply{"long": info(strings.Repeat("word ", 500))}), inTime)
	r.Fail(fault{Call: "POST /webhooks/", Status: http.StatusBadGateway, Applied: true})
	r.do(p, r.ana.Ask("long"))
	is(t, "the messages", len(r.Visible()), 2)
}

func TestALongRateLimitIsNotWaitedOut(t *testing.T) {
	r := newRig(t)
	p := r.start(echo(), inTime)
	met := r.Fail(fault{Call: "POST /channels/", Status: http.StatusTooManyRequests, RetryAfter: tokenLife})
	r.send(r.ana.Mention("a"))
	is(t, "the outcome", receive(t, p.finished).Outcome, dispatch.Undelivered)
	is(t, "the attempts", met(), 1)
}

func TestANetworkErrorIsLoggedWithoutTheToken(t *testing.T) {
	r := newRig(t)
	p := r.start(script(map[string]chat.Reply{"long": info(strings.Repeat("word ", 500))}), inTime)
	r.Fail(fault{Call: "POST /webhooks/"})
	r.do(p, r.ana.Ask("long"))
	is(t, "logged", strings.Contains(r.log.String(), "a reply was not delivered"), true)
}

func TestDeferredRepliesDoNotWaitForEachOther(t *testing.T) {
	r := newRig(t)
	bot := echo()
	r.start(bot, late)
	stuck := make(chan struct{})
	defer close(stuck)
	met := r.Fail(fault{Call: "PATCH /webhooks/", Times: 1, Hold: stuck})
	for _, text := range []string{"a", "b"} {
		release := bot.Hold()
		r.send(r.ana.Ask(text))
		release()
		r.await("the edit", func() bool { return met() == 1 })
	}
	r.sees("re b")
	r.shows("thinking", "private: re b")
}

func TestAReplyWhoseInteractionHasExpiredGoesByDirectMessage(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bot := echo()
		r.start(bot, late)
		release := bot.Hold()
		defer release()
		delivery := r.ana.Ask("a")
		r.send(delivery)
		delivery.Expire()
		release()
		post := r.sees("re a")
		is(t, "in the user's inbox", post.OnlyFor == r.ana.ID && !post.Ephemeral, true)
	})
}

func TestACardIsKeptUpToDate(t *testing.T) {
	card := &chat.Card{Platform: platform, Space: fakediscord.Guild, ID: "1"}
	tally := func(text string) chat.Reply {
		return with(menu(chat.Everyone), func(r *chat.Reply) { r.Headline, r.Card = chat.Say(text), card })
	}
	onBoth(t, func(t *testing.T, r *rig) {
		bot := script(map[string]chat.Reply{"new": tally("0 people"), "go": with(info("joined"), func(r *chat.Reply) { r.Stale = []chat.Card{*card} })})
		bot.SetCard(tally("0 people"))
		p := r.start(bot, inTime)
		posting := r.ana.Ask("new")
		r.do(p, posting)
		post := r.sees("0 people")
		join := func(now string) {
			bot.SetCard(tally(now))
			r.do(p, r.ana.Click(post, "Go"))
		}

		r.Change(func(rules *rules) { rules.Muted = true })
		join("1 person")
		is(t, "the card, where the bot may not post", r.sees("1 person").ID, post.ID)

		r.Change(func(rules *rules) { rules.Muted = false })
		posting.Expire()
		join("2 people")
		is(t, "the card, once its token has died", r.sees("2 people").ID, post.ID)

		r.Delete(post.ID)
		is(t, "editing a deleted card", p.editCard(t.Context(), *card, chat.Posted{Channel: fakediscord.Channel, Message: chat.MessageID(post.ID)}, tally("3")), nil)
	})
}
