package web

import (
	"crypto/rand"
	"embed"
	"encoding/base64"
	"html/template"
	"net/url"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/look"
	"github.com/lindenbot/linden/internal/page"
	"github.com/lindenbot/linden/internal/qr"
)

//go:embed assets
var assets embed.FS

func asset(name string) string {
	content, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err)
	}
	return string(content)
}

// policy lets a page run its own style and script, which stand in it, and nothing else.
var policy = "default-src 'none'; style-src" + look.Hashes(look.Style, asset("live.css")) + "; script-src" + look.Hashes(asset("guest.js"), asset("live.js")) +
	"; img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

var templates = template.Must(look.Templates().Funcs(template.FuncMap{
	"style":  func(name string) template.CSS { return template.CSS(asset(name)) },
	"script": func(name string) template.JS { return template.JS(asset(name)) },
	"look":   func() template.CSS { return template.CSS(look.Style) },
	"tables": tables,
	"figure": isFigure,
	"qr":     qr.New,
	"grove":  grove,
	"random": func() string { return strings.ToLower(rand.Text()[:12]) },
	"inline": func(file chat.File) template.URL {
		return template.URL("data:" + file.MediaType + ";base64," + base64.StdEncoding.EncodeToString(file.Content))
	},
	"short": func(address string) string { return address[strings.Index(address, "//")+2:] },
}).ParseFS(assets, "assets/*.html"))

// tables parts rows into runs with the same number of cells.
func tables(rows []chat.Row) (runs [][]chat.Row) {
	for i, row := range rows {
		if i == 0 || len(row.Cells) != len(rows[i-1].Cells) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], row)
	}
	return runs
}

// isFigure tells a cell that is a number with its unit from one of words.
func isFigure(cell chat.Text) bool {
	const longest = 16
	written := []rune(cell.String())
	return len(written) > 0 && len(written) <= longest && strings.ContainsRune("0123456789≈−+<×", written[0])
}

// The methods below are the templates'.

// T is a message of i18n's area "web", or of the area that stands before a colon.
func (v *visit) T(name string) string {
	if area, key, other := strings.Cut(name, ":"); other {
		return v.p.String(lang.Key(area + "." + key))
	}
	return v.p.String("web." + lang.Key(name))
}

func (v *visit) RosterHint() string {
	return v.p.String("web.roster.file", lang.Str("Limit", v.size(maxRoster)))
}

func (v *visit) Language() string { return string(v.p.Tag()) }

// Languages maps each tag to its language's own name.
func (v *visit) Languages() map[string]string {
	names := map[string]string{}
	for _, tag := range lang.Languages() {
		names[string(tag)] = lang.For(tag).String("core.language")
	}
	return names
}

func (v *visit) Token() string { return v.r.PathValue("token") }

// Address is the page's own query, with names and values changed. An empty value drops its name.
func (v *visit) Address(changes ...string) string {
	query := url.Values{}
	for _, name := range []string{string(page.Language), seatField, string(page.Find), string(page.Sheet)} {
		changes = append([]string{name, lang.Clip(v.form.Get(name), 100)}, changes...)
	}
	for i := 0; i < len(changes); i += 2 {
		if query.Set(changes[i], changes[i+1]); changes[i+1] == "" {
			query.Del(changes[i])
		}
	}
	return "?" + query.Encode()
}

func (v *visit) Refused() bool { return v.Result.Kind == chat.Error }

func (v *visit) Asked() bool { return v.Result.Kind == chat.Question }

// Trouble names the message that says why there is no event, or is empty.
func (v *visit) Trouble() string {
	return map[page.Status]string{page.Unknown: "unknown", page.Away: "away"}[v.Status]
}

// Typed is a field as it was posted, so that nothing typed is lost.
func (v *visit) Typed(field string) string { return v.form.Get(field) }

// Unsaved reports whether a guest's form was posted and has not been counted.
func (v *visit) Unsaved() bool {
	return v.posted() && v.form.Has(string(page.Journey)) && v.Result.Kind != chat.Event && (v.Result.Kind != "" || v.Event == nil)
}

// Value is a field of the guest's form: as posted, or else as it was last counted.
func (v *visit) Value(field chat.FieldID) string {
	if v.Unsaved() || v.Guest == nil || v.Guest.Own == nil {
		return v.form.Get(string(field))
	}
	return v.Guest.Own.Values[field]
}

func (v *visit) Invalid(field chat.FieldID) bool { return v.Result.Invalid[field] != nil }

// Again lists the posted fields, for a form that sends them once more.
func (v *visit) Again() url.Values {
	if !v.posted() || v.Status != page.Away || !v.Refused() {
		return nil
	}
	return v.r.PostForm
}

// Kept is what was typed for an action if that was refused, or else a default.
func (v *visit) Kept(action chat.Action, otherwise string) string {
	if v.Refused() && chat.Action(v.form.Get(actionField)) == action {
		return v.form.Get(string(page.Text))
	}
	return otherwise
}

// tool is a page.Tool with the visit that it is drawn for.
type tool struct {
	page.Tool
	V *visit
}

func (v *visit) With(t page.Tool) tool { return tool{t, v} }

func (v *visit) GuestFields() []chat.FieldID {
	return []chat.FieldID{page.Journey, page.Mode, page.Occupants, page.Home, page.Nights, page.Name}
}
