package lang

import (
	"cmp"
	"io/fs"
	"strings"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"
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
	text chat.Text
	// digits is the unlocalised number that picks the plural form.
	digits string
}

// Str fills a placeholder with the bot's own words or a formatted number.
func Str(name, value string) Arg { return Sub(name, chat.Say(value)) }

// Sub fills a placeholder with text that keeps its styles.
func Sub(name string, value chat.Text) Arg { return Arg{name: name, text: value} }

// Quote fills a placeholder with what a user or a file supplied, on one line
// and cut to a length that suits a reply.
func Quote(name, value string) Arg { return Sub(name, chat.Quote(Clip(value, 80))) }

// Printer speaks one language. It is safe for concurrent use.
type Printer struct {
	tag     Tag
	numbers numberFormat
	areas   map[string]func() *goi18n.Localizer
	places  func() map[placeKey]string
	trees   func() map[string]TreeNames
	// chosen holds go-i18n's picks of a message, which saves a request 8 µs.
	chosen *lru.Cache[choice, string]
}

// choice is a message in the plural form for some digits, if any are given.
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
		trees:   sync.OnceValue(func() map[string]TreeNames { return readTrees(tag) }),
		chosen:  must(lru.New[choice, string](maxChosen)),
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
func (p *Printer) Has(key Key) bool { return p.message(choice{key: key}) != "" }

// Text fills in a message. What stands between backticks in it becomes an
// example. An argument from Count, Amount or Fixed picks the plural form.
// An unknown key or an unfilled placeholder shows in ⟦brackets⟧.
func (p *Printer) Text(key Key, args ...Arg) chat.Text {
	pick := choice{key: key}
	for _, arg := range args {
		pick.digits = cmp.Or(arg.digits, pick.digits)
	}
	if message := p.message(pick); message != "" {
		return fill(message, args)
	}
	return chat.Say("⟦" + string(key) + "⟧")
}

// String is Text without the styles, for labels and for parts of other
// messages. Use Text wherever an argument came from a user.
func (p *Printer) String(key Key, args ...Arg) string { return p.Text(key, args...).String() }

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

// message is the language's text, else the English one, else empty.
func (p *Printer) message(pick choice) string {
	message, known := p.chosen.Get(pick)
	if known {
		return message
	}
	area, name, _ := strings.Cut(string(pick.key), ".")
	if localizer, ok := p.areas[area]; ok {
		config := goi18n.LocalizeConfig{MessageID: name, TemplateParser: template.IdentityParser{}}
		if pick.digits != "" {
			config.PluralCount = pick.digits
		}
		// A message without the plural form asked for comes with an error and its
		// "other" form, which is what a message with one form wants.
		message, _ = localizer().Localize(&config)
	}
	if message == "" && p.tag != English {
		message = For(English).message(pick)
	}
	p.chosen.Add(pick, message)
	return message
}
