package discord

import (
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

const notLive = "only when its buttons are used"

// oldCard starts the real bot, and posts a card whose token has since expired.
func (r *rig) oldCard(tune ...func(*Config, *timing)) (replica, fakediscord.Post) {
	p := r.start(bottest.New(r.t, bot.Config{}).Bot, inTime, tune...)
	posting := r.ana.Ask("event new Team Day in Vienna")
	r.do(p, posting)
	posting.Expire()
	return p, r.sees("Team Day")
}

// awaitCard waits for the card itself to hold a text.
func (r *rig) awaitCard(card fakediscord.Post, text string) (now fakediscord.Post) {
	r.t.Helper()
	r.await("the card to say "+text, func() bool {
		for _, now = range r.Visible() {
			if now.ID == card.ID {
				break
			}
		}
		return strings.Contains(now.Text, text)
	})
	return now
}

func TestACardOutOfTheBotsReachIsRedrawnByClicks(t *testing.T) {
	for name, c := range map[string]struct {
		arrange func(*rules)
		says    bool
	}{
		"hidden channel": {func(r *rules) { r.Hidden = true }, true},
		"private thread": {func(r *rules) { r.PrivateThread = true }, false},
	} {
		t.Run(name, func(t *testing.T) {
			onBoth(t, func(t *testing.T, r *rig) {
				r.Change(c.arrange)
				p, card := r.oldCard()
				is(t, "the new card says so", strings.Contains(card.Text, notLive), c.says)

				r.do(p, r.ana.Click(card, "Add my journey"))
				posts := r.Posts()
				form := posts[len(posts)-1]
				joining := r.ana.Submit(form, map[string]string{form.Inputs[0].ID: "Brno"})
				r.do(p, joining)
				is(t, "the answer is private", r.sees("is in").Ephemeral, true)
				is(t, "the redrawn card says so", strings.Contains(r.awaitCard(card, "1 person").Text, notLive), c.says)

				// The click's token serves others' joins while it lasts.
				r.do(p, r.User("102").Ask("event join Graz"))
				r.awaitCard(card, "2 people")
				joining.Expire()
				r.do(p, r.User("103").Ask("event join Linz"))
				r.await("a refusal", func() bool { return strings.Contains(r.log.String(), "50001") })
				r.do(p, r.ana.Click(card, "Report"))
				r.awaitCard(card, "3 people")
			})
		})
	}
}

func TestWithoutABotTokenAClickRedrawsACard(t *testing.T) {
	r := newRig(t)
	r.signed = true
	p, card := r.oldCard(withoutToken)
	r.do(p, r.ana.Ask("event join Graz"))
	r.do(p, r.ana.Click(card, "Report"))
	now := r.awaitCard(card, "1 person").Text
	is(t, now, strings.Contains(now, notLive) && !strings.Contains(now, "View Channel"), true)
}

func TestACardIsLiveAgainOnceTheBotSeesItsChannel(t *testing.T) {
	r := newRig(t)
	r.Change(func(rules *rules) { rules.Hidden = true })
	p, card := r.oldCard()
	r.Change(func(rules *rules) { rules.Hidden = false })
	r.do(p, r.ana.Ask("event join Graz"))
	is(t, "the note", strings.Contains(r.awaitCard(card, "1 person").Text, notLive), false)
}

func TestACardInAnArchivedThreadIsNotTriedAgain(t *testing.T) {
	r := newRig(t)
	card := chat.Card{Platform: platform, Space: fakediscord.Guild, ID: "1"}
	tally := with(menu(chat.Everyone), func(r *chat.Reply) { r.Card = &card })
	bot := script(map[string]chat.Reply{"new": tally})
	bot.SetCard(tally)
	p := r.start(bot, inTime)
	posting := r.ana.Ask("new")
	r.do(p, posting)
	at := chat.Posted{Channel: fakediscord.Channel, Message: chat.MessageID(r.Visible()[0].ID)}
	r.Change(func(rules *rules) { rules.Archived = true })
	is(t, "by the interaction's token", p.editCard(t.Context(), card, at, tally), nil)
	posting.Expire()
	is(t, "by the bot token", p.editCard(t.Context(), card, at, tally), nil)
	is(t, "the refusals", strings.Count(r.log.String(), "50083"), 2)
}
