package events

import (
	"bytes"
	"context"
	"io"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/internal/upload"
	"github.com/lindenbot/linden/bot/store"
)

const heldLife = time.Hour

// held is an attachment that is kept while its sender answers a question.
type held struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

func heldTable(user turn.Tag) store.Table { return store.Table("event-upload/" + user) }

// askHolding keeps the roster over a question, in place of any other that the
// user had waiting. A file that is no table is refused before anything is asked.
func askHolding(t *turn.Turn, state pending, question chat.Reply, choices []turn.Choice, buttons ...turn.Choice) (chat.Reply, error) {
	if err := upload.Reserve(t, upload.Chosen(t).Size); err != nil {
		return chat.Reply{}, err
	}
	name, content, err := upload.Fetch(t)
	if err == nil {
		_, err = sheet.Read(bytes.NewReader(content), nil)
	}
	if err != nil {
		return upload.Refuse(t, name, err), nil
	}
	state.File = &held{turn.NewID(), name}
	t.Hold(store.Entry{Key: store.Key{Table: heldTable(t.User()), Name: state.File.ID}, Value: content}, heldLife)
	return ask(t, state, question, choices, buttons...), nil
}

// withHeld goes on as if the file, if there is one, had come with this message.
func withHeld(t *turn.Turn, file *held, then func() (chat.Reply, error)) (chat.Reply, error) {
	if file == nil {
		return then()
	}
	values, err := t.Peek(store.Key{Table: heldTable(t.User()), Name: file.ID})
	if err != nil {
		return chat.Reply{}, err
	}
	t.Dismiss(feature)
	t.Drop(heldTable(t.User()))
	if len(values[0]) == 0 {
		return t.Refuse("event.import.expired"), nil
	}
	open := func(context.Context) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(values[0])), nil }
	t.Request.Attachments = []chat.Attachment{{Name: file.Name, Size: int64(len(values[0])), Open: open}}
	return then()
}
