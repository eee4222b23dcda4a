package slack

import (
	"cmp"
	"slices"
	"strings"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	// pageSize keeps a message well under msg_blocks_too_long, whose threshold
	// Slack does not publish.
	pageSize = 7000
	// A header is large type: a longer one fills a phone's screen.
	maxHeader = 80
	cellGap   = "  ·  "
)

var (
	bold = &sdk.RichTextSectionTextStyle{Bold: true}
	code = &sdk.RichTextSectionTextStyle{Code: true}
)

// layout turns a reply into as many messages as it needs. Nothing but a label
// is ever cut short.
type layout struct {
	tag   tag
	names names
	words *lang.Printer

	pages  []message
	blocks []sdk.Block
	// spoken is the page's text, for notifications and screen readers.
	spoken strings.Builder
	size   int
	// runs is the rich text block being written, whose text Slack never parses.
	runs      []sdk.RichTextSectionElement
	blockSize int
	serial    int
}

// render lays a reply out as one message or more. The buttons are on the last.
func render(reply chat.Reply, tag tag, names names) []message {
	l := layout{tag: tag, names: names, words: lang.For(reply.Language)}
	l.headline(reply)
	for _, row := range reply.Rows {
		l.row(row)
	}
	for _, note := range reply.Notes {
		l.note(note)
	}
	l.choices(reply.Choices)
	l.buttons(reply.Buttons, len(reply.Choices) == 0)
	l.endPage()
	return l.pages
}

func lineSize(cells ...chat.Text) (size int) {
	for _, cell := range cells {
		size += len(cellGap)
		for _, span := range cell {
			size += len(span.Value)
		}
	}
	return size
}

// headline is large type only above rows, so that every reply has some rich
// text: Slack refuses an edit that takes a message's rich text away.
func (l *layout) headline(reply chat.Reply) {
	text := l.names.spell(reply.Headline)
	switch {
	case text == "":
	case isResult(reply.Kind) && len(reply.Rows) > 0 && fit.Length(text) <= maxHeader && !hasStyle(reply.Headline, chat.Example):
		l.add(sdk.NewHeaderBlock(plainText(text, 2*maxHeader)), text)
	case isResult(reply.Kind) || len(reply.Rows) > 0 && fit.Length(text) <= 2*maxHeader:
		l.startLine(len(text))
		l.spans(reply.Headline, bold)
		l.endRichText()
	default:
		l.startLine(len(text))
		l.spans(reply.Headline, nil)
		l.endRichText()
	}
}

func isResult(kind chat.Kind) bool {
	return kind != chat.Question && kind != chat.Error && kind != chat.Info
}

func hasStyle(text chat.Text, style chat.Style) bool {
	return slices.ContainsFunc(text, func(span chat.Span) bool { return span.Style == style })
}

// row writes cells on one line, which wraps on a phone where a table would
// scroll. A closing figure is bold, to be found at a glance.
func (l *layout) row(row chat.Row) {
	l.startLine(len(row.Icon) + lineSize(row.Cells...))
	if row.Icon != "" {
		l.write(row.Icon, nil)
		l.write(" ", nil)
	}
	gap := ""
	for i, cell := range row.Cells {
		if len(cell) == 0 || len(cell) == 1 && cell[0].Value == "" {
			continue
		}
		l.write(gap, nil)
		if i > 0 && i == len(row.Cells)-1 && fit.IsFigure(cell) {
			l.spans(cell, bold)
		} else {
			l.spans(cell, nil)
		}
		gap = cellGap
	}
}

// startLine begins a line of about this size, in a new block if that keeps it whole.
func (l *layout) startLine(size int) {
	if l.blockSize+size >= maxText {
		l.endRichText()
	}
	if len(l.runs) > 0 {
		l.write("\n", nil)
	} else {
		l.makeRoom(min(size, maxText))
	}
}

func (l *layout) spans(text chat.Text, style *sdk.RichTextSectionTextStyle) {
	for _, span := range text {
		switch {
		case span.Style == chat.Example:
			l.write(defuse(span.Value), code)
		case span.Style == chat.Plain && strings.Contains(span.Value, "://"):
			l.writeLinked(defuse(span.Value), style)
		default:
			l.write(defuse(l.names.of(span)), style)
		}
	}
}

