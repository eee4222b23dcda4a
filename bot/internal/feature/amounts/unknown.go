package amounts

import (
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/species"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// claimNames takes the unknown words that are, or belong to, a species' name.
func (r *reading) claimNames(p *lang.Printer, ofTrees bool) {
	if len(r.unknown) > maxParts {
		return // It is prose, and a near miss costs too much to try on all of it.
	}
	r.unknown = slices.DeleteFunc(r.unknown, func(words run) bool {
		for _, it := range r.parts {
			if r.qualifies(p, words, it) {
				it.name = run{min(words.first, it.name.first), max(words.end, it.name.end)}
				it.typed, it.candidates = r.message.Span(it.name.first, it.name.end), nil
				return true
			}
		}
		it := r.unnamedAt(words)
		if it == nil {
			return false
		}
		typed := r.message.Span(words.first, words.end)
		before, after := r.message.At(words.first-1), r.message.At(words.end)
		if before.Is("link.in") && place.Recognise(typed) != place.NotAPlace {
			return false // "in Berlin"
		}
		counted := it.size != nil && it.size.End == words.first
		if counted && len(r.parts) > 1 && r.message.At(words.first-2).Is("link.whose") {
			return false // "10 lindens for 3 schools"
		}
		// "How many baobabs" and "in baobabs" ask for an answer in something.
		asked := len(r.masses) > 0 && !r.says("topic.trees") && (before.Is("want.count") || before.Is("link.in") && words.end == len(r.message.Tokens))
		next := r.ahead(words.end)
		last := !before.Is("link.whose") && (next.Kind != text.Word || next.Raw == "" || next.Is("topic.uptake")) && r.afterMasses(words)
		if asked || ofTrees && (counted || after.Is("topic.trees") || last) || len(typed) > 3 && (counted || last || len(typed) > 5) && species.Close(typed, p.Tag()) != nil {
			it.name, it.typed = words, typed
		}
		return it.name == words
	})
}

// qualifies reports whether unknown words stand where they would make another
// species of a one-word name: "English oak", "Quercus robur", "chêne vert".
func (r *reading) qualifies(p *lang.Printer, words run, it *part) bool {
	if it.candidates == nil {
		return false
	}
	// A name of several words may have a slip in the one before: "nothern red oak".
	before, after := words.end == it.name.first, words.first == it.name.end
	if strings.ContainsAny(it.typed, " -") {
		return before && words.end-words.first == 1 && r.message.Language == lang.English
	}
	genus, _, _ := strings.Cut(string(it.candidates[0].Name), " ")
	side := p.String("amounts.adjective_side")
	if r.message.Language != p.Tag() {
		side = lang.For(r.message.Language).String("amounts.adjective_side")
	}
	if it.foreign {
		side = "both"
	}
	return before && side != "after" || after && (side != "before" || strings.EqualFold(genus, it.typed))
}

// unnamedAt returns the part that unknown words stand in, if it lacks a noun.
func (r *reading) unnamedAt(words run) *part {
	at := r.parts[0]
	for _, it := range r.parts {
		if it.size != nil && it.size.End <= words.first {
			at = it
		}
	}
	if at.named() || at.thing != "" || at.size != nil && at.size.Dimension != measure.Count {
		return nil
	}
	return at
}

func (r *reading) afterMasses(words run) bool {
	return len(r.masses) == 0 || r.masses[len(r.masses)-1].End <= words.first
}

// substance returns a mass that is of something else: "5 kg of beef".
func (r *reading) substance(ofTrees bool) (typed string, found bool) {
	for _, mass := range r.masses {
		at := mass.End
		of := r.message.At(at).Is("link.of")
		if of {
			at++
		}
		token := r.message.At(at)
		_, thing := token.In("thing")
		unknown := slices.ContainsFunc(r.unknown, func(words run) bool { return words.first == at })
		if !mass.Gas && (unknown && (of || !ofTrees) || of && thing) {
			return r.message.Text[mass.Number.Start:token.End], true
		}
	}
	return "", false
}
