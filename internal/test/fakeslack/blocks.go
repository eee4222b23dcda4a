package fakeslack

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf16"
)

// maxMessageSize stands for the unpublished threshold of msg_blocks_too_long.
// It is the limit of the markdown block, the largest that Slack publishes.
const maxMessageSize = 12_000

// node is any Block Kit block, element or text object.
type node struct {
	Type string
	// Text is a string in a text object and a text object elsewhere.
	Text                      json.RawMessage
	Style                     json.RawMessage
	Verbatim, Optional        bool
	Value, URL                string
	Elements, Fields, Options []node
	Element, Accessory        *node
	Label, Hint, Placeholder  *node
	BlockID                   string               `json:"block_id"`
	ActionID                  string               `json:"action_id"`
	AltText                   string               `json:"alt_text"`
	AccessibilityLabel        string               `json:"accessibility_label"`
	MaxLength                 int                  `json:"max_length"`
	SlackFile                 *struct{ ID string } `json:"slack_file"`
}

func (n node) string() (text string) {
	_ = json.Unmarshal(n.Text, &text)
	return text
}

func (n node) child() (child *node) {
	_ = json.Unmarshal(n.Text, &child)
	return child
}

// reader checks blocks against Slack's limits and notes what they show.
type reader struct {
	files    map[string]*File
	post     Post
	lines    []string
	size     int
	problems []string
	// unscanned is set by an image whose file is not available.
	unscanned bool
}

var (
	entities    = strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">")
	bracketPing = regexp.MustCompile(`<[@!][^>]+>`)
	barePing    = regexp.MustCompile(`@(here|channel|everyone)\b`)
)

// units is the strictest reading of a length: UTF-16 units, after escaping.
func units(s string) int { return len(utf16.Encode([]rune(s))) }

func (r *reader) fail(format string, args ...any) {
	r.problems = append(r.problems, fmt.Sprintf(format, args...))
}

func (r *reader) limit(what, text string, least, most int) {
	r.count(what+" characters", units(text), least, most)
}

func (r *reader) count(what string, n, least, most int) {
	if n < least || n > most {
		r.fail("%d %s, want %d to %d", n, what, least, most)
	}
}

func (r *reader) findPings(text string, verbatim bool) {
	r.post.Pings = append(r.post.Pings, bracketPing.FindAllString(text, -1)...)
	if !verbatim {
		r.post.Pings = append(r.post.Pings, barePing.FindAllString(text, -1)...)
	}
}

func (r *reader) markup(text string, verbatim bool) string {
	if text != "" {
		r.post.Markup = append(r.post.Markup, text)
	}
	r.findPings(text, verbatim)
	return entities.Replace(text)
}

func (r *reader) text(what string, n *node, most int) string {
	if n == nil || n.Type != "plain_text" && n.Type != "mrkdwn" {
		r.fail("%s is not a text object", what)
		return ""
	}
	text := n.string()
	r.limit(what, text, 1, most)
	r.size += units(text)
	if n.Type == "mrkdwn" {
		return r.markup(text, n.Verbatim)
	}
	return text
}

func (r *reader) plain(what string, n *node, most int) string {
	if n != nil && n.Type != "plain_text" {
		r.fail("%s must be plain_text", what)
	}
	return r.text(what, n, most)
}

func (r *reader) blocks(raw string, most int) {
	if raw == "" {
		return
	}
	var blocks []node
	if err := json.Unmarshal([]byte(raw), &blocks); err != nil {
		r.fail("blocks: %v", err)
	}
	r.post.Blocks = json.RawMessage(raw)
	r.count("blocks", len(blocks), 0, most)
	seen := map[string]bool{}
	for _, block := range blocks {
		r.limit("block_id", block.BlockID, 0, 255)
		r.unique("block_id", block.BlockID, seen)
		r.block(block)
	}
}

func (r *reader) unique(what, id string, seen map[string]bool) {
	if id != "" && seen[id] {
		r.fail("%s %q is repeated", what, id)
	}
	seen[id] = true
}

