package turn

import (
	"cmp"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// Names of the things that settings choose, as they are stored.
type (
	// ZoneName names a climate zone of calc/equivalent.
	ZoneName string
	// SpeciesName names a species or a kind of tree of calc/trees.
	SpeciesName string
)

// Settings are a user's, a space's or the operator's. An empty field defers to
// the next of those.
type Settings struct {
	Language lang.Tag        `json:"language,omitempty"`
	Units    lang.Units      `json:"units,omitempty"`
	Factors  journey.SetName `json:"factors,omitempty"`
	Zone     ZoneName        `json:"zone,omitempty"`
	Species  SpeciesName     `json:"species,omitempty"`
	// Country has no default: see Turn.Country.
	Country calc.Country `json:"country,omitempty"`
	// TimeZone has none either: see Turn.Location.
	TimeZone TimeZone `json:"time_zone,omitempty"`
}

// Or fills the empty fields from other settings.
func (s Settings) Or(other Settings) Settings {
	return Settings{
		Language: cmp.Or(s.Language, other.Language),
		Units:    cmp.Or(s.Units, other.Units),
		Factors:  cmp.Or(s.Factors, other.Factors),
		Zone:     cmp.Or(s.Zone, other.Zone),
		Species:  cmp.Or(s.Species, other.Species),
		Country:  cmp.Or(s.Country, other.Country),
		TimeZone: cmp.Or(s.TimeZone, other.TimeZone),
	}
}

var sharedSettingsKey = store.Key{Table: "space", Name: "settings"}

func (t *Turn) ownSettingsKey() store.Key {
	return store.Key{Table: UserTable(t.user), Name: "settings"}
}

// UserTable is the table of a user's lasting records. Their settings are in it.
func UserTable(user Tag) store.Table { return store.Table("user/" + user) }

func (t *Turn) applySettings() {
	settings := t.own
	if overrides := t.Env.Overrides.Load(); overrides != nil {
		settings = overrides.Or(settings)
	}
	if tag, ok := lang.Match(t.Request.Locale); ok {
		settings = settings.Or(Settings{Language: tag})
	}
	t.Settings = settings.Or(t.shared).Or(t.Env.Defaults)
	t.P = lang.For(t.Settings.Language)
}

// Set returns the factor set in force: the operator's default if the one
// chosen is no longer on offer.
func (t *Turn) Set() *journey.Set {
	return cmp.Or(t.Env.Set(t.Settings.Factors), t.Env.Set(t.Env.Defaults.Factors))
}

// OwnSettings returns what the user has chosen.
func (t *Turn) OwnSettings() Settings { return t.own }

// SpaceSettings returns what the space's admins have chosen.
func (t *Turn) SpaceSettings() Settings { return t.shared }

// SaveOwnSettings replaces the user's settings. They hold at once, also for P.
func (t *Turn) SaveOwnSettings(settings Settings) {
	if overrides := t.Env.Overrides.Load(); overrides != nil {
		t.Env.Overrides.Store(&Settings{
			Language: unlessChanged(overrides.Language, t.own.Language, settings.Language),
			Units:    unlessChanged(overrides.Units, t.own.Units, settings.Units),
			Factors:  unlessChanged(overrides.Factors, t.own.Factors, settings.Factors),
			Zone:     unlessChanged(overrides.Zone, t.own.Zone, settings.Zone),
			Species:  unlessChanged(overrides.Species, t.own.Species, settings.Species),
		})
	}
	t.own = settings
	t.saveSettings(t.ownSettingsKey(), settings)
}

// SaveSpaceSettings replaces the space's defaults. The caller checks Admin.
func (t *Turn) SaveSpaceSettings(settings Settings) {
	t.shared = settings
	t.saveSettings(sharedSettingsKey, settings)
}

func (t *Turn) saveSettings(key store.Key, settings Settings) {
	t.expectOpened(key)
	if settings == (Settings{}) {
		t.Delete(key)
	} else {
		Put(t, key, settings)
	}
	t.applySettings()
}

func unlessChanged[T ~string](override, before, after T) T {
	if before != after {
		return ""
	}
	return override
}
