package discord

import (
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/fakediscord"
)

type options = fakediscord.Options

// visitor drives the real bot through the registered commands.
type visitor struct {
	*rig
	replica replica
	ran     []string
}

var locales = []string{"en-US", "es-419", "pt-BR", "fr", "de", "cs"}

func inEveryLocale(t *testing.T, test func(*visitor)) {
	t.Parallel()
	for _, locale := range locales {
		t.Run(locale, func(t *testing.T) {
			linden, err := bot.New(bot.Config{Store: memstore.New()})
			if err != nil {
				t.Fatal(err)
			}
			r := newRig(t)
			r.ana.Locale = locale
			test(&visitor{rig: r, replica: r.start(linden, inTime)})
		})
	}
}

// runs checks the kind of the reply, and that it shows the parts, whatever its decimal mark.
func (v *visitor) runs(path string, given options, want chat.Kind, parts ...string) {
	v.t.Helper()
	var files []fakediscord.File
	switch path {
	case "event import":
		files = append(files, fakediscord.File{Name: "people.csv", Content: []byte("Name,City\nJan,Prague\nEva,Berlin\n")})
	case "team import":
		files = append(files, fakediscord.File{Name: "trips.csv", Content: []byte("Name,Mode,km\nJan,train,250\n")})
	}
	before := len(v.Posts())
	v.send(v.ana.Command(path, given, files...))
	kind := receive(v.t, v.replica.finished).Kind
	v.ran = append(v.ran, path)
	var text string
	for _, post := range v.Posts()[before:] {
		text += post.Text + "\n"
		for _, file := range post.Files {
			text += file.Name + "\n"
		}
		for _, button := range post.Buttons {
			text += "[" + button.Label + "] "
		}
	}
	v.t.Logf("/carbon %s %v\n%s", path, given, text)
	shown := strings.NewReplacer(",", ".", "\u00a0", " ", "\u202f", " ").Replace(text)
	if kind != want || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(shown, part) }) {
		v.t.Errorf("/carbon %s: got %s, want %s with %q", path, kind, want, parts)
	}
}

// picks returns the first suggestion for what is typed.
func (v *visitor) picks(path, option, typed string) string {
	v.t.Helper()
	found := v.send(v.ana.Type(path, option, typed)).Suggestions
	if len(found) == 0 {
		v.t.Fatalf("nothing is suggested for %q", typed)
	}
	return found[0].Value
}

// example is the one that an option's description shows.
func (v *visitor) example(option string) string {
	description := lang.For(chat.Locale(v.ana.Locale)).String(lang.Key("discord.option." + option))
	return strings.TrimSpace(description[strings.LastIndex(description, ":")+1:])
}

func TestEverySubcommandWorks(t *testing.T) {
	inEveryLocale(t, func(v *visitor) {
		v.amounts()
		v.events()
		v.ledger()
		v.journeys()
		for _, path := range v.Subcommands("en-US") {
			is(v.t, path+" was run", slices.Contains(v.ran, path), true)
		}
	})
}

func (v *visitor) journeys() {
	brno, prague := v.picks("journey", "from", "Brno"), v.picks("journey", "to", "Prague")
	v.runs("ask", options{"text": v.example("text")}, chat.Journey)
	v.runs("journey", options{"from": brno, "to": prague, "mode": "train", "return": "false"}, chat.Journey, ": 9.75 kg")
	v.runs("journey", options{"from": "Brno", "to": "Prague", "mode": "train", "return": "true"}, chat.Journey, ": 19.5 kg")
	v.runs("journey", options{"from": brno, "to": prague}, chat.Comparison, "9.75 kg")
	v.runs("compare", options{"from": brno, "to": prague}, chat.Comparison, "9.75 kg")
	for _, choice := range mode.choices {
		v.runs("journey", options{"from": v.picks("journey", "from", "Berlin"), "to": "Potsdam", "mode": choice}, chat.Journey)
	}
	for _, typed := range []string{"New Y", "LHR", "São P", "Nice", "Reading", "Frankfurt", "Stoke-on", "Washington"} {
		v.runs("journey", options{"from": v.picks("journey", "from", typed), "to": v.picks("journey", "to", "Tokyo"), "mode": "plane"}, chat.Journey)
	}
	v.runs("help", nil, chat.Info)
	v.runs("trip", nil, chat.Question)
	v.runs("forget", nil, chat.Question)
}

