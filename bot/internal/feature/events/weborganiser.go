package events

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
)

// sheetSize is how many entries the organiser's page lists at once.
const sheetSize = 25

// rowKey and its number stand for a roster's row, where a page names an entry.
const rowKey = "row "

// organisersPage offers the operations of the chat, each by its own action.
func (e *event) organisersPage(t *turn.Turn, l *links, b breakdown) (*page.Organiser, error) {
	present := map[turn.Verb]string{verbRename: e.Name}
	if e.Price != nil {
		present[verbPrice] = e.Price.Words(t.P)
	}
	if e.Expected > 0 {
		present[verbExpect] = strconv.Itoa(e.Expected)
	}
	tools := func(submit lang.Key, verbs ...turn.Verb) (tools []page.Tool) {
		for _, verb := range verbs {
			key := lang.Key("web.tool." + verb)
			tools = append(tools, page.Tool{
				Button: e.button(t, submit, verb, ""), Title: t.P.String(key + ".title"), Value: present[verb], Once: verb == verbAdd,
				Example: t.P.String("web.example", lang.Str("Example", t.P.String(key+".example"))),
			})
		}
		return tools
	}
	toggle := verbClose
	if e.Closed {
		toggle = verbReopen
	}
	view := &page.Organiser{
		Links: l.addresses(t), Report: e.present(t, b, true),
		Add:       tools("event.form.submit", verbAdd)[0],
		Settings:  tools("web.button.set", verbPrice, verbExpect, verbRename),
		Scenarios: tools("web.button.try", verbWhatIf, verbHubs, verbVenues),
		Downloads: append(e.exportButtons(t), e.button(t, "web.button.qr", verbLink, "")),
		Ending:    e.buttons(t, toggle, verbDelete),
		Replace:   []chat.Button{e.button(t, "web.replace.link", verbRelink, string(verbLink)), e.button(t, "web.replace.page", verbRelink, string(verbPage))},
	}
	if r := e.Roster; r != nil {
		view.RosterNote = t.P.Text("web.roster.current", lang.Quote("File", r.File), lang.Str("People", headCount(t.P, r.Tally.People)))
		if r.incomplete() {
			view.Roster = append(view.Roster, e.button(t, "web.button.fix", verbFix, ""))
		}
		view.Roster = append(view.Roster, e.button(t, "web.button.reading", verbReading, r.id()), e.button(t, "web.button.drop", verbRemove, "roster"))
	}
	return view, e.listPeople(t, view)
}

// listPeople fills in a sheet of the entries: first those that are not counted, then
// the largest, among which a mistake matters most.
func (e *event) listPeople(t *turn.Turn, view *page.Organiser) error {
	if err := e.reserve(t, rowMemory); err != nil {
		return err
	}
	var entries []*entry
	keys := map[*entry]string{}
	err := t.List(e.ID.entriesTable(), func(stored store.Entry) error {
		n, err := turn.Decode[entry](stored.Value)
		if n != nil {
			entries, keys[n] = append(entries, n), stored.Key.Name
		}
		return err
	})
	if err == nil && e.Roster != nil {
		var rows []*entry
		rows, err = e.Roster.rows(t)
		entries = append(entries, rows...)
	}
	if err != nil {
		return err
	}
	p := t.P
	if find := text.Fold(strings.TrimSpace(t.Request.Values[page.Find])); find != "" {
		entries = slices.DeleteFunc(entries, func(n *entry) bool {
			words := n.label(p).String()
			if n.Travel != nil && n.Travel.Origin != nil {
				words += "\n" + render.PlaceName(p, *n.Travel.Origin)
			}
			return !strings.Contains(text.Fold(words), find)
		})
	}
	tallies := make(map[*entry]tally, len(entries))
	for _, n := range entries {
		tallies[n] = n.tally()
	}
	slices.SortFunc(entries, func(a, b *entry) int {
		x, y := tallies[a], tallies[b]
		return cmp.Or(min(x.Counted, 1)-min(y.Counted, 1), cmp.Compare(y.Mass, x.Mass), a.Row-b.Row, cmp.Compare(keys[a], keys[b]))
	})

	sheets := (len(entries) + sheetSize - 1) / sheetSize
	sheet, _ := strconv.Atoi(t.Request.Values[page.Sheet]) // Anything else is the first.
	sheet = max(1, min(sheet, sheets))
	first, end := (sheet-1)*sheetSize, min(sheet*sheetSize, len(entries))
	if view.Previous = sheet - 1; sheet < sheets {
		view.Next = sheet + 1
	}
	view.Shown = p.String("web.entries.shown", lang.Str("First", p.Int(first+1)), lang.Str("Last", p.Int(end)), lang.Str("All", p.Int(len(entries))))
	for _, n := range entries[first:end] {
		person := page.Person{Key: keys[n], Who: n.label(p)}
		if n.Row > 0 {
			person.Key = rowKey + strconv.Itoa(n.Row)
		}
		if n.People > 1 {
			person.Who = append(person.Who, chat.Say(" ×"+p.Int(n.People))...)
		}
		if n.Travel.counts() {
			person.Icon, person.Route = n.Travel.brief(t)
			person.Mass = p.Mass(tallies[n].Mass)
		} else {
			person.Icon, person.Problem = "⚠️", n.problem(p)
		}
		view.People = append(view.People, person)
	}
	return nil
}
