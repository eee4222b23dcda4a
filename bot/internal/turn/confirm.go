package turn

import (
	"strings"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/internal/lang"
)

const agreed, declined = "yes", "no"

var confirmations = text.NewFamilyLexicon("confirm")

// Confirmation gives the Buttons of a question before something that cannot be
// undone. The label says what that is.
func Confirmation(t *Turn, label lang.Key) []Choice {
	t.Deleting()
	return []Choice{{Label: t.P.String(label), Value: agreed}, {Label: t.P.String("core.button.cancel"), Value: declined}}
}

// Confirmed reads the answer to such a question: a button, or a typed yes or
// no and nothing else. For any other text it returns ErrPass.
func (t *Turn) Confirmed(answer Answer) (bool, error) {
	if answer.Choice != "" {
		t.Deleting()
		return answer.Choice == agreed, nil
	}
	message := confirmations.Scan(strings.Trim(answer.Text, " .!"), t.P.Tag())
	if word, ok := message.At(0).In("confirm"); ok && len(message.Tokens) == 1 {
		t.Deleting()
		return word == agreed, nil
	}
	return false, ErrPass
}

// Agrees reports whether the text is a yes, in the user's own language, to a question
// with these buttons. It comes before any command: German "ja" is Czech for `me`.
func (t *Turn) Agrees(buttons []Choice, typed string) bool {
	if len(buttons) == 0 || buttons[0].Value != agreed {
		return false
	}
	message := confirmations.Scan(strings.Trim(typed, " .!"), t.P.Tag())
	word, _ := message.At(0).In("confirm")
	return word == agreed && len(message.Tokens) == 1 && message.Language == t.P.Tag()
}
