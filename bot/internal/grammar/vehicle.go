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
	body, _ := token.In("body")
	return trip.Variant{
		Class: journey.Class(class), Fuel: journey.Fuel(fuel), Size: journey.Size(size), Service: journey.Service(service),
		CarAboard: token.Is("aboard"), Eurostar: token.Is("eurostar"), Body: journey.Body(body),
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
	if token.Is("label") && it.mode != journey.Plane && r.lastMode() == journey.Train && (r.At(i+1).Kind == text.Number && !r.isCounting(i+1) || len(r.At(i+1).Raw) == 1 && capital(r.At(i+1).Raw)) {
		return true // "coach 12"
	}
	if it.variant.Class != "" && r.took(i, asWord) {
		mode, strong = "", false // "a coach ticket on that flight"
	}
	switch {
	case mode == "" && it.variant == trip.Variant{}:
		return r.hint(token, i)
	case strong && !r.isVehicleWord(token, i):
		r.out.Chatter++
		return !token.Is("from")
	case mode == "", it.variant.Class != "" && previous.mode == journey.Plane && previous.kind == modeItem:
		// The second is "fly coach".
		it.kind, it.mode, it.variant.Service = variantItem, "", ""
		r.add(it)
		return true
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
	r.takeRole(i) // "flew out of"
	return true
}

// isVehicleWord judges a mode that may be another word. Without its accent,
// "Fähre" is likelier "fahre".
func (r *reader) isVehicleWord(token *text.Token, i int) bool {
	if token.Is(text.Noise) && token.Is("mode.ferry") && r.Language != lang.English && !token.Foreign && strings.EqualFold(token.Raw, token.Folded) && (i == 0 || !capital(token.Raw)) {
		return r.takes(i, asMode)
	}
	return !r.took(i, asWord)
}

// doubtMode offers as a plain word a mode that has found no route, if it can be
// one: "run", or "ice" in English.
func (r *reader) doubtMode(g *group) {
	const short = 4
	token := r.At(g.modeAt)
	if g.Mode != "" && !g.Routed() && !g.Back && !r.listing && !r.At(g.modeAt-1).Is("by") && !token.Is("mode.ferry") &&
		(token.Is(text.Noise) || r.flown && has(token, "class") || token.Foreign && len(token.Folded) <= short) {
		r.takes(g.modeAt, asWord)
	}
}

// hint reads a word that suggests a mode. One that only perhaps does is asked about.
func (r *reader) hint(token *text.Token, i int) bool {
	if mode, ok := token.In("perhaps"); ok {
		r.add(item{kind: strangeItem, first: i, end: i + 1, mode: journey.Mode(mode), weak: true})
		return true
	}
	mode, ok := token.In("hint")
	if token.Is("airline") {
		mode, ok = string(journey.Plane), true
	}
	if ok {
		role := r.role
		r.add(item{kind: hintItem, first: i, end: i + 1, mode: journey.Mode(mode)})
		if role == via {
			r.role = role
		}
		r.takeRole(i) // "layover in"
	}
	return ok
}

func (r *reader) lastMode() journey.Mode {
	for _, it := range slices.Backward(r.items) {
		if it.kind == modeItem {
			return it.mode
		}
	}
	return ""
}

// mostSlips bounds a message's searches for misspelt words.
const mostSlips = 32

// misspelt reads an unknown word that is a slip away from one of the
// vocabulary. A class, a fuel or "return" is taken and echoed; a mode is left
// for the user to confirm.
func (r *reader) misspelt(i int) bool {
	word := r.Tokens[i].Folded
	if r.slips++; r.slips > mostSlips || r.listing || len(word) < 3 {
		return false
	}
	const shortestTaken = 6
	switch concept, family := lexicon.NearestIn(word, "mode", "verb", "class", "fuel", "way"); {
	case family == "mode" || family == "verb":
		mode, _ := concept.Member(family)
		r.add(item{kind: strangeItem, first: i, end: i + 1, mode: journey.Mode(mode), weak: true})
	case family != "" && len(word) >= shortestTaken && (family != "way" || concept == "way.return"):
		r.out.Remarks = append(r.out.Remarks, trip.Remark{Kind: trip.Corrected, Typed: r.Tokens[i].Raw, Meant: concept})
		r.Tokens[i].Senses = []lang.Concept{concept}
		r.concept(i)
		r.Tokens[i].Senses = nil
	default:
		return false
	}
	return true
}
