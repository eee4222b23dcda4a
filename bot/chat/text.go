package chat

// Style says where a span of text came from, and so how it may be shown.
type Style int

const (
	// Plain is the bot's own wording. It holds no markup.
	Plain Style = iota
	// Example is something that a user could type, best shown as code.
	Example
	// Quoted came from a user or a file. It must never ping, link or format.
	Quoted
	// Mention holds a UserID, to be shown as that person's name without a ping.
	Mention
)

// Span is a run of text in one style.
type Span struct {
	Style Style
	Value string
}

// Text is one line of a reply.
type Text []Span

// Say makes text of the bot's own wording.
func Say(s string) Text { return Text{{Plain, s}} }

// Quote makes text of what a user or a file supplied.
func Quote(s string) Text { return Text{{Quoted, s}} }

// String joins the spans with no styling or escaping.
func (t Text) String() string {
	if len(t) == 1 {
		return t[0].Value
	}
	var room [128]byte
	joined := room[:0]
	for _, span := range t {
		joined = append(joined, span.Value...)
	}
	return string(joined)
}
