package lang

import (
	"io/fs"
	"strings"
	"sync"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/language"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/i18n"
)

// Key names a message as "<area>.<name>". Its text stands in
// i18n/<language>/<area>.toml under <name>, which may itself hold dots.
type Key string

// Arg fills the placeholder {{.Name}} of a message.
type Arg struct {
	name string
	span chat.Span
	text chat.Text
	// digits is the unlocalised number that picks the plural form.
	digits string
}

// Str fills a placeholder with the bot's own words or a formatted number.
func Str(name, value string) Arg { return Arg{name: name, span: chat.Span{Value: value}} }

// Sub fills a placeholder with text that keeps its styles.
func Sub(name string, value chat.Text) Arg { return Arg{name: name, text: value} }

// Quote fills a placeholder with what a user or a file supplied, on one line
// and cut to a length that suits a reply.
func Quote(name, value string) Arg {
	return Arg{name: name, span: chat.Span{Style: chat.Quoted, Value: Clip(value, 80)}}
}

// Printer speaks one language. It is safe for concurrent use.
type Printer struct {
	tag     Tag
	numbers numberFormat
	areas   map[string]func() *goi18n.Localizer
	places  func() map[placeKey]string
	// chosen caches go-i18n's pick of a message, which costs far more than
	// filling it in.
	mutex  sync.RWMutex
	chosen map[choice][]piece
}

type choice struct {
	key    Key
	digits string
}

// maxChosen bounds the cache, since every number is a choice of its own.
const maxChosen = 20_000

func newPrinter(tag Tag) *Printer {
	p := &Printer{
		tag:     tag,
		numbers: formatOf(tag),
		areas:   map[string]func() *goi18n.Localizer{},
		places:  sync.OnceValue(func() map[placeKey]string { return readPlaces(tag) }),
		chosen:  map[choice][]piece{},
	}
	for _, area := range areas(tag, ".toml") {
		p.areas[area] = sync.OnceValue(func() *goi18n.Localizer {
			bundle := goi18n.NewBundle(language.Make(string(tag)))
			bundle.MustAddMessages(language.Make(string(tag)), readMessages(tag, area)...)
			return goi18n.NewLocalizer(bundle, string(tag))
		})
	}
	return p
}

// areas lists a language's files of one extension, without it.
func areas(tag Tag, extension string) []string {
	var names []string
	for _, file := range must(fs.ReadDir(i18n.Files(), string(tag))) {
		if name, ok := strings.CutSuffix(file.Name(), extension); ok {
			names = append(names, name)
		}
	}
	return names
}

func readMessages(tag Tag, area string) []*goi18n.Message {
	path := string(tag) + "/" + area + ".toml"
	formats := map[string]goi18n.UnmarshalFunc{"toml": toml.Unmarshal}
	return must(goi18n.ParseMessageFileBytes(must(fs.ReadFile(i18n.Files(), path)), string(tag)+".toml", formats)).Messages
}

// Tag returns the printer's language.
func (p *Printer) Tag() Tag { return p.tag }

// Has reports whether there is such a message, in this language or in English.
func (p *Printer) Has(key Key) bool { return p.pieces(choice{key: key}) != nil }

// Text fills in a message. What stands between backticks in it becomes an
// example. An argument from Count, Amount or Fixed picks the plural form.
// An unknown key or an unfilled placeholder shows in ⟦brackets⟧.
func (p *Printer) Text(key Key, args ...Arg) chat.Text {
	var room [usualSpans]chat.Span
	return merge(fill(room[:0], p.piecesFor(key, args), args))
}

func (p *Printer) piecesFor(key Key, args []Arg) []piece {
	pick := choice{key: key}
	for i := range args {
		if args[i].digits != "" {
			pick.digits = args[i].digits
		}
	}
	if pieces := p.pieces(pick); pieces != nil {
		return pieces
	}
	return []piece{{value: "⟦" + string(key) + "⟧"}}
}

// String is Text without the styles, for labels and for parts of other
// messages. Use Text wherever an argument came from a user.
func (p *Printer) String(key Key, args ...Arg) string {
	pieces := p.piecesFor(key, args)
	if len(pieces) == 1 && !pieces[0].placeholder {
		return pieces[0].value
	}
	var room [usualSpans]chat.Span
	return chat.Text(fill(room[:0], pieces, args)).String()
}

// List joins items as "a, b and c".
func (p *Printer) List(items []string) string { return p.join("core.list.and", items) }

// Either joins items as "a, b or c".
func (p *Printer) Either(items []string) string { return p.join("core.list.or", items) }

func (p *Printer) join(key Key, items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return p.String(key, Str("First", strings.Join(items[:last], ", ")), Str("Last", items[last]))
}

func (p *Printer) pieces(pick choice) []piece {
	p.mutex.RLock()
	pieces, ok := p.chosen[pick]
	p.mutex.RUnlock()
	if ok {
		return pieces
	}
	if source := p.source(pick); source != "" {
		pieces = split(source)
	} else if p.tag != English {
		pieces = For(English).pieces(pick)
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.chosen) >= maxChosen {
		clear(p.chosen)
	}
	p.chosen[pick] = pieces
	return pieces
}

func (p *Printer) source(pick choice) string {
	area, name, _ := strings.Cut(string(pick.key), ".")
	localizer, ok := p.areas[area]
	if !ok {
		return ""
	}
	config := goi18n.LocalizeConfig{MessageID: name, TemplateParser: template.IdentityParser{}}
	if pick.digits != "" {
		config.PluralCount = pick.digits
	}
	// A message without the plural form asked for comes with an error and its
	// "other" form, which is what a message with one form wants.
	source, _ := localizer().Localize(&config)
	return source
}
