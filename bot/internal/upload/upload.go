// Package upload fetches the table that came with a message.
package upload

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// maxName is how many characters of a file's name are kept.
const maxName = 80

// extensions include those that the reader refuses by name.
var extensions = []string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".numbers"}

func firstTable(t *turn.Turn) int {
	return slices.IndexFunc(t.Request.Attachments, func(file chat.Attachment) bool {
		return slices.Contains(extensions, strings.ToLower(path.Ext(file.Name)))
	})
}

// HasTable reports whether an attachment is named like a table.
func HasTable(t *turn.Turn) bool { return firstTable(t) >= 0 }

// Chosen is the first attachment that is named like a table, or else the first of any kind.
func Chosen(t *turn.Turn) chat.Attachment { return t.Request.Attachments[max(0, firstTable(t))] }

// Reserve makes room for reading a table, whose size may be unknown. Short or packed
// rows take about a hundred times their size, until the limit on rows is reached.
func Reserve(t *turn.Turn, size int64) error {
	return t.Reserve(8*turn.MB + 100*min(turn.Bytes(cmp.Or(max(size, 0), sheet.MaxBytes)), 2*turn.MB))
}

// Fetch downloads the Chosen file, once in a turn. Its error is for Refuse.
func Fetch(t *turn.Turn) (name string, content []byte, err error) {
	file := Chosen(t)
	name = lang.Clip(file.Name, maxName)
	if file.Size > sheet.MaxBytes {
		return name, nil, &sheet.Error{Cause: sheet.TooLarge}
	}
	body, err := file.Open(t.Context())
	if err == nil {
		content, err = io.ReadAll(io.LimitReader(body, sheet.MaxBytes+1))
		err = errors.Join(err, body.Close())
	}
	file.Open = func(context.Context) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(content)), err }
	t.Request.Attachments = slices.Clone(t.Request.Attachments)
	t.Request.Attachments[max(0, firstTable(t))] = file
	return name, content, err
}

// Refuse words, in private, why a file could not be fetched or read.
func Refuse(t *turn.Turn, name string, err error) chat.Reply {
	cause, ok := roster.Refusal(t.P, err)
	if !ok {
		t.Env.Logger.Warn("an attachment could not be read", "platform", t.Request.Platform, "error", err)
		cause = t.P.Text("event.import.unread")
	}
	reply := t.Refuse("event.import.refused", lang.Quote("File", name), lang.Sub("Cause", cause))
	reply.Audience = chat.Confidential
	return reply
}

// Progress reports on a file that is long enough to wait for. It may be nil.
func Progress(t *turn.Turn) func(done, total int) {
	const worthTelling = 5000
	if t.Request.Progress == nil {
		return nil
	}
	return func(done, total int) {
		if total >= worthTelling {
			t.Request.Progress(t.P.Text("event.import.progress", lang.Str("Done", t.P.Int(done)), lang.Str("Total", t.P.Int(total))))
		}
	}
}
