package slack

import (
	fastjson "github.com/goccy/go-json"
	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
)

// Slack's limits, in UTF-16 units where they are lengths.
const (
	maxBlocks       = 50
	maxViewBlocks   = 100
	maxNotification = 3000
	maxText         = 3000
	maxLabel        = 75
	maxPlaceholder  = 150
	maxTitle        = 24
	maxOptions      = 100
	maxAlt          = 1000
)

// maxEditBytes is the most that chat.update takes as text. Any message may become an edit.
const maxEditBytes = 4000

// message is the content of a post, as a response URL or an ack takes it. The
// SDK's messages cannot turn mrkdwn off.
type message struct {
	// Text is what notifications and screen readers give.
	Text   string      `json:"text,omitempty"`
	Blocks []sdk.Block `json:"blocks,omitempty"`
	// Mrkdwn and Unfurl are always sent, and always false.
	Mrkdwn       bool           `json:"mrkdwn"`
	Unfurl       bool           `json:"unfurl_links"`
	ResponseType string         `json:"response_type,omitempty"`
	Thread       chat.MessageID `json:"thread_ts,omitempty"`
	// Replace is always sent, since its default after a click is true.
	Replace bool `json:"replace_original"`
}

// encode is for the package's own types, which always have a JSON form. With
// encoding/json a slash command under load takes 3% more CPU, and 7% more
// again if the bot's turns use it too.
func encode(value any) []byte {
	encoded, err := fastjson.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// plainText turns emoji off, or Slack would draw :name: as a picture.
func plainText(text string, limit int) *sdk.TextBlockObject {
	return sdk.NewTextBlockObject(sdk.PlainTextType, fit.Clip(defuse(text), limit), false, false)
}
