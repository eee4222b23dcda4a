package settings_test

import (
	"context"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func newRoom(t *testing.T) *bottest.Room { return bottest.New(t, bot.Config{Store: memstore.New()}) }

func TestAUsersSettingsLastAndAreTheirOwn(t *testing.T) {
	room := newRoom(t)
	ann := room.User("ann")
	ann.Say("settings language es units mi species Quercus alba factors desnz zone tropical").Is(chat.Info, "Guardado", "millas", "roble blanco")
	room.Restart()
	ann.Say("tren 100 km").Is(chat.Journey, "62,1 mi").Has("kg_co2e", 3.989)
	ann.Say("550 t").Has("trees.kg_co2_each", 532.2).Has("equivalents.roadside_km", 1)
	room.User("bob").Say("train 100 km").Has("kg_co2e", 4)
	ann.Say("ajustes restablecer").Is(chat.Info, "Saved", "kilometres (default)")
}

func TestWaysToSayIt(t *testing.T) {
	for text, want := range map[string]string{
		"settings miles": "Units miles", "use miles": "Units miles", "set language to French": "Langue Français", "language de": "Sprache Deutsch",
		"settings language: pt-BR": "Idioma Português", "settings tropical zone": "Zone tropical", "settings factors=DESNZ": "Factors desnz",
		"settings species fast conifer": "fast-growing conifer", "settings species tulip tree": "yellow poplar", "nastavení jazyk čeština": "Uloženo",
		"settings species Norway spruce, units miles": "Units miles",
	} {
		newRoom(t).User("ann").Say(text).Is(chat.Info, want).Lacks(want + " (")
	}
}

func TestAnUnclearValueIsAskedAboutAndTheOthersWait(t *testing.T) {
	ann := newRoom(t).User("ann")
	ann.Say("settings units miles species oak").Is(chat.Question, "white oak")
	ann.Say("white").Is(chat.Info, "Units miles", "Species white oak")
	ann.Say("settings zone arid").Is(chat.Error, "“arid”", "temperate", "tropical")
	ann.Say("settings colour blue").Is(chat.Error, "“colour blue”")
	units := ann.Press(ann.Say("settings"), "Units").Is(chat.Question)
	ann.Press(units, "Default").Is(chat.Info, "kilometres (default)", "white oak")
}

func TestOnlyAdminsChangeASpacesDefaults(t *testing.T) {
	room := newRoom(t)
	ann, bob := room.User("ann"), room.User("bob")
	ann.Request.Admin = func(context.Context) bool { return true }
	bob.Say("settings workspace factors desnz").Is(chat.Error, "Only an admin")
	saved := ann.Say("settings workspace factors desnz").Is(chat.Info, "Defaults for everyone")
	bob.Press(saved, "Reset").Is(chat.Error, "Only an admin")
	bob.Press(saved, "Zone").Is(chat.Error, "Only an admin")
	bob.Say("train 100 km").Has("kg_co2e", 3.989)
	bob.Say("settings factors cdv")
	bob.Say("train 100 km").Has("kg_co2e", 4)

	question := ann.Press(saved, "Zone")
	ann.Request.Admin = nil
	ann.Press(question, "tropical").Is(chat.Error, "Only an admin")
}

func TestTheFormFromHome(t *testing.T) {
	ann := newRoom(t).User("ann")
	ann.Request.Forms = true
	form := ann.Press(ann.Send(func(r *chat.Request) { r.Action = chat.Home }).Is(chat.Info, "little-leaf linden"), "Settings").Form
	submit := func(species string) bottest.Reply {
		return ann.Send(func(r *chat.Request) {
			r.Action, r.Values = form.Action, map[chat.FieldID]string{"units": "mi", "species": species}
		})
	}
	if refused := submit("baobab").Is(chat.Error, "“baobab”"); refused.Invalid["species"] == nil {
		t.Error("the field is not marked")
	}
	ann.Say("settings").Is(chat.Info, "kilometres")
	submit("Picea abies").Is(chat.Info, "Units miles", "Norway spruce")
}

func TestAnOperatorsBadSettingIsNamed(t *testing.T) {
	for want, settings := range map[string]bot.Settings{
		`zone "arid" is not known; choose one of: temperate, tropical`: {Zone: "arid"},
		`species "oak" fits several`:                                   {Species: "oak"},
		"cdv, desnz, epa":                                              {Factors: "ademe"},
		`language "it"`:                                                {Language: "it"},
	} {
		if _, err := bot.New(bot.Config{Store: memstore.New(), Defaults: settings}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCountryFactorsAndAnUnlistedSpecies(t *testing.T) {
	ann := bottest.New(t, bot.Config{}).User("ann")
	ann.Say("settings country uk, factors epa").Is(chat.Info, "United Kingdom", "epa: US government 2025")
	ann.Say("plane 1000 km").Is(chat.Journey, "United Kingdom", "combustion only", "effects at altitude").Has("kg_co2e", 80.84226)
	ann.Say("settings country Narnia").Is(chat.Error, "“Narnia”")
	ann.Say("settings country default").Is(chat.Info, "world")
	ann.Press(ann.Say("settings species baobab"), "slow-growing hardwood").Is(chat.Info, "“baobab”")
	ann.Say("5 t").Is(chat.Amount, "10 “baobab”", "counted as a slow-growing hardwood")
}

func TestAnOperatorsSetMayBeNamedEPA(t *testing.T) {
	own, err := journey.ParseSet("epa", strings.NewReader("mode,kg_co2e,source,year\ncar,0.5,Fleet,2025\n"))
	if err != nil {
		t.Fatal(err)
	}
	ann := bottest.New(t, bot.Config{FactorSets: []*journey.Set{own}, Defaults: bot.Settings{Factors: "epa"}}).User("ann")
	ann.Say("car 100 km").Is(chat.Journey, "Factors: epa").Has("kg_co2e", 50)
}

func TestWaysToNameATimeZone(t *testing.T) {
	for text, want := range map[string]string{
		"timezone new york": "America/New_York", "settings time zone Europe/Prague": "Europe/Prague", "settings timezone utc+5:30": "UTC+5:30",
		"settings tz GMT-03:00": "UTC-3", "settings time zone america/los_angeles, units miles": "America/Los_Angeles", "settings timezone cet": "CET",
	} {
		newRoom(t).User("ann").Say(text).Is(chat.Info, "Time zone "+want).Lacks(want + " (")
	}
	newRoom(t).User("ann").Say("settings timezone Narnia").Is(chat.Error, "“Narnia”", "UTC+2")
}
