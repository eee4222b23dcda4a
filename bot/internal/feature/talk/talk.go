// Package talk answers what is no calculation: small talk, requests that Linden
// cannot serve, and messages in another language than the user's.
package talk

import (
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/grammar"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

var words = text.NewLexicon("talk")

// Back answers a message that no feature took: it says what Linden cannot
// do, or returns small talk, or else gives examples.
func Back(t *turn.Turn, typed string) chat.Reply {
	message := words.Scan(typed, t.P.Tag())
	first := func(family lang.Concept) (lang.Key, bool) {
		for i := range message.Tokens {
			if member, ok := message.At(i).In(family); ok && (!message.At(i).Foreign || message.At(i).Kind == text.Mark) {
				return "talk." + lang.Key(family) + "." + lang.Key(member), true
			}
		}
		return "", false
	}
	reply := t.Refuse("core.unknown")
	if key, ok := first("cannot"); ok {
		reply = t.Refuse(key)
		reply.Notes = append(reply.Notes, t.P.Text("talk.instead"))
	} else if key, ok := first("small"); ok {
		return t.Tell(key)
	} else if opening := message.At(0); opening.Is("command.greeting") {
		return t.Tell("talk.small.hello")
	} else if opening.Is("command.thanks") {
		return t.Tell("talk.small.thanks")
	}
	reply.Buttons = []chat.Button{t.Button("core.button.trip", turn.Command("trip")), t.Button("core.button.help", turn.Command("help"))}
	return reply
}

// HintLanguage tells someone who writes in another of Linden's languages how to
// switch, in that language. Whoever has chosen their own knows how.
func HintLanguage(t *turn.Turn, reply *chat.Reply) {
	const longest = 300
	if t.OwnSettings().Language != "" || t.Request.Cited || t.Request.Composed || reply.Audience == chat.Everyone {
		return
	}
	typed := t.Request.Text[:min(len(t.Request.Text), longest)]
	if written := grammar.Language(typed, t.P.Tag()); written != t.P.Tag() {
		reply.Notes = append(reply.Notes, lang.For(written).Text("talk.switch"))
	}
}