func (v *visitor) amounts() {
	oak := v.picks("trees", "species", "Quercus alba")
	v.runs("trees", options{"amount": "5 t", "species": oak, "years": "20"}, chat.Trees, "20")
	v.runs("plant", options{"count": "14", "years": "20"}, chat.Trees, "14", "20")
	v.runs("method", nil, chat.Info)
	for _, path := range []string{"forest protect", "forest restore", "forest rehabilitate"} {
		v.runs(path, nil, chat.Question)
		v.runs(path, options{"details": "500 ha"}, chat.Question, "500")
	}
	v.runs("ask", options{"text": "cancel"}, chat.Info)
	v.runs("settings", nil, chat.Info)
	v.runs("settings", options{"change": v.example("change")}, chat.Info)
	v.runs("ask", options{"text": "train 10 miles"}, chat.Journey, "10 mi")
	v.runs("settings", options{"change": "units km"}, chat.Info)
	v.runs("me", nil, chat.Info)
}

func (v *visitor) ledger() {
	v.ana.Admin = true
	quarter := options{"period": v.example("period")}
	v.runs("log", options{"entry": v.example("entry")}, chat.Info)
	v.runs("log", options{"entry": "plane 1000 km", "date": v.example("date"), "work": "true"}, chat.Info, "280 kg", "2025")
	v.runs("commute", options{"way": v.example("way"), "days": "3"}, chat.Journey, "815 kg")
	v.runs("me", quarter, chat.Info, "280 kg")
	v.runs("team budget", options{"amount": v.example("amount_team"), "period": v.example("period")}, chat.Info, "2.00 t")
	v.runs("team report", quarter, chat.Ledger, "280 kg", "1.72 t", ".png")
	v.runs("team import", quarter, chat.Ledger, "10.0 kg")
	v.runs("team export", quarter, chat.Ledger, ".xlsx", ".pdf")
	v.runs("team undo", nil, chat.Info, "trips.csv")
	v.runs("leaderboard", nil, chat.Leaderboard)
	v.runs("challenge", options{"goal": v.example("goal")}, chat.Challenge, "500 km")
	for _, often := range []string{"weekly", "monthly", "off"} {
		v.runs("digest", options{"often": often}, chat.Info)
	}
}

func (v *visitor) events() {
	const name = "Lost in Translation"
	v.runs("event new", options{"name": name, "venue": v.picks("event new", "venue", "Vienna")}, chat.Event, name)
	v.runs("event join", nil, chat.Question)
	v.runs("event join", options{"mode": "bus"}, chat.Question)
	v.runs("event join", options{"from": v.picks("event join", "from", "Brno")}, chat.Event)
	v.runs("event join", options{"from": "Brno", "mode": "bus"}, chat.Event, "🚌")
	v.runs("event import", options{"event": name}, chat.Event)
	v.runs("event list", nil, chat.Info, name)
	v.runs("event report", options{"event": name}, chat.Event, name)
	v.runs("event venues", options{"candidates": "Prague; Berlin"}, chat.Venues)
	v.runs("event venues", nil, chat.Venues)
	v.runs("event export", nil, chat.Event)
	v.runs("event export", options{"format": "csv", "event": name}, chat.Event, ".csv")
	v.runs("event export", options{"format": "xlsx"}, chat.Event, ".xlsx")
	v.runs("event hubs", options{"towns": v.example("towns")}, chat.Venues)
	v.runs("event whatif", options{"percent": "100"}, chat.Event, "100", "0 ")
	v.runs("event price", options{"price": v.example("price")}, chat.Event, "💰")
	v.runs("event expect", options{"people": "1200"}, chat.Event, "📈")
	v.runs("event fix", options{"event": name}, chat.Info)
	v.runs("event manage", nil, chat.Info, name)
	v.runs("event rename", options{"name": name + ": 2"}, chat.Info, name+`\: 2`)
	v.runs("event rename", options{"name": name}, chat.Info)
	v.runs("event leave", options{"event": name}, chat.Info, name)
}
