package slack

import (
	"cmp"
	"slices"
	"strconv"

	sdk "github.com/slack-go/slack"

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
		pick.AccessibilityLabel = fit.Clip(defuse(choice.Label), maxLabel)
		l.add(sdk.NewSectionBlock(plainText(line, maxText), nil, sdk.NewAccessory(pick), sdk.SectionBlockOptionBlockID(l.blockID())), line)
	}
}

// buttons writes rows of buttons. With lead, a first one that opens a form is
// the call to action.
func (l *layout) buttons(buttons []chat.Button, lead bool) {
	for chunk := range slices.Chunk(buttons, buttonsInRow) {
		row := make([]sdk.BlockElement, len(chunk))
		for i, b := range chunk {
			button := newButton(b, i)
			if lead && b.Opens {
				button.Style = sdk.StylePrimary
			}
			row[i], lead = button, false
		}
		l.add(sdk.NewActionBlock(l.blockID(), row...), "")
	}
}

func newButton(b chat.Button, position int) *sdk.ButtonBlockElement {
	return sdk.NewButtonBlockElement(strconv.Itoa(position), string(b.Action), plainText(cmp.Or(b.Label, "…"), maxLabel))
}

func (l *layout) blockID() string {
	l.serial++
	return l.tag.blockID(l.serial)
}
