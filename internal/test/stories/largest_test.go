package stories

import (
	"fmt"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
)

// unruly is a name that tries every platform's pings and markup.
const unruly = "@everyone <!here> <@102> *_~&|🌳"

// longNames are towns with some of the longest names, on one land mass.
var longNames = []string{
	"Villingen-Schwenningen", "Brandýs nad Labem-Stará Boleslav", "Garmisch-Partenkirchen", "Saint-Rémy-de-Provence",
	"San Sebastián de los Reyes", "Frankfurt am Main", "Castellammare di Stabia",
}

func fiftyLegs() string {
	legs := "electric car " + longNames[0] + " to " + longNames[1]
	for i := 2; i <= 50; i++ {
		legs += ", then train to " + longNames[i%len(longNames)]
	}
	return legs + ", return, 3 times"
}

// unrulyRoster has a long name in each row, and a fault in every other one.
func unrulyRoster() file {
	rows := "Name,City,Mode,Nights\n"
	for i := range 60 {
		city, mode := longNames[i%len(longNames)], []string{"plane", "car", "train", "bus", ""}[i%5]
		if i%2 == 1 {
			city = fmt.Sprint(strings.Repeat(unruly, 3), i)
		}
		rows += fmt.Sprintf("%s %d,%s,%s,2\n", strings.Repeat(unruly, 4), i, city, mode)
	}
	return file{strings.Repeat("long_name_", 9) + ".csv", []byte(rows)}
}

// largest draws every kind of reply as large as the bot allows. The stage
// fails it if the platform refuses a message or the user misses any part.
func largest(s *stage, language string) {
	if !s.shared() {
		s.t.Skip("a terminal has no limits")
	}
	ana := s.cast("101", "Ana "+unruly, language)
	largestJourneys(ana)
	largestEvent(ana)
	largestAmounts(ana)
}

func largestJourneys(ana actor) {
	ana.explores(fiftyLegs(), chat.Journey)
	ana.says("me").privately()
	ana.says("me export xlsx").privately().file(".xlsx")
	ana.explores("compare "+longNames[0]+" -> "+longNames[1], chat.Comparison)
	ana.says("trip").is(chat.Question)
	ana.says(strings.Repeat("train 499999 km, then ", 48) + "ferry 499999 km").is(chat.Question)
	ana.says("cancel")
	ana.says("fly Springfield to San Jose")
	ana.says("fly United States to Prague").is(chat.Question)
	ana.says("car " + strings.Repeat(unruly, 100)).lacks("CO₂e")
	ana.says(strings.Repeat("ř", 4001)).is(chat.Error)
	ana.says("cancel")
}

func largestAmounts(ana actor) {
	ana.explores("10 Mt", chat.Amount)
	ana.says("trees 5 t oak").is(chat.Question)
	ana.explores("trees 10 Mt white oak 60 years", chat.Trees)
	ana.says("plant 1000000 lindens").is(chat.Trees)
	ana.explores("forest "+strings.Repeat("protect 9000000 ha, losing 200000 ha a year, target 5%, 500 t/ha, 60 years; ", 5)+
		strings.Repeat("restore 9000000 ha amazon 60 years; ", 4)+"rehabilitate 9000000 ha silvopasture 60 years", chat.Forest)
	for _, text := range []string{"settings", "method", "help", "event"} {
		ana.says(text).is(chat.Info)
	}
}

func largestEvent(ana actor) {
	ana.says("event new " + strings.Repeat("🌳*_", 9) + unruly + " in " + longNames[1]).is(chat.Event)
	ana.says("event import", unrulyRoster()).is(chat.Event).privately()
	ana.says("event join " + fiftyLegs()).privately()
	ana.says("event report").is(chat.Event)
	ana.says("event people").privately()
	ana.says("event venues " + strings.Join(longNames, "; ")).is(chat.Venues)
	ana.says("event export csv").privately().file(".csv")
	ana.says("forget me").is(chat.Question)
	ana.says("cancel")
}

// explores says something, and presses each button of the reply in turn.
func (a actor) explores(text string, kind chat.Kind) {
	a.t.Helper()
	got := a.says(text).is(kind)
	var next answer
	for _, button := range got.reply.Buttons {
		if next.reply.Replace {
			got = a.says(text)
		}
		if next = a.clicks(got, fmt.Sprintf("%.40s", button.Label)); next.reply.Language != chat.Locale(a.language) {
			a.t.Errorf("the reply is in %s\n%s", next.reply.Language, next)
		}
	}
}
