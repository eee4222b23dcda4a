// Package front draws the pages by which people come to Linden: the front page,
// the privacy page and the ends of an install. They hold no script and load nothing.
package front

import (
	"bytes"
	"cmp"
	_ "embed"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/look"
)

// The paths of the pages, and of the ways in.
const (
	PrivacyPath    = "/privacy"
	SlackInstall   = "/slack/install"
	SlackRedirect  = "/slack/oauth_redirect"
	DiscordInstall = "/discord/install"
	DiscordForUser = DiscordInstall + "?to=user"
)

//go:embed pages.html
var pages string

var (
	policy = sync.OnceValue(func() string {
		return "default-src 'none'; style-src" + look.Hashes(look.Style) + "; img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
	})
	templates = sync.OnceValue(func() *template.Template { return template.Must(look.Templates().Parse(pages)) })
)

// Site is the front page and the privacy page.
type Site struct {
	PublicURL string
	// Contact says who runs the server, if the operator does.
	Contact string
	// Ways lists the paths by which Linden can be added now.
	Ways func() []string
}

// ServeHTTP serves PrivacyPath, and the front page for any other.
func (s Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	v := newView(r, s.PublicURL)
	v.Contact, v.Languages, v.ways = s.Contact, lang.Languages(), s.Ways()
	if r.URL.Path == PrivacyPath {
		v.Title = v.T("privacy.title").String()
		v.draw(w, http.StatusOK, "privacy")
	} else {
		v.Title = v.T("home.title").String()
		v.draw(w, http.StatusOK, "home")
	}
}

// Installed is a workspace or an organisation that has just added Linden.
type Installed struct {
	Name    string
	OrgWide bool
	// Open is the address of the app in Slack.
	Open string
}

// Welcome ends an install with something to try.
func Welcome(w http.ResponseWriter, r *http.Request, publicURL string, in Installed) {
	v := newView(r, publicURL)
	v.Installed, v.Title = in, v.p.String("install.welcome.title", lang.Quote("Name", cmp.Or(in.Name, "Slack")))
	v.draw(w, http.StatusOK, "welcome")
}

// Refusal is why an install did not finish.
type Refusal string

// Each has its advice in the catalogue.
const (
	Cancelled Refusal = "cancelled"
	Denied    Refusal = "denied"
	Stale     Refusal = "stale"
	Failed    Refusal = "failed"
)

var statuses = map[Refusal]int{Cancelled: http.StatusOK, Denied: http.StatusForbidden, Stale: http.StatusBadRequest, Failed: http.StatusServiceUnavailable}

// Refuse ends an install with what to do next. It repeats nothing of the request.
func Refuse(w http.ResponseWriter, r *http.Request, publicURL string, why Refusal) {
	v := newView(r, publicURL)
	v.Advice, v.Title = v.T("refused."+string(why)), v.T("refused.title").String()
	if why == Stale {
		v.Title = v.T("refused.stale_title").String()
	}
	v.draw(w, statuses[why], "refused")
}

// Redirect sends the browser on, and neither caches nor passes on where it was.
func Redirect(w http.ResponseWriter, r *http.Request, to string) {
	look.Protect(w.Header(), policy())
	http.Redirect(w, r, to, http.StatusFound)
}

// view is what the templates draw.
type view struct {
	Installed
	Title, Base, Contact string
	// Keep is the query that carries a chosen language to the next page.
	Keep      string
	Advice    chat.Text
	Languages []lang.Tag

	p    *lang.Printer
	ways []string
}

func newView(r *http.Request, publicURL string) *view {
	v := &view{Base: strings.TrimRight(publicURL, "/"), p: lang.For(look.Accepted(r.Header.Get("Accept-Language")))}
	if tag, chosen := lang.Match(chat.Locale(r.URL.Query().Get("lang"))); chosen {
		v.p, v.Keep = lang.For(tag), string(tag)
	}
	return v
}

func (v *view) draw(w http.ResponseWriter, status int, name string) {
	var page bytes.Buffer
	if err := templates().ExecuteTemplate(&page, name, v); err != nil {
		http.Error(w, "the page could not be drawn", http.StatusInternalServerError)
		return
	}
	look.Protect(w.Header(), policy())
	if v.Languages != nil {
		w.Header().Del("X-Robots-Tag") // These two are for anyone to find.
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(page.Bytes()) // The browser has gone.
}

// The methods below are the templates'.

func (v *view) Style() template.CSS { return template.CSS(look.Style) }

func (v *view) Language() lang.Tag { return v.p.Tag() }

func (v *view) NameOf(tag lang.Tag) string { return lang.For(tag).String("core.language") }

func (v *view) Example() string { return v.p.String("slack.home.example") }

func (v *view) T(name string) chat.Text {
	return v.p.Text("install."+lang.Key(name), lang.Str("Days", v.p.Int(int(install.Grace.Hours()/24))), lang.Str("Contact", v.Contact))
}

// Paragraphs are the messages numbered from 1 under a name.
func (v *view) Paragraphs(name string) (texts []chat.Text) {
	for n := 1; v.p.Has(lang.Key("install." + name + "." + strconv.Itoa(n))); n++ {
		texts = append(texts, v.T(name+"."+strconv.Itoa(n)))
	}
	return texts
}

func (v *view) Sections() []string {
	return []string{"privacy.kept", "privacy.brief", "privacy.never", "privacy.erase"}
}

type button struct{ Address, Label, Note string }

func (v *view) Buttons() (buttons []button) {
	for _, way := range []struct{ path, name string }{{SlackInstall, "slack"}, {DiscordInstall, "server"}, {DiscordForUser, "user"}} {
		if slices.Contains(v.ways, way.path) {
			b := button{Address: v.Base + way.path, Label: v.T("add." + way.name).String()}
			if way.path == DiscordForUser {
				b.Note = v.T("add.user_note").String()
			}
			buttons = append(buttons, b)
		}
	}
	return buttons
}

func (v *view) Again() string { return v.Base + SlackInstall }
