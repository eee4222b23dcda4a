// Package grammar is the grammar of journeys. It works on the concepts of
// i18n/*/journey.words and holds no words of its own.
//
// A message is read in two passes. The first cuts it into items: modes, places,
// quantities and breaks. The second fills the slots of one part after another,
// and begins a new part when a slot is taken.
package grammar

import (
	"cmp"
	"sync"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// Statement is what a message says about travel. Any of it may be missing.
type Statement struct {
	Parts []Part
	// Variant holds a class, fuel or size that is for every leg that it fits,
	// and VariantWords is how it was typed.
	Variant      Variant
	VariantWords string
	Way          Way
	// Times, People and Nights are 0 where nothing was said.
	Times, People, Nights int
	// Per is the period that Times covers, as in "twice a week".
	Per    Period
	Online bool
	// Continues is set when the message opens with "then", and Amends when it
	// opens with words such as "what about".
	Continues, Amends bool
	// Compare is set when modes are offered as alternatives.
	Compare bool
	// Chatter counts the words that are neither vocabulary nor a place.
	Chatter int
	Remarks []Remark
	// Fault is the first thing that cannot be counted, if any.
	Fault    Remark
	Language lang.Tag
}

// Part is a stretch by one mode. With Via it is several legs.
type Part struct {
	Mode    journey.Mode
	Variant Variant
	// Strange is a word that stands where a mode would, and Likely is the mode
	// that it is a slip away from.
	Strange string
	Likely  journey.Mode

	From, To *Name
	Via      []Name
	// Lone is the part's only place, with nothing to say which end it is.
	Lone   *Name
	Length *Length

	// Back marks the way home, whose ends go without saying.
	Back bool
	// Return, Times and Occupants are this part's own.
	Return           bool
	Times, Occupants int
}

// Routed reports whether the part names a place or a length.
func (p *Part) Routed() bool {
	return p.From != nil || p.To != nil || p.Lone != nil || p.Length != nil || len(p.Via) > 0
}

// Whole reports whether the part has both ends or a length.
func (p *Part) Whole() bool { return p.From != nil && p.To != nil || p.Length != nil }

// Name is a place as it was typed.
type Name struct {
	Text string `json:"text"`
	// Forms are the dictionary forms that an inflected name may stand for.
	Forms []string `json:"forms,omitempty"`
	// Unsure is set for a name that may be an everyday word, and so is confirmed.
	Unsure bool `json:"unsure,omitempty"`
	// Faint is set for words that only their position makes a place.
	Faint bool `json:"-"`
}

// Length is a typed distance.
type Length struct {
	Value float64 `json:"value"`
	// Unit is empty where none was typed.
	Unit Unit `json:"unit,omitempty"`
	// Terse marks a bare "m", which some write for miles.
	Terse bool   `json:"terse,omitempty"`
	Typed string `json:"typed,omitempty"`
}

// Unit is a unit of length.
type Unit string

// The units of length.
const (
	Kilometres    Unit = "km"
	Miles         Unit = "mi"
	Metres        Unit = "m"
	NauticalMiles Unit = "nmi"
)

// Distance converts the length. With no unit it is taken as kilometres.
func (l Length) Distance() calc.Kilometres {
	value := calc.Kilometres(l.Value)
	switch l.Unit {
	case Miles:
		return value * calc.Mile
	case Metres:
		return value / 1000
	case NauticalMiles:
		return value * 1.852
	default:
		return value
	}
}

// Way says whether a journey is counted once or there and back.
type Way string

// The ways. Empty is not stated.
const (
	OneWay Way = "one"
	Return Way = "return"
)

// Period is "day", "week", "month" or "year".
type Period string

// Remark is something about the typed words that the reply has to say.
type Remark struct {
	Kind  RemarkKind `json:"kind"`
	Typed string     `json:"typed,omitempty"`
	// Value is what a number was read as, and Meant what a misspelt word was.
	Value float64      `json:"value,omitempty"`
	Meant lang.Concept `json:"meant,omitempty"`
}

// RemarkKind is the subject of a remark or a fault.
type RemarkKind string

// The remarks, and then the faults.
const (
	Unused    RemarkKind = "unused"
	ReadAs    RemarkKind = "read_as"
	Corrected RemarkKind = "corrected"
	NoEffect  RemarkKind = "no_effect"

	BadDistance RemarkKind = "distance"
	TooFar      RemarkKind = "too_far"
	NotOneValue RemarkKind = "range"
	BadPeople   RemarkKind = "people"
	BadTimes    RemarkKind = "times"
	BadNights   RemarkKind = "nights"
)

// Variant is the kind of vehicle or seat.
type Variant struct {
	Class     journey.Class
	Fuel      journey.Fuel
	Size      journey.Size
	Service   journey.Service
	CarAboard bool
	Eurostar  bool
}

// VariantOf returns the variant of a leg.
func VariantOf(leg journey.Leg) Variant {
	return Variant{leg.Class, leg.Fuel, leg.Size, leg.Service, leg.CarAboard, leg.Eurostar}
}

// On returns the leg with as much of the variant as fits its mode.
func (v Variant) On(leg journey.Leg) journey.Leg {
	v = v.For(leg.Mode)
	leg.Class, leg.Fuel, leg.Size, leg.Service, leg.CarAboard, leg.Eurostar = v.Class, v.Fuel, v.Size, v.Service, v.CarAboard, v.Eurostar
	return leg
}

// Or fills what the variant leaves open from another.
func (v Variant) Or(other Variant) Variant {
	return Variant{
		cmp.Or(v.Class, other.Class), cmp.Or(v.Fuel, other.Fuel), cmp.Or(v.Size, other.Size),
		cmp.Or(v.Service, other.Service), v.CarAboard || other.CarAboard, v.Eurostar || other.Eurostar,
	}
}

// For keeps what bears on a mode, and everything while the mode is unknown.
func (v Variant) For(mode journey.Mode) Variant {
	switch mode {
	case "":
		return v
	case journey.Plane:
		return Variant{Class: v.Class}
	case journey.Car:
		return Variant{Fuel: v.Fuel, Size: v.Size}
	case journey.Motorbike:
		return Variant{Size: v.Size}
	case journey.Bus:
		return Variant{Service: v.Service}
	case journey.Ferry:
		return Variant{CarAboard: v.CarAboard}
	case journey.Train:
		return Variant{Eurostar: v.Eurostar}
	default:
		return Variant{}
	}
}

// Fits reports whether any of the variant bears on the mode.
func (v Variant) Fits(mode journey.Mode) bool { return v.For(mode) != Variant{} }

// Implies is the mode that goes without saying, as for "diesel", if any.
func (v Variant) Implies() journey.Mode {
	switch {
	case v.Fuel != "":
		return journey.Car
	case v.Class != "" && v.Class != journey.First:
		return journey.Plane
	}
	return ""
}

// Adjusts reports whether the statement holds anything besides its parts.
func (s *Statement) Adjusts() bool {
	return s.Variant != Variant{} || s.Way != "" || s.Times > 0 || s.People > 0 || s.Nights > 0 || s.Online
}

var lexicon = text.NewLexicon("journey")

// Read parses a message from a user of the given language.
func Read(typed string, user lang.Tag) Statement { return read(typed, user, false) }

// ReadAnswer parses the answer to a question about a place, where any name is
// expected to be one.
func ReadAnswer(typed string, user lang.Tag) Statement { return read(typed, user, true) }

func read(typed string, user lang.Tag, answer bool) Statement {
	r := readers.Get().(*reader)
	defer readers.Put(r)
	message := lexicon.ScanInto(r.Tokens, typed, user)
	*r = reader{Message: message, user: user, answer: answer, items: r.items[:0], groups: r.groups[:0]}
	r.out.Language = message.Language
	r.cut()
	r.assemble()
	return r.out
}

// readers keeps the room for tokens, items and groups, which is most of what reading
// would allocate. A Statement therefore never points into them.
var readers = sync.Pool{New: func() any { return new(reader) }}

// ReadUnit reads a message that is only a unit of length.
func ReadUnit(typed string, user lang.Tag) (Unit, bool) {
	message := lexicon.Scan(typed, user)
	unit, ok := message.At(0).In("unit")
	return Unit(unit), ok && len(message.Tokens) == 1
}
