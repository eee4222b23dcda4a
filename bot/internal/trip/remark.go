package trip

import "github.com/lindenbot/linden/internal/lang"

// Remark is something about a reading that the reply has to say.
type Remark struct {
	Kind  RemarkKind `json:"kind"`
	Typed string     `json:"typed,omitempty"`
	// Value is what a number was read as, and Meant what a misspelt word was.
	Value float64      `json:"value,omitempty"`
	Meant lang.Concept `json:"meant,omitempty"`
}

// RemarkKind is the subject of a remark or a fault.
type RemarkKind string

// Remarks on the words.
const (
	// Unexplained words could change the figure, so a person is asked about
	// them. Unused ones are known not to, or have been set aside.
	Unexplained RemarkKind = "unexplained"
	Unused      RemarkKind = "unused"
	ReadAs      RemarkKind = "read_as"
	Corrected   RemarkKind = "corrected"
	NoEffect    RemarkKind = "no_effect"
)

// Remarks on what was decided.
const (
	// NoRoute says that no believable route was found. Its value is stored.
	NoRoute     RemarkKind = "sea"
	TakenAsPair RemarkKind = "pair"
	// The rest are made only where nobody can be asked.
	UnknownMode    RemarkKind = "unknown_mode"
	MainMode       RemarkKind = "main_mode"
	SplitModes     RemarkKind = "split_modes"
	TakenAsTransit RemarkKind = "transit"
)

// The faults.
const (
	BadDistance    RemarkKind = "distance"
	TooFar         RemarkKind = "too_far"
	NotOneValue    RemarkKind = "range"
	BadPeople      RemarkKind = "people"
	BadTimes       RemarkKind = "times"
	BadNights      RemarkKind = "nights"
	TooManyLegs    RemarkKind = "legs"
	Overlong       RemarkKind = "overlong"
	BadConsumption RemarkKind = "consumption"
)
