package slack

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/bot/chat"
)

// sharedFile is a file in a message. In a channel shared with another
// organisation it has nothing but its id.
type sharedFile struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Size     int64  `json:"size"`
	Download string `json:"url_private_download"`
	View     string `json:"url_private"`
}

var errSignIn = errors.New("slack: the bot token may not read the file; it needs the scope files:read")

func (a *api) attachments(files []sharedFile) (attachments []chat.Attachment) {
	for _, file := range files {
		attachments = append(attachments, chat.Attachment{
			Name: cmp.Or(file.Name, file.ID),
			Size: file.Size,
			Open: func(ctx context.Context) (io.ReadCloser, error) { return a.download(ctx, file) },
		})
	}
	return attachments
}

func (a *api) download(ctx context.Context, file sharedFile) (io.ReadCloser, error) {
	address := cmp.Or(file.Download, file.View)
	if address == "" {
		err := a.call(ctx, "files.info", func(ctx context.Context, client *sdk.Client) error {
			info, _, _, err := client.GetFileInfoContext(ctx, file.ID, 0, 0)
			if err == nil {
				address = cmp.Or(info.URLPrivateDownload, info.URLPrivate)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	g, err := a.grants.latest(ctx)
	if err != nil {
		return nil, err
	}
	response, err := a.hosts.Download(ctx, address, http.Header{"Authorization": {"Bearer " + g.Access}})
	if err != nil {
		return nil, err
	}
	// Slack refuses by redirecting to a sign-in page, whose status is 200.
	if response.Request.URL.Query().Has("redir") {
		return nil, errors.Join(errSignIn, response.Body.Close())
	}
	return response.Body, nil
}
