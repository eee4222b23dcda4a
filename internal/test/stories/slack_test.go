package stories

import (
	"context"
	"fmt"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"

	"github.com/lindenbot/linden/adapters/slack"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestSlackSocketMode(t *testing.T) {
	run(t, func(t *testing.T, bot chat.Handler) driver {
		d, adapter := newSlack(t, bot, slack.Config{AppToken: fakeslack.AppToken})
		var running sync.WaitGroup
		t.Cleanup(running.Wait)
		running.Go(func() {
			if err := adapter.Run(t.Context()); err != nil {
				t.Error(err)
			}
		})
		return d
	})
}

func TestSlackHTTP(t *testing.T) {
	run(t, func(t *testing.T, bot chat.Handler) driver {
		d, adapter := newSlack(t, bot, slack.Config{SigningSecret: fakeslack.SigningSecret})
		server := httptest.NewServer(adapter)
		t.Cleanup(server.Close)
		d.workspace.DeliverTo(server.URL)
		return d
	})
}

type slackDriver struct {
	workspace *fakeslack.Server
}

func newSlack(t *testing.T, bot chat.Handler, config slack.Config) (slackDriver, *slack.Adapter) {
	workspace := fakeslack.New()
	t.Cleanup(workspace.Close)
	workspace.SetDeadline(patience)
	config.BotToken, config.APIURL, config.Logger = fakeslack.BotToken, workspace.APIURL(), newLogger(t)
	adapter, err := slack.New(config, newDispatcher(t, bot))
	if err != nil {
		t.Fatal(err)
	}
	return slackDriver{workspace}, adapter
}

var slackLocales = map[string]string{"en": "en-US", "es": "es-LA", "pt": "pt-BR", "fr": "fr-FR", "de": "de-DE", "cs": "cs-CZ"}

func (d slackDriver) user(who person) fakeslack.User {
	d.workspace.SetProfile("U"+who.id, fakeslack.Profile{Name: who.name, Locale: slackLocales[who.language], Admin: who.id == admin})
	return d.workspace.User("U" + who.id)
}

func (slackDriver) send(delivery *fakeslack.Delivery) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	ack, err := delivery.Send(ctx)
	if err == nil && len(ack.Errors) > 0 {
		return fmt.Errorf("the form was refused: %v", ack.Errors)
	}
	return err
}

// say mentions the bot to send a file, which a command cannot carry.
func (d slackDriver) say(who person, text string, files ...file) error {
	if len(files) == 0 {
		return d.send(d.user(who).Command(fakeslack.Escape(text)))
	}
	var attached []fakeslack.File
	for _, f := range files {
		attached = append(attached, fakeslack.File{Name: f.name, Content: f.content})
	}
	return d.send(d.user(who).Mention(fakeslack.Escape(text), attached...))
}

func (d slackDriver) post(id string) fakeslack.Post {
	for _, post := range slices.Backward(d.workspace.Posts()) {
		if post.TS == id {
			return post
		}
	}
	return fakeslack.Post{}
}

func (d slackDriver) click(who person, id, label string) error {
	return d.send(d.user(who).Click(d.post(id), label))
}

func (d slackDriver) submit(who person, id string, values map[string]string) error {
	return d.send(d.user(who).Submit(d.post(id), values))
}

func (d slackDriver) shown() (messages []message) {
	for _, post := range d.workspace.Posts() {
		m := message{id: post.TS, text: post.Text, pings: len(post.Pings) > 0}
		if post.OnlyFor != "" {
			m.onlyFor = post.OnlyFor[1:]
		}
		for _, button := range post.Buttons {
			m.buttons = append(m.buttons, button.Label)
		}
		for _, input := range post.Inputs {
			m.fields = append(m.fields, input.ID)
		}
		if post.File != nil {
			m.files = []file{{post.File.Name, post.File.Content}}
		}
		messages = append(messages, m)
	}
	return messages
}

func (d slackDriver) refusals() []string { return d.workspace.Refusals() }
