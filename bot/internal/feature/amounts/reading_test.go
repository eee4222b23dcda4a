package amounts_test

import (
	"testing"

	"github.com/lindenbot/linden/bot/chat"
)

type said struct {
	locale chat.Locale
	text   string
}

func TestATreesNameAloneClaimsNothing(t *testing.T) {
	for _, c := range []said{
		{"en", "drove from Long Beach to Fresno at quarter past 7"}, {"en", "Fresno, CA on the 2nd, 3 tickets"}, {"en", "4 tickets Fresno"},
		{"en", "how many trees for Fresno to Denver"}, {"en", "10 Oak Street to Boston"}, {"en", "Holly has 2 kids"}, {"en", "I ate 2 cherries"},
		{"en", "diesel 100 km"}, {"de", "von Linden nach Berlin um 7"}, {"es", "de Fresno a Madrid el 2"}, {"fr", "Olivier a 2 enfants"},
	} {
		if reply := newUser(t, c.locale).Say(c.text); reply.Kind == chat.Trees || reply.Kind == chat.Amount {
			t.Errorf("%q gave:\n%s", c.text, reply.Text)
		}
	}
	ann := newUser(t, "en")
	ann.Say("car 100 km")
	ann.Say("diesel").Is(chat.Journey, "diesel")
	ann.Say("we planted 500 lindens last weekend!!").Is(chat.Trees).Has("kg_co2e", 1027042.75)
	ann.Say("plant 10 lindens in 2030").Is(chat.Trees).Has("kg_co2e", 10*fastHardwood)
	ann.Say("plant 10 lindens for 3 schools").Is(chat.Error, "“3”")
	ann.Say("5 t for 20 people").Is(chat.Error, "“20”")
	ann.Say("ALL 5 t").Has("kg_co2e", 5000)
	newUser(t, "cs").Say("5 tis. tun").Has("kg_co2e", 5e6)
	ann.Say("14 robles blancos").Is(chat.Trees).Has("kg_co2e", 14*slowHardwood)
	ann.Say("trees for 5 t in Berlin").Is(chat.Trees).Has("trees.needed", 3)
}

func TestWhatMayChangeTheFigureIsAskedAbout(t *testing.T) {
	for _, c := range []said{
		{"en", "how many baobabs for 5 t"}, {"en", "5 t in baobabs"}, {"en", "twice 5 t"}, {"en", "2 tonnes a month"}, {"en", "5 t per person"}, {"en", "5 t every week"},
		{"en", "5 t minus 2 t"}, {"en", "5 t - 2 t"}, {"en", "5 t or 6 t"}, {"en", "a quarter of 8 t"}, {"en", "5 t but not lindens"},
		{"en", "we didn't plant 500 lindens"}, {"en", "plant 100 lindens each"}, {"en", "plant a few hundred lindens"}, {"en", "20 t of CO2, we offset 5 t"},
		{"en", "restore 100 ha caribe 20 years, but only a third survives"}, {"en", "forest restore 100 ha 7 caribe"},
		{"de", "5 t pro Kopf"}, {"de", "wir haben 20 Linden nicht gepflanzt"}, {"cs", "dvakrát 5 tun"}, {"es", "¿cuántos baobabs para 5 t?"},
		{"fr", "5 t sans les tilleuls"}, {"pt", "5 t por pessoa"},
	} {
		if reply := newUser(t, c.locale).Say(c.text).Is(chat.Question); reply.Field("kg_co2e") != nil {
			t.Errorf("%q has a number", c.text)
		}
	}
	ann := newUser(t, "en")
	ann.Press(ann.Say("5 t each"), "Go on without it").Is(chat.Amount).Has("kg_co2e", 5000)
	ann.Say("twice 5 t")
	ann.Say("10 t").Is(chat.Amount).Has("kg_co2e", 10000)
}

func TestUnlistedSpeciesKeepTheirNames(t *testing.T) {
	ann := newUser(t, "en-GB")
	ann.Say("plant 10 beeches").Is(chat.Trees, "10 European beeches", "counted as a slow-growing hardwood").Lacks("American").Has("kg_co2e", 10*slowHardwood)
	ann.Say("method").Is(chat.Info, "Fagus sylvatica", "its relative Fagus grandifolia")
	ann.Say("trees 5 t yew").Is(chat.Trees, "6 yews").Has("trees.kg_co2_each", moderateConifer)
	ann.Say("plant 10 purple beeches").Is(chat.Trees, "10 “purple beeches”").Has("kg_co2e", 10*slowHardwood)
	ann.Say("trees 5 t Quercus castaneifolia").Is(chat.Trees, "“Quercus castaneifolia”").Has("trees.kg_co2_each", moderateHardwood)
	ann.Press(ann.Say("how many baobabs for 5 t"), "slow-growing hardwood").Is(chat.Trees, "10 “baobabs”").Has("trees.needed", 10)
	ann.Say("trees 5 t sycamore").Is(chat.Question, "sycamore maple", "American sycamore")
	newUser(t, "en-US").Say("trees 5 t sycamore").Is(chat.Trees, "American sycamores")
	newUser(t, "cs").Say("zasadili jsme 50 habrů").Is(chat.Trees, "50 habrů obecných").Has("kg_co2e", 50*moderateHardwood)
}

