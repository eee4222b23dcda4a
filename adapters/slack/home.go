package slack

import (
	"context"
	"errors"
	"slices"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// deliverHome answers in the Home tab, which the user would have to leave to
// see a message. A card or a file, which the tab cannot hold, goes to their
// direct conversation.
func (x *exchange) deliverHome(ctx context.Context, reply chat.Reply) (at chat.Posted, err error) {
	if reply.Card != nil || len(reply.Files) > 0 {
		key := lang.Key("slack.sent_direct")
		if at, _, err = x.sendDirect(ctx, reply, reply.Files); err != nil {
			key = "slack.files_failed"
		}
		reply.Notes = append(slices.Clip(reply.Notes), lang.For(reply.Language).Text(key))
	}
	return at, errors.Join(err, x.publishHome(ctx, reply))
}

func (x *exchange) publishHome(ctx context.Context, reply chat.Reply) error {
	words := lang.For(reply.Language)
	box := sdk.NewPlainTextInputBlockElement(plainText(words.String("slack.home.example"), maxPlaceholder), "ask")
	// A new block id empties the box.
	ask := sdk.NewInputBlock("ask "+x.trigger, plainText(words.String("slack.home.ask"), maxPlaceholder), nil, box)
	blocks := []sdk.Block{ask.WithDispatchAction(true), sdk.NewDividerBlock()}
	if !x.overview {
		back := newButton(chat.Button{Label: words.String("slack.home.back"), Action: chat.Home}, 0)
		blocks = append(blocks, sdk.NewActionBlock(x.blockID(0), back))
	} else if reply.Kind == chat.Info {
		reply.Kind = chat.Amount // Any kind of result has its headline drawn as a title.
	}
	for _, page := range render(reply, x.tag, x.people.names(ctx, reply)) {
		if len(blocks)+len(page.Blocks) <= maxViewBlocks {
			blocks = append(blocks, page.Blocks...)
		} else if _, err := x.api.postDirect(ctx, x.user, page); err != nil {
			return err
		}
	}
	return x.api.call(ctx, "views.publish", func(ctx context.Context, client *sdk.Client) error {
		_, err := client.PublishViewContext(ctx, sdk.PublishViewContextRequest{
			UserID: string(x.user), View: sdk.HomeTabViewRequest{Type: sdk.VTHomeTab, Blocks: sdk.Blocks{BlockSet: blocks}},
		})
		return err
	})
}
