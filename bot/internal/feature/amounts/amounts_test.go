package amounts_test

import (
	"bytes"
	"image/png"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// What one tree takes up in 60 years, from docs/method.md.
const (
	fastHardwood     = 2054.09
	moderateHardwood = 1170.35
	slowHardwood     = 532.20
	fastConifer      = 1660.53
	moderateConifer  = 908.90
)

func newUser(t testing.TB, locale chat.Locale) *bottest.User {
	user := bottest.New(t, bot.Config{Store: memstore.New()}).User("ann")
	user.Request.Locale = locale
	return user
}

func TestAmountsInEveryUnit(t *testing.T) {
	for text, kg := range map[string]float64{
		"10 g": 0.01, "2.5 t": 2500, "800kg": 800, "3 kt": 3e6, "10 Mt": 1e10, "500 lb CO2": 226.796, "3 short tons": 2721.554,
		"half a tonne": 500, "a tonne and a half": 1500, "2 million tonnes": 2e9, "10k t": 1e7, "5tCO2e": 5000, "3 t C": 11000,
		"2 t and 500 kg": 2500, "our office emitted 12 tonnes in 2023": 12000, "0 t": 0,
	} {
		newUser(t, "en").Say(text).Is(chat.Amount).Has("kg_co2e", kg)
	}
}

func TestDoubtfulAmountsAreEchoedOrAskedAbout(t *testing.T) {
	newUser(t, "de").Say("1,200 t").Is(chat.Amount, "1,200").Has("kg_co2e", 1200)
	ann := newUser(t, "en")
	ann.Say("1,200 t").Is(chat.Amount, "as 1200").Has("kg_co2e", 1.2e6)
	ann.Say("2 tons of carbon").Is(chat.Amount, "metric tonnes", "carbon as CO₂").Has("kg_co2e", 2000)
	ann.Say("5 MT").Is(chat.Question, "5.00 t", "5.00 Mt")
	ann.Say("tonnes").Is(chat.Amount).Has("kg_co2e", 5000)
}

func TestEquivalentsInBothZones(t *testing.T) {
	ann := newUser(t, "en")
	short := ann.Say("1000 t").Has("equivalents.solar_panel_years", 1000/0.25418).Has("equivalents.forest_preserved_ha", 1000/790.46)
	ann.Press(short, "All equivalents").Is(chat.Amount, "4.55 km of roadside trees (1 row, one side)", "3.13 ha of wooded bank", "barrels").Lacks("10 rows")
	ann.Say("tropical").Is(chat.Amount, "182 m of roadside trees (10 rows each side)").Has("equivalents.plantation_ha_years", 1000/49.72)
	ann.Say("how many wind turbines for 10 Mt?").Is(chat.Amount, "3,010 wind turbines")
}

func TestTheShortReplyReadsWellAtEverySize(t *testing.T) {
	ann := newUser(t, "en")
	for power := -2.0; power <= 10; power += 0.25 {
		reply := ann.Say(strconv.FormatFloat(math.Pow(10, power), 'f', 4, 64) + " kg").Is(chat.Amount)
		for _, row := range reply.Rows[1:] {
			figure, _, _ := strings.Cut(strings.Replace(row.Cells[0].String(), "%", "", 1), " ")
			if n, err := strconv.ParseFloat(strings.ReplaceAll(figure, ",", ""), 64); err != nil || n < 0.8 || n > 3e6 {
				t.Errorf("10^%g kg reads %q", power, row.Cells[0])
			}
		}
	}
}

func TestTreesForAnAmount(t *testing.T) {
	for _, c := range []struct {
		locale       chat.Locale
		text         string
		each, needed float64
	}{
		{"en", "trees 28 t", fastHardwood, 14},
		{"en", "trees 5 t white oak", slowHardwood, 10},
		{"en", "trees 5 t Picea abies", moderateConifer, 6},
		{"en", "trees 5 t fast growing conifer", fastConifer, 4},
		{"en", "trees 5 t broadleaf", moderateHardwood, 5},
		{"en", "trees 5 t ash", fastHardwood, 3},
		{"en", "trees 1 t linden 10 years", 104.86, 10},
		{"en", "my flight emitted 500 kg of CO2, how many trees?", fastHardwood, 1},
		{"en", "stromy 1 t lípa 20 let", 357.16, 3},
		{"es", "¿cuántos robles blancos necesito para compensar 5 toneladas?", slowHardwood, 10},
		{"pt", "quantas árvores para 2,5 toneladas?", fastHardwood, 2},
		{"fr", "combien d'arbres faut-il pour 1 t de CO2 en 20 ans ?", 357.16, 3},
		{"de", "Baeume 5 t Weisseiche", slowHardwood, 10},
		{"cs", "kolik bílých dubů na 5 tun?", slowHardwood, 10},
	} {
		newUser(t, c.locale).Say(c.text).Is(chat.Trees).Has("trees.kg_co2_each", c.each).Has("trees.needed", c.needed)
	}
}

func TestTheChartMarksThePayBack(t *testing.T) {
	// A linden has 104.86 kg after 10 years, and under 100 kg after 9.
	reply := newUser(t, "en").Say("trees 100 kg").Is(chat.Trees, "Paid back in year 10", "chance of being alive")
	if len(reply.Files) != 1 || !strings.Contains(reply.Files[0].Alt, "Paid back in year 10") {
		t.Fatalf("files: %d", len(reply.Files))
	}
	if _, err := png.DecodeConfig(bytes.NewReader(reply.Files[0].Content)); err != nil {
		t.Error(err)
	}
}

func TestAnUnclearSpeciesIsAskedAbout(t *testing.T) {
	ann := newUser(t, "en")
	ann.Say("trees 5 t oak").Is(chat.Question, "white oak", "pin oak")
	ann.Say("white").Is(chat.Trees).Has("trees.needed", 10)
	ann.Say("trees 5 t Turkey oak").Is(chat.Question, "“Turkey oak”", "medium-growth hardwood").Lacks("conifer")
	ann.Say("trees 5 t baobab").Is(chat.Question, "“baobab”", "slow-growing conifer")
	ann.Press(ann.Say("plant 10 lindn"), "little-leaf linden").Is(chat.Trees).Has("kg_co2e", 10*fastHardwood)
	newUser(t, "de").Say("Bäume 5 t Zerreiche").Is(chat.Question, "Laubbaum").Lacks("Nadelbaum")
}

func TestPlantings(t *testing.T) {
	ann := newUser(t, "en")
	ann.Say("plant 14 lindens").Is(chat.Trees).Has("kg_co2e", 14*fastHardwood)
	ann.Say("20 years").Is(chat.Trees).Has("kg_co2e", 14*357.16)
	ann.Say("10 white oaks and 5 Norway spruces").Is(chat.Trees).Has("kg_co2e", 10*slowHardwood+5*moderateConifer)
	// Bare root starts six years back: 16 years reach ages 0 to 9, times 0.443.
	ann.Say("plant 100 lindens bare root 16 years").Has("kg_co2e", 100*0.443*104.86)
	ann.Press(ann.Say("plant 100 linden saplings, 12 years").Is(chat.Question), "10-gallon").Has("kg_co2e", 100*0.762*104.86)
	ann.Say("plant 5 Norway spruces 7 ft tall").Has("kg_co2e", 5*moderateConifer)
	ann.Say("100 moderate hardwoods aged 2, 75 moderate hardwoods aged 3, 35 slow hardwoods aged 6, 437 moderate conifers aged 1, 1 year").
		Has("kg_co2e", 1091.1*0.45359237*3.67)
}

func TestEquivalentsBackwards(t *testing.T) {
	for text, tonnes := range map[string]float64{
		"what do 20 solar panels, 3 ha of plantation or 2 km of roadside trees make up for?": 20*0.25418 + 3*39.6 + 2*440,
		"20 solar panels for 25 years":                       500 * 0.25418,
		"30 m2 of solar panels":                              30 * 0.13170,
		"a wind turbine":                                     3326,
		"2 ha of preserved forest, tropical":                 2 * 967.10,
		"100 seedlings":                                      6.0493,
		"500 m of roadside trees, 2 rows, tropical 20 years": 0.5 * (155 + 315),
		"2 km roadside trees one side boreal":                290,
		"3 ha wooded bank":                                   957,
		"10 gallons of petrol":                               0.08887,
		"2 éoliennes pendant un an":                          6652,
		"co vykompenzuje 20 solárních panelů?":               20 * 0.25418,
	} {
		newUser(t, "en").Say(text).Is(chat.Amount).Has("kg_co2e", tonnes*1000)
	}
}

func TestBadInputIsRefusedByNameWithNoNumber(t *testing.T) {
	for text, cause := range map[string]string{
		"-3 t": "negative", "NaN t": "not a number", "1e30 kg": "too large", "2-3 t": "“2-3”", "5 kg of beef": "“5 kg of beef”",
		"trees 5 t 0 years": "1 to 60", "trees 5 t 61 years": "1 to 60", "trees 5 t white oak 20": "“20”", "plant 2.5 lindens": "whole number",
		"plant 10 lindens 2 m": "“2 m”", "trees 5 t linden bare root 3 years": "year 7", "5 t arid": "arid",
		"1 km of roadside trees, 10 rows": "10 rows", "1 km of roadside trees, 3 rows": "1, 2 or 10", "20 km of solar panels": "another unit",
	} {
		if reply := newUser(t, "en").Say(text).Is(chat.Error, cause); reply.Field("kg_co2e") != nil {
			t.Errorf("%q has a number", text)
		}
	}
}

func TestJourneysArePassedOn(t *testing.T) {
	for _, text := range []string{
		"how many trees for a flight from Prague to London", "trees for train Brno to Prague", "how many trees for 100 km by car",
		"Plant City to Tampa by car", "Forest Hills to Boston by train", "les trains de Paris à Lyon", "300 km by train",
	} {
		newUser(t, "en").Say(text).Is(chat.Journey)
	}
}

func TestFollowUpsAndMethod(t *testing.T) {
	ann := newUser(t, "en")
	ann.Say("method").Is(chat.Info, "Jedlička", "US DOE 1998", "Nature4Cities", "HECO")
	ann.Say("method journeys").Is(chat.Info, "0.28", "desnz")
	ann.Say("plane 1000 km, return")
	ann.Say("in white oaks").Is(chat.Trees).Has("trees.exact", 560/slowHardwood)
	ann.Say("method").Is(chat.Info, "560 kg ÷ 532.2 kg a tree = 1.052", "Quercus alba", "not dense planting")
	all := ann.Say("all").Is(chat.Amount).Has("kg_co2e", 560)
	ann.Press(all, "Details").Is(chat.Info, "(0.598 − 0.04) t/MWh × 4.16", "372.6", "transcribed")
	if shared := ann.Press(all, "Share").Has("kg_co2e", 560); shared.Audience != chat.Everyone {
		t.Error("a shared answer is not public")
	}
}

// FuzzMessages checks that no pair of messages fails or shows a number that is not finite.
func FuzzMessages(f *testing.F) {
	f.Add("2 t", "all")
	f.Add("trees 5 t oak 20 years", "slow")
	f.Add("plant 10 spruce saplings aged 3", "1 m")
	f.Add("20 solar panels 2 years and 1 km roadside 2 rows 9 years", "in 10 years")
	f.Add("forest protect 100 ha lost 20 ha 2008-2017 cut by 50% 500 t/ha", "10")
	f.Add("forest restore 100 ha caribe from 2030 and 5 ha silvopasture 20 years", "csv")
	f.Add("settings species oak, units mi", "white")
	f.Fuzz(func(t *testing.T, first, second string) {
		ann := newUser(t, "en")
		for _, text := range []string{first, second, "method"} {
			reply := ann.Say(text).Lacks("went wrong on my side")
			reply.Field("kind")
			if folded := strings.ToLower(first + second); !strings.Contains(folded, "nan") && !strings.Contains(folded, "inf") {
				reply.Lacks("NaN", "+Inf")
			}
		}
	})
}
