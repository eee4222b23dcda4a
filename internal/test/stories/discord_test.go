package stories

import (
	"cmp"
	"context"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/discord"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

func TestDiscordGateway(t *testing.T) {
	run(t, func(t *testing.T, bot chat.Handler) driver { return newDiscord(t, bot, false) })
}

func TestDiscordHTTP(t *testing.T) {
	run(t, func(t *testing.T, bot chat.Handler) driver { return newDiscord(t, bot, true) })
}

type discordDriver struct {
	server *fakediscord.Server
}

func newDiscord(t *testing.T, bot chat.Handler, signed bool) discordDriver {
	server := fakediscord.New()
	t.Cleanup(server.Close)
	server.Change(func(rules *fakediscord.Rules) { rules.Deadline = patience })
	config := discord.Config{BotToken: fakediscord.BotToken, APIURL: server.APIURL(), Logger: newLogger(t)}
	if signed {
		config.PublicKey, config.AppID = server.PublicKey(), fakediscord.AppID
	}
	adapter, err := discord.New(config, newDispatcher(t, bot))
	if err != nil {
		t.Fatal(err)
	}
	if signed {
		endpoint := httptest.NewServer(adapter)
		t.Cleanup(endpoint.Close)
		server.DeliverTo(endpoint.URL)
	}
	var running sync.WaitGroup
	t.Cleanup(running.Wait)
	running.Go(func() {
		if err := adapter.Run(t.Context()); err != nil {
			t.Error(err)
		}
	})
	for end := time.Now().Add(patience); server.Traffic().Overwrites == 0; time.Sleep(2 * time.Millisecond) {
		if time.Now().After(end) {
			t.Fatal("the commands were not registered:", server.Refusals())
		}
	}
	return discordDriver{server}
}

var discordLocales = map[string]string{"en": "en-US", "es": "es-419", "pt": "pt-BR", "fr": "fr", "de": "de", "cs": "cs"}

func (d discordDriver) user(who person) fakediscord.User {
	user := d.server.User(who.id)
	user.Name, user.Locale, user.Admin = who.name, discordLocales[who.language], who.id == admin
	return user
}

func (discordDriver) send(delivery *fakediscord.Delivery) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	_, err := delivery.Send(ctx)
	return err
}

// say sends a file with the subcommand that the text names.
func (d discordDriver) say(who person, text string, files ...file) error {
	if len(files) == 0 {
		return d.send(d.user(who).Ask(text))
	}
	return d.send(d.user(who).Command(cmp.Or(text, "event import"), nil, fakediscord.File{Name: files[0].name, Content: files[0].content}))
}

func (d discordDriver) post(id string) fakediscord.Post {
	for _, post := range slices.Backward(d.server.Posts()) {
		if post.ID == id {
			return post
		}
	}
	return fakediscord.Post{}
}

func (d discordDriver) click(who person, id, label string) error {
	return d.send(d.user(who).Click(d.post(id), label))
}

func (d discordDriver) submit(who person, id string, values map[string]string) error {
	return d.send(d.user(who).Submit(d.post(id), values))
}

func (d discordDriver) shown() (messages []message) {
	for _, post := range d.server.Posts() {
		m := message{id: post.ID, text: post.Text, onlyFor: post.OnlyFor, pings: post.Pings}
		for _, button := range post.Buttons {
			m.buttons = append(m.buttons, button.Label)
		}
		for _, input := range post.Inputs {
			m.fields = append(m.fields, input.ID)
		}
		for _, f := range post.Files {
			m.files = append(m.files, file{f.Name, f.Content})
		}
		messages = append(messages, m)
	}
	return messages
}

func (d discordDriver) refusals() []string { return d.server.Refusals() }
