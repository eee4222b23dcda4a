package main

import (
	"cmp"
	"os"
	"strings"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/factorfile"
	"github.com/lindenbot/linden/internal/ops/storage"
)

// settingFlags override a user's stored settings in the terminal, and are the
// defaults of a server.
type settingFlags struct {
	Lang       string   `env:"LINDEN_LANG" placeholder:"CODE" help:"Language: en, es, pt, fr, de or cs."`
	Factors    string   `env:"LINDEN_FACTORS" placeholder:"SET" help:"Factor set: cdv, desnz, epa, the name of a --factor-file, or a path ending in .csv."`
	Zone       string   `env:"LINDEN_ZONE" placeholder:"ZONE" help:"Climate zone of the equivalents: temperate or tropical."`
	Units      string   `env:"LINDEN_UNITS" placeholder:"UNIT" help:"Unit of distance: km or miles."`
	Species    string   `env:"LINDEN_SPECIES" placeholder:"NAME" help:"Tree to count in, by its common or Latin name."`
	FactorFile []string `env:"LINDEN_FACTOR_FILE" placeholder:"FILE" help:"CSV files of your own factors. Each is offered as a set named after its file."`
}

func (f *settingFlags) settings() bot.Settings {
	settings := bot.Settings{Language: f.Lang, Units: f.Units, Factors: f.Factors, Zone: f.Zone, Species: f.Species}
	if factorfile.IsPath(f.Factors) {
		settings.Factors = string(factorfile.Name(f.Factors))
	}
	return settings
}

// newBot adds the operator's factor sets to a configuration and checks it all.
func (f *settingFlags) newBot(config bot.Config) (*bot.Bot, error) {
	paths := f.FactorFile
	if factorfile.IsPath(f.Factors) {
		paths = append(paths, f.Factors)
	}
	var err error
	if config.FactorSets, err = factorfile.Load(paths...); err != nil {
		return nil, err
	}
	b, err := bot.New(config)
	if err != nil {
		return nil, wrongCall{err}
	}
	return b, nil
}

// locale is the system's, unless --lang names another language.
func (f *settingFlags) locale() chat.Locale {
	posix, _, _ := strings.Cut(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")), ".")
	system := chat.Locale(strings.ReplaceAll(posix, "_", "-"))
	own, known := lang.Match(system)
	if tag, ok := lang.Match(chat.Locale(f.Lang)); ok && (!known || tag != own) {
		return chat.Locale(tag)
	}
	return system
}

type storeFlags struct {
	RedisURL string `env:"REDIS_URL" placeholder:"URL" help:"Hold state in Redis, and not in the embedded file."`
	DataDir  string `env:"LINDEN_DATA_DIR" placeholder:"DIR" help:"Folder of the embedded file. The default is your data folder."`
}

func (f storeFlags) location() storage.Location { return storage.Location(f) }
