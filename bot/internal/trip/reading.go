package trip

import (
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// Limits on the whole numbers of a reading.
const (
	MaxPeople = 100_000
	MaxTimes  = 100_000
	MaxNights = 365
)

// Reading is what a message, a row or a form says about travel. Any of it may
// be missing.
type Reading struct {
	Parts []Part
	// Variant holds a class, fuel or size that is for every leg that it fits,
	// and VariantWords is how it was typed.
	Variant      Variant
	VariantWords string
	Way          Way
	// Times, People and Nights are 0 where nothing was said.
	Times, People, Nights int
	// Shared says that others came along, where no part says so.
	Shared Sharing
	// Per is the period that Times covers, as in "twice a week".
	Per    Period
	Online bool
	// Instead is the vehicle that was not taken, as in "instead of driving".
	Instead *journey.Leg
	// Lasting, Unit and Total only change an earlier journey: "for a year",
	// "sorry, miles", "that was in total". Replaces is a place that it denies.
	Lasting  Span
	Unit     Unit
	Total    bool
	Replaces string
	// Continues is set when a message opens with "then", and Amends when it
	// opens with words such as "what about".
	Continues, Amends bool
	// Compare is set when modes are offered as alternatives, and Named holds them.
	Compare bool
	Named   []journey.Leg
	// Chatter counts the words that are neither vocabulary nor a place.
	Chatter int
	// Sentence is set when it has words besides its places and their prepositions.
	Sentence bool
	// Occasion is left to whoever may save the journey.
	Occasion Occasion
	// Text is the message as typed.
	Text    string
	Remarks []Remark
	// Fault is the first thing that cannot be counted, if any.
	Fault    Remark
	Language lang.Tag
}

// Adjusts reports whether the reading holds anything besides its parts.
func (r *Reading) Adjusts() bool {
	return r.Variant != Variant{} || r.Way != "" || r.Times > 0 || r.People > 0 || r.Nights > 0 || r.Online ||
		r.Per != "" || r.Instead != nil || r.Lasting != Span{} || r.Unit != "" || r.Total || r.Shared != ""
}

// Part is what is said of one stretch. With Via it is several legs.
type Part struct {
	Mode    journey.Mode
	Variant Variant
	// Others are further vehicles that are named for the same stretch.
	Others []journey.Leg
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
	Shared           Sharing
}

// Sharing says that others are in a vehicle, and not how many.
type Sharing string

// A person is asked about a Pool. A Lift is taken to be the driver and them.
const (
	Pool Sharing = "pool"
	Lift Sharing = "lift"
)

// Vehicle is the part's mode with its variant and its occupants.
func (p *Part) Vehicle() journey.Leg {
	return p.Variant.On(journey.Leg{Mode: p.Mode, Occupants: p.Occupants})
}

// Routed reports whether the part names a place or a length.
func (p *Part) Routed() bool {
	return p.From != nil || p.To != nil || p.Lone != nil || p.Length != nil || len(p.Via) > 0
}

// Whole reports whether the part has both ends or a length.
func (p *Part) Whole() bool { return p.From != nil && p.To != nil || p.Length != nil }

// Name is a place as it was typed, or as it has been settled.
type Name struct {
	Text string `json:"text"`
	// Forms are the dictionary forms that an inflected name may stand for.
	Forms []string `json:"forms,omitempty"`
	// Unsure is set for a name that may be an everyday word, and so is confirmed.
	Unsure bool `json:"unsure,omitempty"`
	// Faint is set for words that only their position makes a place.
	Faint bool `json:"-"`
	// Guessed is set for words that the index lacks, but that may be a misspelling.
	Guessed bool `json:"-"`
	// Place is set once it is certain. A mere text is looked up afresh each time,
	// as a later answer may settle its namesakes.
	Place *place.Place `json:"place,omitempty"`
}

// Blank reports whether nothing is known of the place.
func (n Name) Blank() bool { return n.Text == "" && n.Place == nil }

// Length is a typed distance.
type Length struct {
	Value float64 `json:"value"`
	// Unit is empty where none was typed.
	Unit Unit `json:"unit,omitempty"`
	// Terse marks a bare "m", which some write for miles.
	Terse bool   `json:"terse,omitempty"`
	Typed string `json:"typed,omitempty"`
	// Other is a second value that may be meant, which a person is asked about.
	Other float64 `json:"other,omitempty"`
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
