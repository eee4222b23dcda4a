package slack

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
)

const (
	// Clients cut a button's label short at about this length.
	maxButtonLabel = 30
	// Clients fold the sixth and later buttons of a row into a menu.
	buttonsInRow = 5
)

// choices are buttons, or a numbered list when a button would hide the part of
// a label that tells it from the next.
func (l *layout) choices(choices []chat.Button) {
	if !slices.ContainsFunc(choices, func(choice chat.Button) bool { return fit.Length(choice.Label) > maxButtonLabel }) {
		l.buttons(choices, false)
		return
	}
	for i, choice := range choices {
		line := strconv.Itoa(i+1) + ". " + choice.Label
		pick := newButton(chat.Button{Label: l.words.String("slack.choose"), Action: choice.Action}, 0)
		pick.Spoken = fit.Clip(defuse(choice.Label), maxLabel)
		l.add(block{Type: "section", BlockID: l.blockID(), Text: plainText(line, maxText), Accessory: &pick}, line)
	}
}

// buttons writes rows of buttons. With lead, a first one that opens a form is
// the call to action.
func (l *layout) buttons(buttons []chat.Button, lead bool) {
	for chunk := range slices.Chunk(buttons, buttonsInRow) {
		row := make([]button, len(chunk))
		for i, b := range chunk {
			row[i] = newButton(b, i)
		}
		if lead && chunk[0].Opens {
			row[0].Style = "primary"
		}
		lead = false
		l.add(block{Type: "actions", BlockID: l.blockID(), Elements: row}, "")
	}
}

func newButton(b chat.Button, position int) button {
	return button{Type: "button", Text: plain(cmp.Or(b.Label, "…"), maxLabel), ActionID: strconv.Itoa(position), Value: b.Action}
}

func (l *layout) blockID() string {
	l.serial++
	return l.tag.blockID(l.serial)
}
