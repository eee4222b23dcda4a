package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

var editions = map[journey.SetName]int{journey.DESNZ().Name(): journey.DESNZYear, journey.EPA().Name(): journey.EPAYear}

// Publisher says who is behind a set, as "UK government 2026". It is empty for
// an operator's.
func Publisher(t *turn.Turn, name journey.SetName) string {
	if !slices.Contains(journey.BuiltIn(), t.Env.Set(name)) {
		return ""
	}
	return publisher(t.P, name)
}

func publisher(p *lang.Printer, name journey.SetName) string {
	return p.String("figure.set."+lang.Key(name), lang.Str("Year", strconv.Itoa(editions[name])))
}

// PublishedName names a built-in set for a reader, as "UK government 2026 (DESNZ)".
func PublishedName(p *lang.Printer, name journey.SetName) string {
	return publisher(p, name) + " (" + strings.ToUpper(string(name)) + ")"
}

// SetName is PublishedName, or the name that an operator gave their set.
func SetName(t *turn.Turn, name journey.SetName) string {
	if Publisher(t, name) == "" {
		return string(name)
	}
	return PublishedName(t.P, name)
}

// SetSources cites a set in full, with what it covers and where it borrows, for a document.
func SetSources(t *turn.Turn, name journey.SetName) []string {
	if Publisher(t, name) == "" {
		return []string{t.P.String("document.set.own", lang.Str("Set", string(name)))}
	}
	sources := []string{t.P.String("document.set."+lang.Key(name), lang.Str("Year", strconv.Itoa(editions[name])))}
	if desnz := journey.DESNZ().Name(); name != desnz {
		sources = append(sources, t.P.String("document.set.borrowed", lang.Str("Year", strconv.Itoa(editions[desnz]))))
	}
	return sources
}

// SetNotes names the set that a trip was counted with, unless it is the default,
// and warns of what EPA's leaves out of a flight.
func SetNotes(t *turn.Turn, set *journey.Set, tr trip.Trip) []chat.Text {
	if set == journey.CDV() {
		return nil
	}
	notes := []chat.Text{t.P.Text("figure.factors", lang.Str("Set", SetName(t, set.Name())))}
	if set == journey.EPA() && slices.ContainsFunc(tr.Legs, func(leg trip.Leg) bool { return leg.Mode == journey.Plane || leg.Mode == "" }) {
		notes = append(notes, t.P.Text("figure.note.altitude"))
	}
	return notes
}
