package trip

import (
	"cmp"

	"github.com/lindenbot/linden/bot/internal/text/date"
)

// Occasion is when and why a journey was made. It changes no figure, and is kept
// in case the journey is saved.
type Occasion struct {
	When    date.Found `json:"when,omitzero"`
	Purpose Purpose    `json:"purpose,omitempty"`
}

// Purpose is empty where none was said.
type Purpose string

// The purposes.
const (
	Work     Purpose = "work"
	Personal Purpose = "personal"
)

// Or fills what was not said from an earlier occasion.
func (o Occasion) Or(earlier Occasion) Occasion {
	return Occasion{cmp.Or(o.When, earlier.When), cmp.Or(o.Purpose, earlier.Purpose)}
}
