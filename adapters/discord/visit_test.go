package discord

import (
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

const needsServer = "need Linden in the server"

func forUsers(r *rules) { r.Install.Users = true }

func TestCommandsAreOfferedToUsersOnlyIfTheApplicationAllowsIt(t *testing.T) {
	r := newRig(t)
	equal(t, "the ways in", r.start(echo(), inTime).awaitWays(r), []string{front.DiscordInstall})
	_, err := r.ana.Visiting(oddGuild).Ask("hello").Send(t.Context())
	is(t, "it is refused", err != nil, true)
	r.Change(forUsers)
	equal(t, "the ways in", r.start(echo(), inTime).awaitWays(r), []string{front.DiscordInstall, front.DiscordForUser})
}

func (p replica) awaitWays(r *rig) []string {
	r.await("the ways in", func() bool { return len(p.InstallPaths()) > 0 })
	return p.InstallPaths()
}

func TestAUsersOwnInstallWorksAnywhereAndStoresNothingUnderTheServer(t *testing.T) {
	for place, guild := range map[string]string{"a server": oddGuild, "a group": ""} {
		t.Run(place, func(t *testing.T) {
			onBoth(t, func(t *testing.T, r *rig) {
				r.Change(forUsers)
				h := newHosting(r)
				p, ana, ben := h.serve(), r.ana.Visiting(guild), r.User("102").Visiting(guild)
				r.do(p, r.ana.Direct().Ask("settings miles"))
				r.do(p, ana.Ask("train Brno to Prague"))
				answer := r.sees("9.75")
				is(t, "it is private, in her units, with no note", answer.Ephemeral && strings.Contains(answer.Text, "mi") && !strings.Contains(answer.Text, needsServer), true)
				r.do(p, ana.Click(answer, "Share"))
				is(t, "who sees it shared", r.sees("9.75").OnlyFor, "")

				for _, asked := range []string{"help", "team report", "digest weekly", "leaderboard"} {
					r.do(p, ana.Ask(asked))
					said := r.Posts()[len(r.Posts())-1].Text
					is(t, asked+" says what needs a server: "+said, strings.Contains(said, " Linden in the server"), true)
				}

				posting := ana.Ask("event new Moot in Vienna")
				r.do(p, posting)
				posting.Expire()
				card := r.sees("Moot")
				is(t, "the card says what it lacks", strings.Contains(card.Text, notLive) && strings.Contains(card.Text, needsServer), true)
				r.do(p, ana.Ask("event join train 500 km"))
				r.do(p, ben.Click(card, "Report"))
				r.awaitCard(card, "40.0")

				// Ben's own install is no way to Ana's events.
				before := len(r.Posts())
				r.do(p, ben.Ask("event"))
				for _, post := range r.Posts()[before:] {
					is(t, "Ben is shown it", post.ID != card.ID && strings.Contains(post.Text, "Moot"), false)
				}
				is(t, "the server is stored", h.holds(oddGuild), false)
			})
		})
	}
}

func TestAVisitKeepsToFiveFollowUpsAndNeverUsesTheBotToken(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		r.Change(forUsers)
		long := info("a long list")
		for range 600 {
			long.Rows = append(long.Rows, chat.Row{Cells: []chat.Text{chat.Say(strings.Repeat("row ", 25))}})
		}
		long.Audience, long.Buttons = chat.Everyone, []chat.Button{{Label: "More", Action: "more"}}
		bot := script(map[string]chat.Reply{"list": long, "late": info("too late")})
		p, ana := r.start(bot, late), r.ana.Visiting(oddGuild)
		ana.Admin, ana.Gagged = true, true
		r.do(p, ana.Ask("list"))
		is(t, "the buttons", len(r.sees("no more messages here").Buttons), 1)
		is(t, "the space", bot.Last().Space, "@101")

		release, asked, shown := bot.Hold(), ana.Ask("late"), len(r.Posts())
		r.send(asked)
		asked.Expire()
		release()
		receive(t, p.finished)
		is(t, "the posts", len(r.Posts()), shown)

		// Managing that server gives no rights over another's space.
		other := r.User("102").Visiting(oddGuild)
		other.Carrier, other.Admin = "101", true
		r.do(p, other.Ask("late"))
		is(t, "an admin", bot.Last().Admin(t.Context()), false)
		r.do(p, r.ana.Ask("late").Set("authorizing_integration_owners", map[string]string{"0": fakediscord.Guild, "1": "101"}))
		is(t, "with both installs, the space", bot.Last().Space, fakediscord.Guild)
	})
}
