package roster

import (
	"errors"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/internal/lang"
)

// Cause names a kind of Reason. Its wording is the message "roster.<cause>".
type Cause string

// Why a row is not counted.
const (
	noOrigin     Cause = "row.no_origin"
	unknownPlace Cause = "row.unknown_place"
	nearMiss     Cause = "row.near_miss"
	tie          Cause = "row.tie"
	tooWide      Cause = "row.too_wide"
	badPeople    Cause = "row.bad_people"
	nobody       Cause = "row.nobody"
	absent       Cause = "row.absent"
	badDistance  Cause = "row.bad_distance"
	badOccupants Cause = "row.bad_occupants"
	noFactor     Cause = "row.no_factor"
	tooManyLegs  Cause = "row.too_many_legs"
	unreachable  Cause = "row.unreachable"
	overseas     Cause = "row.overseas"
	unclear      Cause = "row.unclear"
	noDistance   Cause = "row.no_distance"
	noNights     Cause = "row.no_nights"
	badTimes     Cause = "row.bad_times"
	uncomputed   Cause = "row.uncomputed"
	cancelled    Cause = "row.cancelled"
	unmatched    Cause = "row.unmatched"
	undone       Cause = "row.undone"
	extra        Cause = "row.extra"
	dismissed    Cause = "row.dismissed"
)

// What was decided for a counted row.
const (
	takenGuessed      Cause = "taken.guessed"
	takenArea         Cause = "taken.area"
	takenUnknownMode  Cause = "taken.unknown_mode"
	takenChosen       Cause = "taken.chosen"
	takenRoute        Cause = "taken.route"
	takenRegion       Cause = "taken.region"
	takenRange        Cause = "taken.range"
	takenPoint        Cause = "taken.point"
	takenByDistance   Cause = "taken.by_distance"
	takenByPlace      Cause = "taken.by_place"
	takenMisfit       Cause = "taken.misfit"
	takenElsewhere    Cause = "taken.elsewhere"
	takenMisspeltMode Cause = "taken.misspelt_mode"
	takenMainMode     Cause = "taken.main_mode"
	takenSplitModes   Cause = "taken.split_modes"
	takenCrossing     Cause = "taken.crossing"
	takenTransit      Cause = "taken.transit"
	takenPair         Cause = "taken.pair"
	takenAlone        Cause = "taken.alone"
	takenOnePerson    Cause = "taken.one_person"
	takenNoNights     Cause = "taken.no_nights"
	takenProse        Cause = "taken.prose"
	takenBothWays     Cause = "taken.both_ways"
	takenCorrected    Cause = "taken.corrected"
	takenCabin        Cause = "taken.cabin"
)

// decisions lists those causes, the one most worth checking first.
var decisions = []Cause{
	takenSpread, takenFullWeek, takenIssued, takenFar, takenArrival, takenWords,
	takenElsewhere, takenMisfit, takenGuessed, takenArea, takenRegion, takenUnknownMode, takenBothWays, takenProse, takenCabin, takenChosen, takenRoute, takenPoint, takenByDistance,
	takenByPlace, takenRange, takenMisspeltMode, takenMainMode, takenSplitModes, takenCrossing, takenTransit, takenPair, takenAlone, takenOnePerson, takenNoNights, takenCorrected,
}

// longestQuote is how many characters of a file's text are kept.
const longestQuote = 80

// Reason is why a row was not counted, or what was decided for it. It is
// comparable, and can be stored as JSON and worded later in any language.
type Reason struct {
	Cause Cause `json:"cause,omitempty"`
	// Typed is the file's own text.
	Typed string `json:"typed,omitempty"`
	// Hint is what was, or could be, taken for it.
	Hint string `json:"hint,omitempty"`
}

// Dismissed is the reason of a row that an organiser has left out.
var Dismissed = Reason{Cause: dismissed}

