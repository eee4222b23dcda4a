package grammar

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

func variantIn(token *text.Token) trip.Variant {
	class, _ := token.In("class")
	fuel, _ := token.In("fuel")
	size, _ := token.In("size")
	service, _ := token.In("service")
	return trip.Variant{
		Class: journey.Class(class), Fuel: journey.Fuel(fuel), Size: journey.Size(size), Service: journey.Service(service),
		CarAboard: token.Is("aboard"), Eurostar: token.Is("eurostar"),
	}
}

func isMode(token *text.Token) bool { return has(token, "mode") }

// vehicle reads a mode or a variant, and reports whether the token was one.
func (r *reader) vehicle(token *text.Token, i int) bool {
	mode, strong := token.In("mode")
	if !strong {
		mode, _ = token.In("verb")
	}
	shared, _ := token.In("shared")
	it := item{kind: modeItem, first: i, end: i + 1, mode: journey.Mode(mode), variant: variantIn(token), weak: !strong, shared: trip.Sharing(shared)}
	previous := r.last(1)
	if class, ok := token.In("closing"); ok && r.flown && (i+1 == len(r.Tokens) || has(r.At(i+1), "way")) {
		it.variant.Class = journey.Class(class) // "fly LHR to SIN first"
	}
	if it.mode == journey.Car && r.accompanied && r.endsAt(i+1) && r.lastMode() == journey.Ferry {
		mode, it.variant = "", trip.Variant{CarAboard: true}
	}
	switch {
	case mode == "" && it.variant == trip.Variant{}:
		return false
	case strong && token.Is(text.Noise) && strings.EqualFold(token.Raw, token.Folded) && (i == 0 || !capital(token.Raw)):
		// Without its accent or capital it is the other word: "fahre", not "Fähre".
		return false
	case r.negated:
		r.remark(trip.Unused, i, i+1)
		r.negated = false
		return true
	case mode == "", it.variant.Class != "" && previous.mode == journey.Plane && previous.kind == modeItem:
		// The second is "fly coach".
		it.kind, it.mode, it.variant.Service = variantItem, "", ""
		r.add(it)
		return true
	case previous.kind == modeItem && r.between(previous.end, i, "or"):
		r.out.Compare = true
	}
	if it.variant.Class = ""; it.variant != it.variant.For(it.mode) {
		r.remark(trip.NoEffect, i, i+1)
	}
	it.variant = it.variant.For(it.mode)
	// Words before a vehicle describe it: "small electric car".
	for ; previous.kind == variantItem && previous.end == it.first && previous.variant.Fits(it.mode); previous = r.last(1) {
		it.variant, it.first = it.variant.Or(previous.variant), previous.first
		r.items = r.items[:len(r.items)-1]
	}
	r.add(it)
	return true
}

func (r *reader) lastMode() journey.Mode {
	for _, it := range slices.Backward(r.items) {
		if it.kind == modeItem {
			return it.mode
		}
	}
	return ""
}

// maxLookups bounds a message's searches for misspellings.
const maxLookups = 24

// misspelt reads an unknown word that is a slip away from one of the
// vocabulary. A class, a fuel or "return" is taken and echoed; a mode is left
// for the user to confirm.
func (r *reader) misspelt(i int) bool {
	word := r.Tokens[i].Folded
	if r.lookups++; r.lookups > maxLookups || len(word) < 3 {
		return false
	}
	const shortestTaken = 6
	switch concept, family := lexicon.NearestIn(word, "mode", "verb", "class", "fuel", "way"); {
	case family == "mode" || family == "verb":
		mode, _ := concept.Member(family)
		r.add(item{kind: strangeItem, first: i, end: i + 1, mode: journey.Mode(mode)})
	case family != "" && len(word) >= shortestTaken && (family != "way" || concept == "way.return"):
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.Corrected, Typed: r.Tokens[i].Raw, Meant: concept})
		r.Tokens[i].Senses = []lang.Concept{concept}
		r.concept(i)
	default:
		return false
	}
	return true
}
