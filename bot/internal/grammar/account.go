package grammar

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
)

// Every token ends in one of three ways. It is used, by an item that takes a
// slot. It is harmless: noise, a date, a price, or a word that counts nothing.
// Or it is unexplained, and a person is asked before any figure is given.

// setAside notes words that are known to count nothing, so that the reply shows them.
func (r *reader) setAside(first, end int) { r.remark(trip.Unused, first, end) }

func (r *reader) remark(kind trip.RemarkKind, first, end int) {
	r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: kind, Typed: r.Span(first, end)})
}

// unexplained notes words that could change the figure. A number is kept, since
// the question offers to take it as people or times.
func (r *reader) unexplained(first, end int) {
	remark := trip.Remark{Kind: trip.Unexplained, Typed: r.Span(first, end)}
	if token := r.At(first); token.Kind == text.Number {
		remark.Value = token.Value
	}
	r.out.Remarks = append(r.out.Remarks, remark)
}

// bearsOnFigure reports whether a word is one of quantity or frequency. If no
// rule has taken it, it is unexplained.
func (r *reader) bearsOnFigure(i int) bool {
	token, next := &r.Tokens[i], r.At(i+1)
	switch {
	case token.Is(text.Noise), roleOf(token) != noRole:
		return false
	case token.Is("every"):
		return next.Kind == text.Word && next.Raw != "" && !isMode(next) // not "100 km each"
	case token.Is("minus"):
		return next.Kind != text.Mark && next.Raw != "" && !has(next, "hint") && !has(r.At(i+2), "hint") // not "except Delta"
	}
	return token.Is("vague") || has(token, "consumption")
}

// wordsAfter returns the end of the few plain words from token i on, which give
// an unexplained word its context.
func (r *reader) wordsAfter(i int) int {
	const most = 2
	end := i
	for end < i+most && (r.At(end).Unknown() && !capital(r.At(end).Raw) || r.At(end).Is("month") || isDay(r.At(end))) {
		end++
	}
	return end
}

func (r *reader) fault(kind trip.RemarkKind, first, end int) {
	if r.out.Fault.Kind == "" {
		r.out.Fault = trip.Remark{Kind: kind, Typed: strings.TrimSpace(r.Span(first, end))}
	}
}

// echo has the reply say how digits were read that another locale reads otherwise.
func (r *reader) echo(i int) {
	if token := &r.Tokens[i]; token.Ambiguous {
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.ReadAs, Typed: token.Raw, Value: token.Value})
	}
}
