package bottest

import (
	"context"
	"io"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
)

// SendRoster sends a CSV file with no message.
func (u *User) SendRoster(csv string) Reply {
	file := chat.Attachment{
		Name: "roster.csv",
		Open: func(context.Context) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(csv)), nil },
	}
	return u.Send(func(r *chat.Request) { r.Attachments = []chat.Attachment{file} })
}
