package discord

import (
	"context"
	"fmt"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakebot"
)

// mute is the replica whose rival has taken every request.
type mute struct{ *fakebot.Bot }

func (m mute) Handle(ctx context.Context, request chat.Request) (chat.Reply, error) {
	_, _ = m.Bot.Handle(ctx, request)
	return chat.Reply{}, chat.ErrNoReply
}

func TestTwoReplicasOnAShardAnswerOnce(t *testing.T) {
	r := newRig(t)
	bot := echo()
	first, second := r.start(bot, inTime), r.start(bot, late)
	var want []string
	for i := range 20 {
		text := fmt.Sprint(i)
		if i%2 == 0 {
			r.do(first, r.ana.Ask(text))
			want = append(want, "private: re "+text)
		} else {
			r.do(first, r.ana.Mention(text))
			want = append(want, "public: re "+text)
		}
		receive(t, second.finished)
	}
	r.shows(want...)
}

func TestTheReplicaWithTheReplyFillsTheOthersDeferral(t *testing.T) {
	r := newRig(t)
	winner, loser := script(map[string]chat.Reply{"menu": menu(chat.Everyone), "go": told("x", chat.Confidential, false)}), mute{echo()}
	won, lost := r.start(winner, inTime), r.start(loser, late)
	race := func(send func()) {
		win, lose := winner.Hold(), loser.Hold()
		defer win()
		defer lose()
		send()
		win()
		receive(t, won.finished)
		lose()
		receive(t, lost.finished)
	}
	race(func() { r.send(r.ana.Ask("menu")) })
	r.shows("public: menu")
	race(func() { r.send(r.ana.Click(r.sees("menu"), "Go")) })
	r.shows("public: menu", "private: x")
}

// While the store is away, nothing tells a replica that the other has answered.
func TestTwoReplicasThatBothHaveAReplyShowOne(t *testing.T) {
	t.Parallel()
	busy := chat.Reply{Kind: chat.Error, Headline: chat.Say("busy")}
	for name, replies := range map[string][2]chat.Reply{
		"alike":              {info("x"), info("x")},
		"refusal after":      {info("x"), busy},
		"refusal beforehand": {busy, info("x")},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			slow := script(map[string]chat.Reply{"go": replies[1], "same": info("y")})
			first, second := r.start(script(map[string]chat.Reply{"go": replies[0], "same": info("y")}), inTime), r.start(slow, inTime)
			release := slow.Hold()
			defer release()
			r.do(first, r.ana.Ask("go"))
			release()
			receive(t, second.finished)
			r.do(first, r.ana.Mention("same"))
			receive(t, second.finished)
			r.shows("private: x", "public: y")
		})
	}
}

func TestABusyReplicaDoesNotHideTheOthersAnswerToAMention(t *testing.T) {
	r := newRig(t)
	slow := echo()
	busy, other := r.start(script(map[string]chat.Reply{"a": {Kind: chat.Error, Headline: chat.Say("busy")}}), inTime), r.start(slow, inTime)
	release := slow.Hold()
	defer release()
	r.do(busy, r.ana.Mention("a"))
	release()
	receive(t, other.finished)
	r.shows("public: busy", "public: re a")
}