// Corrected is the remark on a row that an organiser has given a value, where it had a problem or a remark.
func Corrected(was Reason, value string) Reason {
	if value = lang.Clip(value, longestQuote); was.Typed == "" || was.Cause == takenCorrected {
		return Reason{Cause: takenCorrected, Typed: value}
	}
	return Reason{Cause: takenCorrected, Typed: was.Typed, Hint: value}
}

// remarks are the decisions made for one row.
type remarks []Reason

func (rs *remarks) add(cause Cause, typed string) {
	*rs = append(*rs, Reason{Cause: cause, Typed: typed})
}

var causeOf = map[trip.RemarkKind]Cause{
	trip.UnknownMode: takenUnknownMode, trip.MainMode: takenMainMode, trip.SplitModes: takenSplitModes,
	trip.TakenAsTransit: takenTransit, trip.TakenAsPair: takenPair,
}

// decided adds what the draft decided for a trip, whose modes were typed so.
func (rs *remarks) decided(t trip.Trip, typed string) {
	for _, remark := range t.Remarks {
		if cause, ok := causeOf[remark.Kind]; ok {
			rs.add(cause, typed)
		} else if remark.Kind == trip.NoRoute {
			rs.add(takenCrossing, stopsOf(t))
		}
	}
}

// IsFault reports whether a row with this cause is missing from the total, where
// a cancelled one, say, is rightly left out.
func (c Cause) IsFault() bool { return c != nobody && !c.IsVoid() }

// IsVoid reports whether the file itself, or an organiser, takes a row with this cause out.
func (c Cause) IsVoid() bool {
	return c == absent || c == cancelled || c == undone || c == extra || c == dismissed || strings.HasPrefix(string(c), "booking.void.")
}

func (c Cause) key() lang.Key {
	if strings.HasPrefix(string(c), "booking.") {
		return lang.Key(c)
	}
	return lang.Key("roster." + c)
}

// Text words the reason, without its row number. The zero Reason has no text.
func (r Reason) Text(p *lang.Printer) chat.Text {
	switch {
	case r.Cause == "":
		return nil
	case !slices.Contains(decisions, r.Cause):
		return p.Text(r.Cause.key(), lang.Sub("Typed", quoted(p, r.Typed, longestQuote)), lang.Sub("Hint", chat.Quote(r.Hint)))
	case r.Typed == "":
		return p.Text(r.Cause.key())
	}
	return p.Text("roster.remark", lang.Sub("What", p.Text(r.Cause.key())), lang.Sub("Case", r.instance(p, longestQuote)))
}

// instance shows what was written, and what it was taken for.
func (r Reason) instance(p *lang.Printer, limit int) chat.Text {
	text := quoted(p, r.Typed, limit)
	if r.Hint != "" {
		text = slices.Concat(text, chat.Say(" → "), chat.Quote(r.Hint))
	}
	return text
}

func quoted(p *lang.Printer, text string, limit int) chat.Text {
	return p.Text("roster.quoted", lang.Sub("Text", chat.Quote(lang.Clip(text, limit))))
}

// noOriginError refuses a table in which no column holds places or distances.
type noOriginError struct {
	columns         []columnUse
	hasDestinations bool
}

func (*noOriginError) Error() string { return "roster: no column of places or distances" }

// Refusal words an error from Read. It reports false for one that is not the
// file's fault, such as a failed read or a cancelled context.
func Refusal(p *lang.Printer, err error) (chat.Text, bool) {
	if e, ok := errors.AsType[*sheet.Error](err); ok {
		return p.Text(lang.Key("roster.file."+e.Cause), lang.Str("Format", e.Format)), true
	}
	if e, ok := errors.AsType[*noOriginError](err); ok && e.hasDestinations {
		return p.Text("roster.file.only_destinations"), true
	} else if ok {
		return p.Text("roster.file.no_origin", lang.Sub("Items", list(p, e.columns, shownColumns, columnUse.title))), true
	}
	return nil, false
}