func TestFuelAsAnAmount(t *testing.T) {
	const litre = 10.21 / 3.785411784
	for c, kg := range map[said]float64{
		{"en", "40 litres of diesel"}: 40 * litre, {"en", "put 40 litres of diesel in the van"}: 40 * litre, {"cs", "40 litrů nafty"}: 40 * litre,
		{"en-US", "10 gallons of diesel"}: 102.1, {"en-GB", "10 gallons of diesel"}: 45.4609 * litre, {"en-GB", "10 US gallons of diesel"}: 102.1,
		{"en-US", "10 imperial gallons of diesel"}: 45.4609 * litre, {"fr", "40 litres de gazole"}: 40 * litre,
	} {
		newUser(t, c.locale).Say(c.text).Is(chat.Amount).Has("kg_co2e", kg)
	}
}

func TestCostAtTheUsersPrice(t *testing.T) {
	for _, c := range []struct {
		said
		amount   float64
		currency string
	}{
		{said{"en", "how many trees for 28 t and what would it cost at 4 euro a tree"}, 56, "EUR"},
		{said{"en", "652.8 kg at 25 EUR a tonne"}, 16.32, "EUR"},
		{said{"en", "28t @ $15/ton"}, 420, "USD"},
		{said{"en-CA", "28 t at $15 per tonne of CO2"}, 420, "CAD"},
		{said{"en", "28 t at 4.50 pounds a tree"}, 63, "GBP"},
		{said{"en", "28 t at THB 0.5/kg"}, 14000, "THB"},
		{said{"en", "price per tree 4 EUR, 28 t"}, 56, "EUR"},
		{said{"en", "plant 100 lindens at 4 euro each"}, 400, "EUR"},
		{said{"cs", "28 t po 100 Kč za strom"}, 1400, "CZK"},
		{said{"de", "28 t zu 25 € pro Tonne"}, 700, "EUR"},
		{said{"es-MX", "28 t a 300 pesos por tonelada"}, 8400, "MXN"},
		{said{"fr", "28 t à 4€ l'arbre"}, 56, "EUR"},
		{said{"pt", "28 t a R$ 20 por árvore"}, 280, "BRL"},
	} {
		if got := newUser(t, c.locale).Say(c.text).Has("cost.amount", c.amount).Field("cost.currency"); string(got) != `"`+c.currency+`"` {
			t.Errorf("%q is in %s", c.text, got)
		}
	}
	ann := newUser(t, "en")
	ann.Say("plane 1000 km return")
	ann.Say("at 25 EUR a tonne").Is(chat.Amount, "14 EUR").Has("cost.amount", 14)
	ann.Say("28 t at 4 euro").Is(chat.Question)
	ann.Say("per tree").Has("cost.amount", 56)
	ann.Say("in white oaks").Has("cost.amount", 53*4)
	ann.Say("method").Is(chat.Info, "53 × 4 EUR a tree = 212 EUR")
	ann.Say("what would 28 t cost").Is(chat.Amount, "I know no prices")
	ann.Say("500 pounds").Has("kg_co2e", 226.796)
	for text, cause := range map[string]string{
		"28 t at 4 a tree": "Which currency", "28 t at 300 pesos a tonne": "Which currency", "28 t at -4 euro a tree": "can’t be a price",
		"trees for 100 euro at 4 euro a tree": "“100 euro”",
	} {
		newUser(t, "en").Say(text).Is(chat.Error, cause)
	}
}

func TestSmallAmountsAndAPersonsYear(t *testing.T) {
	// A linden's first year: 0.873 × 2.7 lb of carbon = 3.9238 kg, so 10 g takes 22.3 hours.
	for text, span := range map[string]string{"10 g": "23 hours", "500 g": "47 days", "2 kg": "7 months", "100 kg": "10 years"} {
		newUser(t, "en").Say(text).Is(chat.Amount, "1 little-leaf linden takes this up in its first "+span)
	}
	newUser(t, "en").Say("10 g").Lacks("per person")
	newUser(t, "en-US").Say("28 t").Is(chat.Amount, "2 times a year’s fossil CO₂ per person (United States: 14.2 t)")
	newUser(t, "cs").Say("1 t").Is(chat.Amount, "Česko")
	newUser(t, "es-LA").Say("4729 kg").Is(chat.Amount, "mundo").Has("person_year.share", 1)
	ann := newUser(t, "en-US")
	ann.Say("settings country United Arab Emirates").Is(chat.Info, "United Arab Emirates")
	ann.Say("20131 kg").Has("person_year.share", 1)
	ann.Say("method").Is(chat.Info, "not a whole footprint", "Global Carbon Budget")
}