func (r *reader) block(b node) {
	switch b.Type {
	case "divider":
	case "header":
		r.lines = append(r.lines, r.plain("header", b.child(), 150))
	case "section":
		if b.Text != nil || len(b.Fields) == 0 {
			r.lines = append(r.lines, r.text("section", b.child(), 3000))
		}
		r.count("fields", len(b.Fields), 0, 10)
		for _, field := range b.Fields {
			r.lines = append(r.lines, r.text("field", &field, 2000))
		}
		if b.Accessory != nil {
			r.button(b.BlockID, *b.Accessory)
		}
	case "context":
		r.count("context elements", len(b.Elements), 1, 10)
		for _, element := range b.Elements {
			r.lines = append(r.lines, r.text("context", &element, 3000))
		}
	case "rich_text":
		r.post.rich = true
		r.count("rich text sections", len(b.Elements), 1, maxMessageSize)
		for _, section := range b.Elements {
			r.richText(section)
		}
	case "actions":
		r.count("actions", len(b.Elements), 1, 25)
		seen := map[string]bool{}
		for _, element := range b.Elements {
			r.unique("action_id", element.ActionID, seen)
			r.button(b.BlockID, element)
		}
	case "image":
		r.limit("alt_text", b.AltText, 1, 2000)
		r.unscanned = r.unscanned || b.SlackFile == nil || r.files[b.SlackFile.ID] == nil || !r.files[b.SlackFile.ID].completed
		r.post.Images = append(r.post.Images, b.AltText)
	case "input":
		r.input(b)
	default:
		r.fail("unknown block %q", b.Type)
	}
}

func (r *reader) richText(section node) {
	if section.Type != "rich_text_section" || len(section.Elements) == 0 {
		r.fail("empty or unknown rich text part %q", section.Type)
	}
	var line strings.Builder
	for _, element := range section.Elements {
		switch element.Type {
		case "text":
			r.limit("rich text", element.string(), 1, maxMessageSize)
			line.WriteString(element.string())
		case "link":
			r.limit("link", element.URL, 1, 3000)
			line.WriteString(element.URL)
			r.post.Links = append(r.post.Links, element.URL)
		case "user", "usergroup", "broadcast":
			r.post.Pings = append(r.post.Pings, element.Type)
		default:
			r.fail("unknown rich text element %q", element.Type)
		}
	}
	r.size += units(line.String())
	r.lines = append(r.lines, line.String())
}

func (r *reader) button(blockID string, n node) {
	if n.Type != "button" {
		r.fail("unknown element %q", n.Type)
	}
	r.limit("action_id", n.ActionID, 0, 255)
	r.limit("button value", n.Value, 0, 2000)
	r.limit("accessibility_label", n.AccessibilityLabel, 0, 75)
	label := r.plain("button text", n.child(), 75)
	r.post.Buttons = append(r.post.Buttons, Button{
		Label: cmp.Or(n.AccessibilityLabel, label), Value: n.Value, Style: strings.Trim(string(n.Style), `"`),
		blockID: blockID, actionID: n.ActionID,
	})
}

func (r *reader) input(b node) {
	if b.Element == nil {
		r.fail("input without an element")
		return
	}
	element := *b.Element
	input := Input{ID: b.BlockID, Label: r.plain("label", b.Label, 2000), Type: element.Type, Optional: b.Optional, actionID: element.ActionID}
	r.limit("action_id", element.ActionID, 0, 255)
	if b.Hint != nil {
		r.plain("hint", b.Hint, 2000)
	}
	if element.Placeholder != nil {
		r.plain("placeholder", element.Placeholder, 150)
	}
	switch element.Type {
	case "plain_text_input":
		r.count("max_length", element.MaxLength, 0, 3000)
	case "external_select":
	case "static_select":
		input.Options = r.options(element.Options, 1)
	default:
		r.fail("unknown input %q", element.Type)
	}
	r.post.Inputs = append(r.post.Inputs, input)
}

func (r *reader) options(nodes []node, least int) []Option {
	r.count("options", len(nodes), least, 100)
	var options []Option
	seen := map[string]bool{}
	for _, option := range nodes {
		r.limit("option value", option.Value, 1, 75)
		r.unique("option value", option.Value, seen)
		options = append(options, Option{r.plain("option text", option.child(), 75), option.Value})
	}
	return options
}
