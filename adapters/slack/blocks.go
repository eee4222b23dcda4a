package slack

import (
	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
)

// The Block Kit that the adapter sends. The SDK's own types take several times
// as long to encode, which would show in every reply.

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

// message is the content of a post, as a response URL or an ack takes it.
type message struct {
	// Text is what notifications and screen readers give.
	Text   string  `json:"text,omitempty"`
	Blocks []block `json:"blocks,omitempty"`
	// Mrkdwn and Unfurl are always sent, and always false.
	Mrkdwn       bool           `json:"mrkdwn"`
	Unfurl       bool           `json:"unfurl_links"`
	ResponseType string         `json:"response_type,omitempty"`
	Thread       chat.MessageID `json:"thread_ts,omitempty"`
	// Replace is always sent, since its default after a click is true.
	Replace bool `json:"replace_original"`
	Delete  bool `json:"delete_original,omitempty"`
}

// The response types.
const (
	ephemeral = "ephemeral"
	inChannel = "in_channel"
)

type block struct {
	Type    string      `json:"type"`
	BlockID string      `json:"block_id,omitempty"`
	Text    *textObject `json:"text,omitempty"`
	// Elements is a []richSection, a []textObject or a []button.
	Elements  any     `json:"elements,omitempty"`
	Accessory *button `json:"accessory,omitempty"`
	*inputFields
	*imageFields
}

func (b block) BlockType() sdk.MessageBlockType { return sdk.MessageBlockType(b.Type) }
func (b block) ID() string                      { return b.BlockID }

func sdkBlocks(blocks []block) sdk.Blocks {
	set := make([]sdk.Block, len(blocks))
	for i, b := range blocks {
		set[i] = b
	}
	return sdk.Blocks{BlockSet: set}
}

type textObject struct {
	Type string `json:"type"`
	Text string `json:"text"`
	// Emoji is false for plain text, where Slack would draw :name: as a picture.
	Emoji    *bool `json:"emoji,omitempty"`
	Verbatim bool  `json:"verbatim,omitempty"`
}

var noEmoji = new(false)

func plainText(text string, limit int) *textObject { return new(plain(text, limit)) }

func plain(text string, limit int) textObject {
	return textObject{Type: "plain_text", Text: fit.Clip(defuse(text), limit), Emoji: noEmoji}
}

// richSection is a run of lines. Its text is never parsed, whatever it holds.
type richSection struct {
	Type     string    `json:"type"`
	Elements []richRun `json:"elements"`
}

type richRun struct {
	Type  string     `json:"type"`
	Text  string     `json:"text"`
	Style *richStyle `json:"style,omitempty"`
}

type richStyle struct {
	Bold bool `json:"bold,omitempty"`
	Code bool `json:"code,omitempty"`
}

var (
	bold = &richStyle{Bold: true}
	code = &richStyle{Code: true}
)

type button struct {
	Type     string      `json:"type"`
	Text     textObject  `json:"text"`
	ActionID string      `json:"action_id"`
	Value    chat.Action `json:"value"`
	Style    string      `json:"style,omitempty"`
	Spoken   string      `json:"accessibility_label,omitempty"`
}

type inputFields struct {
	Label    *textObject `json:"label"`
	Hint     *textObject `json:"hint,omitempty"`
	Element  input       `json:"element"`
	Optional bool        `json:"optional,omitempty"`
	// Dispatch sends the text when Enter is pressed.
	Dispatch bool `json:"dispatch_action,omitempty"`
}

type input struct {
	Type           string      `json:"type"`
	ActionID       string      `json:"action_id"`
	Placeholder    *textObject `json:"placeholder,omitempty"`
	Options        []option    `json:"options,omitempty"`
	MinQueryLength int         `json:"min_query_length,omitempty"`
}

type option struct {
	Text  *textObject `json:"text"`
	Value string      `json:"value"`
}

type imageFields struct {
	File struct {
		ID string `json:"id"`
	} `json:"slack_file"`
	Alt string `json:"alt_text"`
}
