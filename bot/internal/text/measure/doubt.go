package measure

import "github.com/lindenbot/linden/bot/internal/text"

// Doubtful reports whether token i, which no quantity took, may change a figure:
// a negation, a multiple, a share or a rate. afterQuantity says that a quantity
// ends at i. The lexicon has to include the area "doubt".
func Doubtful(m *text.Message, i int, afterQuantity bool) bool {
	token := m.At(i)
	_, scale := token.In("scale")
	// The short words of one language turn up in the others.
	own := !token.Foreign || len(token.Raw) > 3
	return own && (token.Is("doubt.always") || afterQuantity && token.Is("doubt.after")) || token.Is("per.other") || scale && own
}

// Phrase is token i as it was typed, with the word after it if it needs one: "per person".
func Phrase(m *text.Message, i int) string {
	if m.At(i).Is("doubt.after") && i+1 < len(m.Tokens) && m.At(i+1).Kind == text.Word && !m.At(i+1).Is(text.Noise) {
		return m.Span(i, i+2)
	}
	return m.At(i).Raw
}
