package journeys_test

import (
	"testing"

	"github.com/lindenbot/linden/bot/chat"
)

func TestAComparisonLeadsWithItsVerdict(t *testing.T) {
	for said, want := range map[string]string{
		// 280 kg by plane, 164 by car and 40 by train.
		"compare 1000 km":                       "The train saves 240 kg CO₂e, 86%, against flying",
		"compare 50 km":                         "The train saves 6.20 kg CO₂e, 76%, against driving",
		"compare 10 km":                         "Cycling saves 1.60 kg CO₂e, 98%, against driving",
		"is the bus or the car better, 1000 km": "The bus saves 119 kg CO₂e, 73%, against driving",
		"London to Beijing":                     "Flying is the only practical way: 2.28 t",
	} {
		newRoom(t).User("U1").Say(said).Is(chat.Comparison, want)
	}
}

func TestATrainOnFreightLinesIsCountedWithAWarning(t *testing.T) {
	newRoom(t).User("U1").Say("train Bogotá to Medellín").Is(chat.Journey, "no passenger train")
}

func TestAVerdictWeighsTheUsersOwnJourney(t *testing.T) {
	user := newRoom(t).User("U1")
	user.Press(user.Say("car 1000 km"), "Compare").Is(chat.Comparison, "The train saves 124 kg CO₂e, 76%, against your journey")
	user.Press(user.Say("train 1000 km"), "Compare").Is(chat.Comparison, "No usual way beats your journey's 40.0 kg")
}
