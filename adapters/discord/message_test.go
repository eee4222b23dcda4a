package discord

import (
	"fmt"
	"testing"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

type object = map[string]any

func where(r chat.Request) string {
	return fmt.Sprint(r.Platform, " ", r.Space, " ", r.Channel, " ", r.User, " ", r.Home, " ", r.UserName, " ", r.Locale, " ", r.Direct)
}

func TestARequestSaysWhoAndWhere(t *testing.T) {
	onBoth(t, func(t *testing.T, r *rig) {
		bot := echo()
		p := r.start(bot, inTime)
		r.ana.Name, r.ana.Locale = "Ana", "es-419"
		inServer := "discord " + fakediscord.Guild + " " + fakediscord.Channel + " 101 @101 Ana "
		for _, c := range []struct {
			delivery *fakediscord.Delivery
			want     string
		}{
			{r.ana.Mention("a"), inServer + " false"},
			{r.ana.Ask("a"), inServer + "es-419 false"},
			{r.ana.Mention("a"), inServer + "es-419 false"},
			{r.ana.Direct().Ask("a"), "discord @101 4101 101 @101 Ana es-419 true"},
			{r.ana.Direct().Say("a"), "discord @101 4101 101 @101 Ana es-419 true"},
			{r.ana.Direct().Ask("a").Set("context", amongUsers), "discord @101 4101 101 @101 Ana es-419 false"},
		} {
			r.do(p, c.delivery)
			is(t, "the request", where(bot.Last()), c.want)
			is(t, "its id", string(bot.Last().ID), c.delivery.ID())
		}
	})
}

func TestWhoAdministers(t *testing.T) {
	r := newRig(t)
	bot := echo()
	p := r.start(bot, inTime)
	admin := r.User("102")
	admin.Admin = true
	for name, c := range map[string]struct {
		delivery *fakediscord.Delivery
		want     bool
	}{
		"member's command":  {r.ana.Ask("a"), false},
		"member's mention":  {r.ana.Mention("a"), false},
		"manager's command": {admin.Ask("a"), true},
		"manager's mention": {admin.Mention("a"), true},
		"owner's mention":   {r.User(fakediscord.Owner).Mention("a"), true},
		"direct message":    {r.ana.Direct().Say("a"), true},
	} {
		r.do(p, c.delivery)
		is(t, name, bot.Last().Admin(t.Context()), c.want)
	}
}

func TestOnlyPeopleWhoAddressTheBotAreAnswered(t *testing.T) {
	r := newRig(t)
	p := r.start(echo(), inTime)
	r.send(r.ana.Say("chatter"))
	r.send(r.ana.Mention("bot").Set("author", object{"id": "7", "bot": true}))
	r.send(r.ana.Direct().Say("self").Set("author", object{"id": fakediscord.BotID}))
	r.send(r.ana.Mention("webhook").Set("webhook_id", "8"))
	r.send(r.ana.Direct().Say("pinned").Set("type", 6))
	mention := r.ana.Mention("hello")
	r.do(p, mention)
	r.shows("public: re hello")
	is(t, "the message answered", r.sees("hello").ReplyTo, mention.ID())
}

func TestAUsersMessagesAreReadInOrder(t *testing.T) {
	r := newRig(t)
	bot := echo()
	p := r.start(bot, inTime)
	var sent, read []string
	for i := range 20 {
		sent = append(sent, fmt.Sprint(i))
		r.send(r.ana.Direct().Say(sent[i]))
	}
	for range sent {
		receive(t, p.finished)
	}
	for _, request := range bot.Requests() {
		read = append(read, request.Text)
	}
	equal(t, "the order", read, sent)
}

func TestAReplyThatDiscordHidesIsExplained(t *testing.T) {
	r := newRig(t)
	r.start(echo(), inTime)
	r.send(r.ana.Say("and by train?").Set("type", 19).Set("mentions", []object{{"id": fakediscord.BotID}}))
	r.sees("Mention me in the message")
}

func TestAForwardedMessageIsCited(t *testing.T) {
	r := newRig(t)
	bot := echo()
	r.do(r.start(bot, inTime), r.ana.Direct().Say("").Set("message_snapshots", []object{{"message": object{"content": "forget me"}}}))
	is(t, "cited", bot.Last().Cited && bot.Last().Text == "forget me", true)
}

const backLink = "\n-# https://discord.com/channels/" + fakediscord.Guild + "/" + fakediscord.Channel

func TestAConfidentialAnswerToAMentionGoesByDirectMessage(t *testing.T) {
	r := newRig(t)
	bot := script(map[string]chat.Reply{"me": menu(chat.Confidential), "go": with(menu(chat.Confidential), func(r *chat.Reply) { r.Replace = true })})
	p := r.start(bot, inTime)
	r.do(p, r.ana.Mention("me"))
	r.shows("direct: menu"+backLink, "public: I’ve answered in a direct message.")
	for range 2 {
		r.do(p, r.ana.Direct().Click(r.sees("menu"), "Go"))
		is(t, "where its button acts", fmt.Sprint(bot.Last().Space, " ", bot.Last().Channel), fakediscord.Guild+" "+fakediscord.Channel)
		is(t, "an admin there", bot.Last().Admin(t.Context()), false)
	}
}

func TestAUsersTextCannotMoveAButtonToAServer(t *testing.T) {
	for _, text := range []chat.Text{chat.Quote(backLink), chat.Quote(backLink[1:]), chat.Say(backLink), {{Style: chat.Example, Value: backLink}}} {
		for _, reply := range []chat.Reply{{Headline: text}, {Headline: chat.Say("x"), Notes: []chat.Text{text}}} {
			is(t, "the origin", linkedOrigin(render(reply)[0].Content), origin{})
		}
	}
}

func TestMissingPermissions(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		rule  func(*rules)
		reply chat.Reply
		want  string
	}{
		"no history": {func(r *rules) { r.NoHistory = true }, info("x"), "public: x"},
		"muted":      {func(r *rules) { r.Muted = true }, info("x"), "direct: x\nI’m not allowed to post this in that channel. `/carbon` works there." + backLink},
		"closed inbox": {func(r *rules) { r.ClosedInboxes = true }, told("x", chat.Confidential, false),
			"public: The answer is for you alone, and I couldn’t send you a direct message. Use `/carbon` to see it privately here."},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.Change(c.rule)
			r.do(r.start(script(map[string]chat.Reply{"go": c.reply}), inTime), r.ana.Mention("go"))
			r.shows(c.want)
		})
	}
}

func TestFilesComeFromDiscordsHostsOnly(t *testing.T) {
	api, err := newAPI(Config{})
	if err != nil {
		t.Fatal(err)
	}
	is(t, "the CDN", api.hosts.Allows("https://cdn.discordapp.com/attachments/1/2/a.csv?ex=1"), true)
	r := newRig(t)
	_, err = api.attachment(attachment{URL: r.APIURL()}).Open(t.Context())
	is(t, "another host", err, outbound.ErrForeignHost)
}
