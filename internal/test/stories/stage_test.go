package stories

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// stage is one story's bot and transport. Each step waits until all that the
// bot said has reached the user, so every story also shows that the adapter
// loses no line, button or file.
type stage struct {
	t       *testing.T
	driver  driver
	replies chan chat.Reply
	// cards are the ids of live cards, whose edits are part of no answer.
	cards []string
}

// witness passes on what the bot answers.
type witness struct {
	chat.Handler
	replies chan<- chat.Reply
}

func (w witness) Handle(ctx context.Context, request chat.Request) (chat.Reply, error) {
	reply, err := w.Handler.Handle(ctx, request)
	if err == nil {
		w.replies <- reply
	}
	return reply, err
}

func newStage(t *testing.T, start connect) *stage {
	linden, err := bot.New(bot.Config{Store: memstore.New(), Logger: newLogger(t)})
	if err != nil {
		t.Fatal(err)
	}
	s := &stage{t: t, replies: make(chan chat.Reply, 8)}
	s.driver = start(t, witness{linden, s.replies})
	t.Cleanup(func() {
		for _, refusal := range s.driver.refusals() {
			t.Errorf("the platform refused: %s", refusal)
		}
		for _, m := range s.driver.shown() {
			if m.pings || strings.Contains(m.text, "⟦") {
				t.Errorf("a message pings someone, or lacks its wording:\n%s", m.text)
			}
		}
		if len(s.replies) > 0 {
			t.Errorf("a request was answered twice: %s", (<-s.replies).Headline)
		}
	})
	return s
}

// eventually polls until lacking, which says what is still missing, returns "".
func (s *stage) eventually(lacking func() string) {
	s.t.Helper()
	for end := time.Now().Add(patience); ; time.Sleep(2 * time.Millisecond) {
		missing := lacking()
		if missing == "" {
			return
		}
		if time.Now().After(end) || len(s.driver.refusals()) > 0 {
			s.t.Fatal(missing)
		}
	}
}

// actor is a person on a stage.
type actor struct {
	person
	*stage
}

// cast brings someone on. An adapter waits only so long to learn a language,
// which on a busy machine can take more than one message.
func (s *stage) cast(id, name, language string) actor {
	s.t.Helper()
	a := actor{person{id, name, language}, s}
	s.eventually(func() string {
		if language != "en" && a.says("help").reply.Language != chat.Locale(language) {
			return "the bot does not answer " + name + " in " + language
		}
		return ""
	})
	return a
}

func (a actor) says(text string, files ...file) answer {
	a.t.Helper()
	return a.does(text, func() error { return a.driver.say(a.person, text, files...) })
}

// clicks presses the first button of an answer whose label holds the words.
func (a actor) clicks(on answer, words string) answer {
	a.t.Helper()
	for _, m := range slices.Backward(on.messages) {
		for _, label := range m.buttons {
			if strings.Contains(label, words) {
				return a.does("["+label+"]", func() error { return a.driver.click(a.person, m.id, label) })
			}
		}
	}
	a.t.Fatalf("no button %q on:\n%s", words, on)
	return answer{}
}

func (a actor) submits(opened answer, values map[string]string) answer {
	a.t.Helper()
	for _, m := range opened.messages {
		if len(m.fields) > 0 {
			return a.does(fmt.Sprint(values), func() error { return a.driver.submit(a.person, m.id, values) })
		}
	}
	a.t.Fatalf("no form came with:\n%s", opened)
	return answer{}
}

// enters answers in a form's field, or by typing where there are no forms.
func (a actor) enters(asked answer, field, text string) answer {
	a.t.Helper()
	if !a.shared() {
		return a.says(text)
	}
	return a.submits(asked, map[string]string{field: text})
}

func (a actor) does(what string, act func() error) answer {
	a.t.Helper()
	before := len(a.driver.shown())
	if err := act(); err != nil {
		a.t.Fatalf("> %.200s\n%v", what, err)
	}
	got := answer{t: a.t, to: what}
	select {
	case got.reply = <-a.replies:
	case <-time.After(patience):
		a.t.Fatalf("> %.200s\nthe bot did not answer", what)
	}
	a.eventually(func() string {
		got.messages = slices.DeleteFunc(slices.Clone(a.driver.shown()[before:]), func(m message) bool {
			return m.onlyFor != "" && m.onlyFor != a.id || slices.Contains(a.cards, m.id)
		})
		if missing := got.undelivered(); missing != "" {
			return fmt.Sprintf("%q was not shown in:\n%s", missing, got)
		}
		return ""
	})
	if got.reply.Card != nil {
		a.cards = append(a.cards, got.main().id)
	}
	return got
}
