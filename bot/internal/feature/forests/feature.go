// Package forests is the chat side of calc/forest: it reads a project from a
// message, asks for what is missing, and gives the totals, a chart and a table.
package forests

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/text/measure"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

const name turn.Name = "forest"

// The verbs, whose argument is a result's Ref.
const (
	showVerb    turn.Verb = "show"
	chartVerb   turn.Verb = "chart"
	csvVerb     turn.Verb = "csv"
	addVerb     turn.Verb = "add"
	detailsVerb turn.Verb = "why"
)

// Feature returns the feature.
func Feature() turn.Feature {
	again := func(want wants) turn.Handler {
		return recalled(func(t *turn.Turn, p plan) (chat.Reply, error) { return proceed(t, draft{Plan: p, Wants: want}, nil) })
	}
	return turn.Feature{
		Name:     name,
		Commands: map[lang.Concept]turn.Handler{"command.forest": command},
		Offer:    offer,
		Resume:   resume,
		Explain:  turn.Opening(name, explain),
		Actions: map[turn.Verb]turn.Handler{
			showVerb: again(wants{}), chartVerb: again(wants{Chart: true}), csvVerb: again(wants{CSV: true}),
			detailsVerb: recalled(explain),
			addVerb: recalled(func(t *turn.Turn, p plan) (chat.Reply, error) {
				before := p.clone()
				p.Areas = append(p.Areas, area{})
				return proceed(t, draft{Plan: p, Earlier: []plan{before}}, nil)
			}),
		},
	}
}

func recalled(handle func(*turn.Turn, plan) (chat.Reply, error)) turn.Handler {
	return turn.Recalling(turn.Opening(name, handle))
}

func command(t *turn.Turn, text string) (chat.Reply, error) {
	r := read(text, t.P.Tag(), "")
	// "Forest Hills to Boston" and "les trains" are no projects.
	if a := r.areas[0]; r.unknown != nil && !a.has(workSlot) && !a.has(areaSlot) && (len(strings.Fields(text)) > 1 || measure.Travel(text, t.P.Tag())) {
		return chat.Reply{}, turn.ErrPass
	}
	return begin(t, r, true)
}

var cued = measure.NewGate(map[string][]lang.Concept{"forest": {"work", "system"}})

func offer(t *turn.Turn, text string) (chat.Reply, error) {
	followUp := t.FollowsUp(name, text)
	if t.Request.Cited || !followUp && !cued(text) {
		return chat.Reply{}, turn.ErrPass
	}
	r := read(text, t.P.Tag(), "")
	a := r.areas[0]
	project := (a.has(workSlot) || a.has(systemSlot)) && (a.has(areaSlot) || r.unknown == nil && r.strays == nil)
	if !project && (!followUp || r.unknown != nil || r.strays != nil || len(a) == 0 && r.wants() == wants{}) {
		return chat.Reply{}, turn.ErrPass
	}
	return begin(t, r, project)
}

func (r *reading) wants() wants { return wants{Chart: r.said["want.chart"], CSV: r.said["want.csv"]} }

// adds reports whether the message adds to a project: "add …", "and …".
func (r *reading) adds() bool { return r.said["step.add"] || r.message.At(0).Is("numeral.and") }

// begin starts a project, or changes the last one. sure says that the message is about forests.
func begin(t *turn.Turn, r *reading, sure bool) (chat.Reply, error) {
	d := draft{Plan: plan{Year: t.Now.Year()}, Wants: r.wants()}
	first := r.areas[0]
	fresh := first.has(workSlot) || sure && first.has(areaSlot) || len(first) == 0 && d.Wants == wants{}
	if !fresh || r.adds() {
		result, err := t.Latest()
		if earlier, ok := turn.ContentOf[plan](result, name); ok {
			d.Plan = earlier
		}
		if err != nil && !errors.Is(err, turn.ErrAway) {
			return chat.Reply{}, err
		}
	}
	if d.Plan.Areas == nil && !sure {
		return chat.Reply{}, turn.ErrPass
	}
	at := len(d.Plan.Areas)
	if at > 0 && !fresh && (!r.adds() || !first.has(areaSlot)) {
		at--
		// A span alone changes the whole project's.
		for _, a := range d.Plan.Areas {
			if first.has(yearsSlot) && len(first) == 1 {
				a[yearsSlot] = first[yearsSlot]
			}
		}
	}
	return proceed(t, d, d.merge(t, r, at))
}

// merge puts what a message says into the area at an index, which may be a new
// one, and adds any further areas. It returns the notes on how it was read.
func (d *draft) merge(t *turn.Turn, r *reading, at int) []chat.Text {
	p := &d.Plan
	if at == len(p.Areas) {
		p.Areas = append(p.Areas, area{})
	}
	if r.areas[0].has(lossSlot) {
		delete(p.Areas[at], periodSlot)
	}
	maps.Copy(p.Areas[at], r.areas[0])
	p.Areas = slices.Insert(p.Areas, at+1, r.areas[1:]...)
	told := p.Areas[at : at+len(r.areas)]
	d.Strays = r.strays
	for i, a := range told {
		var before area
		if at+i > 0 && (a.has(areaSlot) || i > 0) {
			before = p.Areas[at+i-1]
		}
		a.inferWork(before)
		// One span may stand for several areas: the next that is given, else the last.
		for _, other := range slices.Concat(told[i:], told[max(i-1, 0):i]) {
			if !a.has(yearsSlot) && other.has(yearsSlot) {
				a[yearsSlot] = other[yearsSlot]
			}
		}
		for _, s := range slotsOf[protect] {
			if a.has(s) && a.has(workSlot) && !slices.Contains(slotsOf[a.work()], s) {
				d.Strays = append(d.Strays, a[s].Typed)
				delete(a, s)
			}
		}
	}
	var notes []chat.Text
	for _, number := range r.ambiguous[:min(len(r.ambiguous), 3)] {
		notes = append(notes, t.ReadAs(number))
	}
	if r.unknown != nil && !blame(told, r.unknown[len(r.unknown)-1]) {
		notes = append(notes, t.P.Text("amounts.note.left_out", lang.Quote("Typed", strings.Join(r.unknown, ", "))))
	}
	return notes
}

// inferWork names the work that an area's inputs imply, or else that of the area before.
func (a area) inferWork(before area) {
	implied := a.work()
	switch {
	case a.has(systemSlot) && implied != protect:
		implied = rehabilitate
	case implied != "":
	case a.has(lossSlot) || a.has(targetSlot) || a.has(factorSlot):
		implied = protect
	case a.has(regionSlot) && before.work() != protect:
		implied = restore
	default:
		implied = before.work()
	}
	if implied != "" {
		a[workSlot] = value{Name: string(implied)}
	}
}

// blame takes unknown words for a region, a system or a kind of work that an
// area lacks, so that they are refused by name.
func blame(areas []area, unknown string) bool {
	for _, a := range areas {
		for _, s := range []slot{workSlot, regionSlot, systemSlot} {
			if !a.has(s) && slices.Contains(slotsOf[a.work()], s) {
				a[s] = value{Typed: lang.Clip(unknown, 80)}
				return true
			}
		}
	}
	return false
}
