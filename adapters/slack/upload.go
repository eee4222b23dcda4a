package slack

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// scanTime bounds the wait for Slack to scan a picture before a block may show it.
const scanTime = 5 * time.Second

// sendFiles uploads to the channel what everyone there may see. Slack has no
// private upload, so the rest goes to the user's direct conversation, as do
// files for a channel that the bot is not in.
func (x *exchange) sendFiles(ctx context.Context, reply chat.Reply, open bool) error {
	files := reply.Files
	var err error
	for open && len(files) > 0 && err == nil {
		if _, err = x.api.upload(ctx, x.Channel, x.Thread, files[0]); err == nil {
			files = files[1:]
		}
	}
	if len(files) == 0 {
		return nil
	}
	if err == nil || hasCode(err, channelBarred...) {
		var (
			at       chat.Posted
			pictures []sdk.Block
		)
		if at, pictures, err = x.sendDirect(ctx, reply, files); err == nil {
			return x.pointToDirect(ctx, reply, at.Channel, pictures)
		}
	}
	key := lang.Key("slack.files_failed")
	if hasCode(err, filesBarred...) || hasCode(err, "missing_scope") {
		key = "slack.files_blocked"
	}
	return errors.Join(err, x.tell(ctx, reply, key))
}

// sendDirect posts a card, or else the headline that says what the files are
// about, and then the files. It returns blocks that show the pictures among them.
func (x *exchange) sendDirect(ctx context.Context, reply chat.Reply, files []chat.File) (at chat.Posted, pictures []sdk.Block, err error) {
	if reply.Card == nil {
		reply = chat.Reply{Kind: chat.Info, Language: reply.Language, Headline: reply.Headline}
	}
	at, err = x.api.postDirect(ctx, x.user, render(reply, x.tagFor(x.Space, true, ""), x.people.names(ctx, reply))[0])
	if err != nil {
		return at, nil, err
	}
	for _, file := range files {
		id, err := x.api.upload(ctx, at.Channel, "", file)
		if err != nil {
			return at, nil, err
		}
		if strings.HasPrefix(file.MediaType, "image/") {
			alt := fit.Clip(defuse(cmp.Or(file.Alt, file.Name)), maxAlt)
			pictures = append(pictures, sdk.NewImageBlockSlackFile(&sdk.SlackFileObject{ID: id}, alt, "", nil))
		}
	}
	return at, pictures, nil
}

// pointToDirect says where the files went, and shows the pictures on the spot
// if Slack lets it.
func (x *exchange) pointToDirect(ctx context.Context, reply chat.Reply, direct chat.ChannelID, pictures []sdk.Block) error {
	if direct == x.Channel {
		return nil
	}
	m := render(chat.Reply{Notes: []chat.Text{lang.For(reply.Language).Text("slack.sent_direct")}}, x.tag, nil)[0]
	if len(pictures) > 0 {
		preview := message{Text: m.Text, Blocks: append(pictures, m.Blocks...), Thread: x.privateThread()}
		timed, cancel := context.WithTimeout(ctx, scanTime)
		defer cancel()
		err := outbound.Retry(timed, func(ctx context.Context) error {
			err := x.api.postEphemeral(ctx, x.Channel, x.user, preview)
			if hasCode(err, "invalid_blocks") {
				return outbound.Again(err, 0)
			}
			return err
		})
		if err == nil {
			return nil
		}
	}
	return x.sendPrivately(ctx, m)
}

// upload takes the three steps one by one, so that a retry repeats only the
// step that failed. It returns the file's id.
func (a *api) upload(ctx context.Context, channel chat.ChannelID, thread chat.MessageID, file chat.File) (string, error) {
	var slot *sdk.GetUploadURLExternalResponse
	err := a.call(ctx, "files.getUploadURLExternal", func(ctx context.Context, client *sdk.Client) (err error) {
		slot, err = client.GetUploadURLExternalContext(ctx, sdk.GetUploadURLExternalParameters{
			FileName: file.Name, FileSize: len(file.Content), AltTxt: fit.Clip(defuse(file.Alt), maxAlt),
		})
		return err
	})
	if err != nil {
		return "", err
	}
	err = a.call(ctx, "upload", func(ctx context.Context, client *sdk.Client) error {
		return client.UploadToURL(ctx, sdk.UploadToURLParameters{UploadURL: slot.UploadURL, Filename: file.Name, Reader: bytes.NewReader(file.Content)})
	})
	if err != nil {
		return "", err
	}
	return slot.FileID, a.call(ctx, "files.completeUploadExternal", func(ctx context.Context, client *sdk.Client) error {
		_, err := client.CompleteUploadExternalContext(ctx, sdk.CompleteUploadExternalParameters{
			Files: []sdk.FileSummary{{ID: slot.FileID, Title: file.Name}}, Channel: string(channel), ThreadTimestamp: string(thread),
		})
		return err
	})
}
