package journeys_test

import (
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestWhatAChoiceSaved(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	biked := user.Say("biked 15 km instead of driving").Is(chat.Journey, "which saves 2.40 kg", "Instead of: Car, 15 km, 2.46 kg").Has("saved_kg_co2e", 2.3985)
	user.Press(biked, "Details").Is(chat.Info, "15 km × 0.164 kg/km", "2.46 kg − 0.0615 kg")
	user.Press(biked, "Return").Has("saved_kg_co2e", 2*2.3985)
	user.Say("drove 100 km instead of the train").Is(chat.Journey, "12.4 kg more, not a saving").Has("saved_kg_co2e", 4-16.4)
	user.Say("bike 2 km then train 40 km instead of driving").Has("saved_kg_co2e", 42*0.164-2*0.0041-40*0.04)
	user.Say("4 of us took the train 100 km instead of driving").Is(chat.Journey, "shared by 4").Has("saved_kg_co2e", 16.4/4-4)
	// The flight has its own length, the great circle.
	user.Say("train London to Paris instead of flying").Is(chat.Journey, "Instead of: Plane, ≈ 344 km, 96.3 kg")
	if flown := user.Say("flew London to New York instead of driving").Is(chat.Journey, "no saving to count"); flown.Field("saved_kg_co2e") != nil {
		t.Error("a drive over the Atlantic has a saving")
	}
}

func TestLitresArePetrolUntilToldOtherwise(t *testing.T) {
	user := bottest.New(t, bot.Config{}).User("U1")
	petrol := user.Say("drove 400 km, 6 l/100km").Is(chat.Journey, "petrol assumed").Has("kg_co2e", 57.6)
	diesel := user.Press(petrol, "It was diesel").Lacks("petrol assumed", "It was diesel").Has("kg_co2e", 24*16.4/6.2)
	user.Press(diesel, "Details").Is(chat.Info, "400 km × 6 l/100 km × 2.6452 kg/l", "(DESNZ): 76.7 kg", "(EPA): 64.7 kg")
	user.Say("drove 300 miles at 30 mpg").Is(chat.Journey, "US gallon").Has("kg_co2e", 37.85411784*2.4)
	user.Request.Locale = "en-GB"
	user.Say("drove 300 miles at 30 mpg").Is(chat.Journey, "UK gallon").Has("kg_co2e", 45.4609*2.4)
}
