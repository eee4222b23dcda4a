package forests_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// The worked values of docs/method.md, in tonnes.
const (
	avoided      = 755550.7
	additional   = 1714.5
	caribe       = 13778.7
	amazon       = 31470.0
	silvopasture = 7529.2
)

func newUser(t *testing.T, locale chat.Locale) *bottest.User {
	user := bottest.New(t, bot.Config{Store: memstore.New()}).User("ann")
	user.Request.Locale = locale
	return user
}

func TestProtectionInOneMessage(t *testing.T) {
	for text, locale := range map[string]chat.Locale{
		"forest protect 10000 ha, losing 200 ha a year, target 0.5%, 500 t/ha, 10 years":                       "en",
		"forest protect 10000 ha 200 ha/yr 0.5% 500 t/ha 10 years":                                             "en",
		"forest protect 10000 ha, lost 2000 ha between 2008 and 2017, target 0.5%, 500 tCO2e/ha, 10 years":     "en",
		"forest protect 10000 ha, lost 1000 ha in 5 years, target 50 ha a year, emission factor 500, 10 years": "en",
		"forest protect 10000 ha, deforestation from 2% to 0.5%, 500 t/ha, 10 years":                           "en",
		"forest protect 10000 ha, losing 2% a year, cut by 75%, 500 t/ha, 10 years":                            "en",
		"protect 100 km2 of forest, 200 ha lost a year, 0.5% target, 500 t per hectare for 10 years":           "en",
		"bosque proteger 10.000 ha, pierde 200 ha al año, objetivo 0,5 %, 500 t/ha, 10 años":                   "es",
		"floresta proteger 10000 ha, perdendo 200 ha por ano, meta de 0,5%, 500 t/ha, 10 anos":                 "pt",
		"forêt protéger 10 000 ha, perte de 200 ha par an, objectif 0,5 %, 500 t/ha, 10 ans":                   "fr",
		"Wald schützen 10.000 ha, Verlust 200 ha pro Jahr, Ziel 0,5 %, 500 t/ha, 10 Jahre":                     "de",
		"les chránit 10 000 ha, úbytek 200 ha ročně, cíl 0,5 %, 500 t/ha, 10 let":                              "cs",
	} {
		newUser(t, locale).Say(text).Is(chat.Forest).
			Has("forest.avoided_t", avoided).Has("forest.additional_sink_t", additional).Has("forest.total_sink_t", 20220.9)
	}
}

func TestGuidedProtection(t *testing.T) {
	ann := newUser(t, "en")
	ann.Press(ann.Say("forest").Is(chat.Question), "Protect").Is(chat.Question, "How large")
	ann.Say("10000").Is(chat.Question, "lost each year")
	ann.Say("300").Is(chat.Question, "losing 300 ha a year")
	ann.Say("undo").Is(chat.Question, "lost each year")
	ann.Say("2000 ha in 10 years").Is(chat.Question, "losing 200 ha a year")
	ann.Say("150%").Is(chat.Error, "“150%”", "0 to 100%")
	ann.Say("train 100 km").Is(chat.Journey)
	factor := ann.Say("0.5").Is(chat.Question, "target 0.5% a year", "Nature4Cities")
	ann.Press(ann.Press(factor, "790 t/ha"), "10 years").Is(chat.Forest, "not one for your region").Has("forest.avoided_t", avoided/500*790.46)
}

func TestAreasAddUp(t *testing.T) {
	ann := newUser(t, "en")
	ann.Say("forest restore 100 ha caribe 20 years and 100 ha amazon 30 years").Has("forest.removed_t", caribe+amazon).Has("forest.removed_flat_t", 13800+43290)
	ann.Say("forest restore 60 ha caribe and 40 ha caribe for 20 years").Has("forest.removed_t", caribe)
	later := ann.Say("add 100 ha silvopasture 10 years starting in year 21").Is(chat.Forest, "in 30 years").
		Has("forest.removed_t", caribe+silvopasture).Has("forest.years.20.removed_t", 4208.6)
	ann.Press(later, "Add an area").Is(chat.Question)
	ann.Say("protect 10000 ha, losing 200 ha a year, target 0.5%, 500 t/ha, 10 years").Has("forest.benefit_t", caribe+silvopasture+avoided+additional)
}

func TestAProjectThatLosesMoreSaysSo(t *testing.T) {
	// One year at 5% loses 500 ha against 20.
	newUser(t, "en").Say("forest protect 10000 ha, losing 20 ha a year, target 5%, 500 t/ha, 1 year").
		Is(chat.Forest, "more is emitted", "loses more forest than the reference: 500 ha against 20 ha").Has("forest.avoided_t", -240000).Lacks("flights")
}

func TestChartTableAndDetails(t *testing.T) {
	ann := newUser(t, "en")
	// A return flight of 1,000 km each way is 560 kg.
	reply := ann.Say("forest restore 100 ha caribe 20 years").Is(chat.Forest, "24,600 return flights")
	if files := ann.Press(reply, "Chart").Files; len(files) != 1 || files[0].MediaType != "image/png" || files[0].Alt == "" {
		t.Error("no chart with alt text")
	}
	rows, err := csv.NewReader(bytes.NewReader(ann.Say("csv").Files[0].Content)).ReadAll()
	if err != nil || len(rows) != 21 {
		t.Fatal(len(rows), err)
	}
	var sum float64
	for _, row := range rows[1:] {
		removed, _ := strconv.ParseFloat(row[1], 64)
		sum += removed
	}
	if math.Abs(sum-caribe) > 0.1 {
		t.Errorf("the years add up to %g", sum)
	}
	ann.Say("method").Is(chat.Info, "100 ha × 162.15 t/ha × (1 − e^(−0.091 × 20))⁴", "our reading")
}

func TestOutOfRangeInputIsNamedAndTheRestIsKept(t *testing.T) {
	for _, c := range []struct{ text, cause, answer string }{
		{"forest restore -5 ha caribe 20 years", "“-5 ha”", "100"},
		{"forest restore NaN ha caribe 20 years", "“NaN ha”", "100 ha"},
		{"forest restore 100 ha caribe 0 years", "“0 years”", "20"},
		{"forest restore 100 ha caribe 2.5 years", "whole years", "20 years"},
		{"forest restore 100 ha patagonia 20 years", "“patagonia”", "caribbean"},
	} {
		ann := newUser(t, "en")
		ann.Say(c.text).Is(chat.Error, c.cause)
		ann.Say(c.answer).Is(chat.Forest).Has("forest.removed_t", caribe)
	}
	newUser(t, "en").Say("forest restore 100 ha caribe 20 years, 15%").Is(chat.Question, "“15%”")
}
