package turn

import (
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc"
)

// Action builds the action that calls a feature's verb with an argument. The
// whole must be ASCII of at most 94 bytes, which leaves room for Share. Keep
// users' text out of it: Remember it and pass the Ref.
func Action(feature Name, verb Verb, argument string) chat.Action {
	return chat.Action(string(feature) + ":" + string(verb) + ":" + argument)
}

// SplitAction undoes Action.
func SplitAction(action chat.Action) (feature Name, verb Verb, argument string) {
	name, rest, _ := strings.Cut(string(action), ":")
	word, argument, _ := strings.Cut(rest, ":")
	return Name(name), Verb(word), argument
}

// The features that others lead to. A feature builds another's action only
// through the functions below.
const (
	// Core is the name of the bot's own actions.
	Core    Name = "c"
	Amounts Name = "sci"
	Ledger  Name = "log"
	Erasure Name = "erase"
)

// The verbs of Core, and then one each of Amounts and Ledger.
const (
	Pick  Verb = "p"
	Share Verb = "s"
	Type  Verb = "t"

	OpenAmount Verb = "kg"
	Save       Verb = "save"
)

// Command builds an action that does what typing the English words does.
func Command(words string) chat.Action { return Action(Core, Type, words) }

// AmountAction opens the trees and every equivalent of an amount. It needs no
// result, so it never expires.
func AmountAction(amount calc.Kilograms) chat.Action {
	return Action(Amounts, OpenAmount, strconv.FormatFloat(float64(amount), 'g', -1, 64))
}

// SaveAction puts the Journey of a result in the user's ledger.
func SaveAction(result Ref) chat.Action { return Action(Ledger, Save, string(result)) }

// IsPick reports whether an action answers a question.
func IsPick(action chat.Action) bool {
	return strings.HasPrefix(string(action), string(Action(Core, Pick, "")))
}
