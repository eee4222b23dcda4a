package amounts

import (
	"slices"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/calc/equivalent"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
)

// mine reports whether the message is about amounts and trees, and not a journey
// or small talk. commanded says that it began with one of the feature's commands.
// A tree's name alone is weak evidence, since it may be a town's or a person's.
func (r *reading) mine(commanded bool) bool {
	topic := commanded || r.says("topic.trees", "topic.plant", "topic.uptake", "topic.equivalents")
	named, counted := r.anyPart((*part).named), r.anyPart(r.countsTrees)
	things := r.anyPart(func(p *part) bool { return p.thing != "" && p.thing != string(equivalent.CarYears) })
	cars := r.anyPart(func(p *part) bool { return p.thing == string(equivalent.CarYears) })
	fuel := r.anyPart(func(p *part) bool { return isFuel(equivalent.ID(p.thing)) })
	distance := r.anyPart(func(p *part) bool {
		return p.size != nil && p.size.Dimension == measure.Length && p.thing != string(equivalent.RoadsideKm)
	})
	words := 0
	for _, unknown := range r.unknown {
		words += unknown.end - unknown.first
	}
	switch gas := slices.ContainsFunc(r.masses, func(q measure.Quantity) bool { return q.Gas }); {
	case distance && (!things || fuel) && !counted:
		return false
	case cars && !commanded && len(r.masses) == 0 && len(r.spans) == 0 && !r.says("span.one", "per.year"):
		return false
	case counted && r.says("topic.plant") && (commanded || !r.travels()):
		return true
	case len(r.masses) == 0 && r.routed():
		return false
	case fuel && len(r.masses) == 0 && !commanded:
		// Without litres, "diesel" describes a car.
		return r.says("volume.l", "volume.gal") || slices.ContainsFunc(r.quantities, func(q measure.Quantity) bool {
			return q.Dimension == measure.Volume && q.Per != measure.PerOther
		})
	case words == 0:
		return topic || counted || len(r.masses) > 0 || !r.anyPart(func(p *part) bool { return p.foreign })
	case r.travels():
		// "My flight emitted 500 kg of CO₂" is an amount; "fly with 20 kg" is not.
		return len(r.masses) > 0 && len(r.quantities) == len(r.masses)+len(r.spans) && (gas || topic && words == 1)
	case len(r.masses) > 0:
		return topic || gas || things || r.price != nil || r.says("gas.co2", "gas.carbon") || len(r.unknown) == 1
	case len(r.quantities) > 0 && (things || counted && (topic || r.leadsWithCount())):
		return true
	case r.anyPart(func(p *part) bool { return p.size != nil && p.treeWord }):
		return true
	}
	planting := r.says("topic.plant") && len(r.quantities) > 0
	return planting || topic && (things || named) || commanded && len(r.unknown) == 1 && (words == 1 || len(r.quantities) > 0)
}

// countsTrees reports whether a part is a number with a tree's name just after
// it, but for a word or two that describe the tree.
func (r *reading) countsTrees(p *part) bool {
	if p.size == nil || p.size.Dimension != measure.Count || !p.named() {
		return false
	}
	if p.typed == "" {
		return true
	}
	between := r.message.Tokens[min(p.size.End, p.name.first):p.name.first]
	return p.size.End <= p.name.first && len(between) <= 2 &&
		!slices.ContainsFunc(between, func(token text.Token) bool {
			return token.Is("link.to") || token.Is("link.in") || token.Is("link.whose")
		})
}

// leadsWithCount reports whether the first quantity comes before any unknown
// word, and none parts it from a name that is also a place's: "14 lindens in our
// garden", and not "I ate 2 cherries" or "4 tickets Fresno".
func (r *reading) leadsWithCount() bool {
	first := r.unknown[0].first
	return r.quantities[0].End <= first && !r.anyPart(func(p *part) bool {
		return first < p.name.first && place.Recognise(p.typed) != place.NotAPlace
	})
}

// routed reports whether the message goes to a place: "Fresno to Denver".
func (r *reading) routed() bool {
	name := func(i int) bool {
		return r.message.At(i).Unknown() || r.anyPart(func(p *part) bool { return p.typed != "" && p.name.first == i })
	}
	for i := range r.message.Tokens {
		if !r.message.At(i).Is("link.to") || !name(i+1) || !name(i-1) && !r.message.At(i+1).Unknown() {
			continue
		}
		for end := i + 2; end <= i+4 && name(end-1); end++ {
			if place.Recognise(r.message.Span(i+1, end)) != place.NotAPlace {
				return true
			}
		}
	}
	return false
}

var verbs = text.NewFamilyLexicon("verb")

// travels reports whether the message names a mode, or says "drove" or "flew".
func (r *reading) travels() bool {
	return measure.Travel(r.masked, r.message.Language) || slices.ContainsFunc(verbs.Scan(r.masked, r.message.Language).Tokens, func(token text.Token) bool {
		mode, _ := token.In("verb")
		return !token.Foreign && slices.Contains(journey.Modes(), journey.Mode(mode))
	})
}
