package bot_test

import (
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// Without its accent, the Czech command "já" is the German yes.
func TestAYesIsReadInTheUsersLanguage(t *testing.T) {
	for language, erased := range map[string]bool{"de": true, "cs": false} {
		user := bottest.New(t, bot.Config{}).User("U1")
		user.Say("log train 250 km")
		user.Say("settings language " + language)
		user.Say("forget me").Is(chat.Question)
		user.Say("Ja")
		if log := user.Say("me"); erased {
			log.Lacks("10.0 kg", "10,0 kg")
		} else {
			log.Is(chat.Info, "10,0 kg")
		}
	}
}