// writeLinked makes links of the addresses in the bot's own words, which rich
// text would show as mere text.
func (l *layout) writeLinked(text string, style *sdk.RichTextSectionTextStyle) {
	for at := fit.Link.FindStringIndex(text); at != nil && at[1]-at[0] < maxText; at = fit.Link.FindStringIndex(text) {
		address := text[at[0]:at[1]]
		if l.write(text[:at[0]], style); l.blockSize+len(address) > maxText {
			l.endRichText()
		}
		if len(l.runs) == 0 {
			l.makeRoom(maxText)
			l.say("")
		}
		l.runs = append(l.runs, sdk.NewRichTextSectionLinkElement(address, "", nil))
		l.spoken.WriteString(address)
		l.blockSize += len(address)
		text = text[at[1]:]
	}
	l.write(text, style)
}

// write adds to the rich text block, going on in a new one when it is full.
func (l *layout) write(text string, style *sdk.RichTextSectionTextStyle) {
	for text != "" {
		if len(l.runs) == 0 {
			l.makeRoom(maxText)
			l.say("")
		}
		var head string
		if head, text = fit.Cut(text, maxText-l.blockSize); head != "" {
			l.addRun(head, style)
			l.spoken.WriteString(head)
			l.blockSize += len(head)
		}
		if text != "" {
			l.endRichText()
		}
	}
}

// addRun lengthens the last run if that has the same style.
func (l *layout) addRun(text string, style *sdk.RichTextSectionTextStyle) {
	if n := len(l.runs); n > 0 {
		if last, ok := l.runs[n-1].(*sdk.RichTextSectionTextElement); ok && last.Style == style {
			last.Text += text
			return
		}
	}
	l.runs = append(l.runs, sdk.NewRichTextSectionTextElement(text, style))
}

func (l *layout) endRichText() {
	if len(l.runs) > 0 {
		l.blocks = append(l.blocks, sdk.NewRichTextBlock("", sdk.NewRichTextSection(l.runs...)))
		l.size += l.blockSize
	}
	l.runs, l.blockSize = nil, 0
}

// note writes small print. Only a note with examples and no user's text in it
// is mrkdwn, which has no way to escape its own marks.
func (l *layout) note(note chat.Text) {
	text := defuse(l.names.spell(note))
	if marked, ok := asMrkdwn(note); ok {
		l.add(sdk.NewContextBlock("", &sdk.TextBlockObject{Type: sdk.MarkdownType, Text: marked, Verbatim: true}), text)
		return
	}
	for text != "" {
		var head string
		head, text = fit.Cut(text, maxText)
		l.add(sdk.NewContextBlock("", plainText(head, maxText)), head)
	}
}

func asMrkdwn(note chat.Text) (string, bool) {
	if !hasStyle(note, chat.Example) {
		return "", false
	}
	var marked strings.Builder
	for _, span := range note {
		switch {
		case span.Style == chat.Quoted || span.Style == chat.Mention || strings.ContainsAny(span.Value, "*_~`@<"):
			return "", false
		case span.Style == chat.Example:
			marked.WriteString("`" + escape(span.Value) + "`")
		default:
			marked.WriteString(escape(span.Value))
		}
	}
	return marked.String(), marked.Len() <= maxText
}

func (l *layout) add(b sdk.Block, text string) {
	l.endRichText()
	l.makeRoom(len(text))
	l.blocks = append(l.blocks, b)
	l.size += len(text)
	if text != "" {
		l.say(defuse(text))
	}
}

// say starts a line of the spoken text.
func (l *layout) say(text string) {
	if l.spoken.Len() > 0 {
		l.spoken.WriteByte('\n')
	}
	l.spoken.WriteString(text)
}

// makeRoom turns the page unless a block of this size fits on it.
func (l *layout) makeRoom(size int) {
	if len(l.blocks) == maxBlocks || len(l.blocks) > 0 && size > 0 && l.size+size > pageSize {
		l.endPage()
	}
}

func (l *layout) endPage() {
	l.endRichText()
	l.pages = append(l.pages, message{Text: notification(cmp.Or(l.spoken.String(), "…")), Blocks: l.blocks})
	l.blocks, l.size = nil, 0
	l.spoken.Reset()
}
