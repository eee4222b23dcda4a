package bot

import (
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// core holds the commands and buttons that belong to no one feature.
func core() turn.Feature {
	return turn.Feature{
		Name: turn.Core,
		Commands: map[lang.Concept]turn.Handler{
			"command.help":     help,
			"command.greeting": greet,
			"command.thanks":   thanked,
			"command.cancel":   cancel,
		},
		Actions: map[turn.Verb]turn.Handler{
			turn.Pick:  pick,
			turn.Share: share,
			turn.Type:  func(t *turn.Turn, words string) (chat.Reply, error) { return first(t, words, command, offer) },
		},
	}
}

func help(t *turn.Turn, topic string) (chat.Reply, error) {
	if len(strings.Fields(topic)) > 2 {
		return chat.Reply{}, turn.ErrPass
	}
	if words := commands.Scan(topic, t.P.Tag()); len(words.Tokens) == 1 && (words.At(0).Is("command.event") || words.At(0).Is("command.team")) {
		return command(t, topic+" help")
	}
	reply := t.Tell("core.guide.headline")
	for _, line := range []struct {
		icon string
		key  lang.Key
	}{
		{"🚆", "core.guide.journey"}, {"🧭", "core.guide.trip"}, {"🌳", "core.guide.trees"},
		{"🌲", "core.guide.forest"}, {"👥", "core.guide.event"}, {"🧳", "core.guide.log"},
		{"🏢", "core.guide.team"}, {"⚙️", "core.guide.personal"},
	} {
		reply.Rows = append(reply.Rows, chat.Row{Icon: line.icon, Cells: []chat.Text{t.P.Text(line.key)}})
	}
	reply.Buttons = []chat.Button{t.Button("core.button.trip", turn.Command("trip"))}
	return reply, nil
}

// greet lets a command follow a greeting.
func greet(t *turn.Turn, rest string) (chat.Reply, error) {
	return command(t, strings.TrimLeft(rest, "!. "))
}

func thanked(t *turn.Turn, rest string) (chat.Reply, error) {
	if rest != "" {
		return chat.Reply{}, turn.ErrPass
	}
	return t.Tell("talk.small.thanks"), nil
}

func cancel(t *turn.Turn, rest string) (chat.Reply, error) {
	if len(strings.Fields(rest)) > 1 {
		return chat.Reply{}, turn.ErrPass
	}
	if open, ok := t.Awaited(); ok {
		t.Dismiss(open.Feature)
		return t.Tell("core.cancelled"), nil
	}
	if t.Away() {
		return chat.Reply{}, turn.ErrAway
	}
	return t.Tell("core.idle"), nil
}

func pick(t *turn.Turn, argument string) (chat.Reply, error) {
	open, choice, mine, ok := t.Picked(argument)
	switch {
	case !mine:
		refusal := t.Refuse("core.not_yours")
		refusal.Audience = chat.Confidential
		return refusal, nil
	case t.Away():
		return chat.Reply{}, turn.ErrAway
	case !ok:
		return t.Expired(), nil
	}
	reply, err := t.Resume(open, turn.Answer{Choice: choice.Value})
	reply.Replace = reply.Audience == chat.Asker && reply.Kind != chat.Error && reply.Form == nil && len(reply.Files) == 0
	return reply, err
}

func share(t *turn.Turn, show string) (chat.Reply, error) {
	t.Sharing = true
	reply, err := act(t, chat.Action(show))
	if reply.Kind != chat.Error && reply.Audience != chat.Confidential {
		reply.Audience, reply.Replace = chat.Everyone, false
		reply.Notes = append(reply.Notes, t.P.Text("core.shared", lang.Sub("User", turn.Who(t.Request.User))))
	}
	return reply, err
}

func home(t *turn.Turn) (chat.Reply, error) {
	overview := t.Tell("core.home")
	overview.Audience = chat.Confidential
	overview.Buttons = []chat.Button{t.Button("core.button.trip", turn.Command("trip"))}
	for _, feature := range t.Env.Features {
		if feature.Home != nil {
			if err := feature.Home(t, &overview); err != nil {
				return chat.Reply{}, err
			}
		}
	}
	overview.Notes = append(overview.Notes, t.P.Text("core.guide.journey"))
	return overview, nil
}
