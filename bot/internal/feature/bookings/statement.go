package bookings

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/journal/report"
	"github.com/lindenbot/linden/bot/internal/render"
	"github.com/lindenbot/linden/bot/internal/render/document"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/internal/lang"
)

// statement words an audit. It names nobody, and no department or route.
type statement struct {
	*audit
	t *turn.Turn
	// Each sum's Distance is its quantity: kilometres, nights or hours.
	activities journal.Split[activity]
	bases      journal.Split[journal.Basis]
	origins    journal.Split[string]
	// doubled is what is imported and may also have been logged by hand.
	assumed, doubled journal.Sum
}

type activity struct {
	category journal.Category
	vehicle  string
}

func (a *audit) statement(t *turn.Turn) document.Report {
	s := statement{audit: a, t: t, activities: journal.Split[activity]{}, bases: journal.Split[journal.Basis]{}, origins: journal.Split[string]{}}
	s.gather()
	var sources []string
	for _, set := range slices.Sorted(maps.Keys(a.Sets)) {
		cited := render.SetSources(t, set)
		cited[0] += " " + s.say("set_share", t.P.MassArg(a.Sets[set].Mass))
		sources = append(sources, slices.DeleteFunc(cited, func(line string) bool { return slices.Contains(sources, line) })...)
	}
	gaps := s.gaps()
	var notice document.Notice
	if len(gaps) > 0 {
		notice = document.Notice(s.say("incomplete"))
	}
	return document.Report{
		Head: document.Head{Kind: s.say("kind"), Title: s.say("title"), Subtitle: journal.Spell(t.P, a.Period)},
		Blocks: []document.Block{
			document.Figures{
				{Label: t.P.String("document.total"), Value: t.P.Mass(a.Total.Mass), Note: s.say("entries", t.P.NumberArg(len(a.entries)))},
				{Label: s.say("category", t.P.NumberArg(6)), Value: s.inProtocol(6), Note: s.say("six")},
				{Label: s.say("category", t.P.NumberArg(7)), Value: s.inProtocol(7), Note: s.say("seven")},
			},
			notice,
			document.Heading(s.say("by_category")), s.activityTable(),
			document.Heading(s.say("boundary")), document.Paragraph(s.say("boundary_text", journal.PeriodArg(t.P, a.Period))), s.originTable(),
			document.Heading(s.say("estimated")), s.basisTable(), s.estimates(),
			document.Heading(s.say("left_out")), slices.Concat(gaps, s.omissions()),
			document.Heading(t.P.String("document.sources")),
			document.Notes(append(sources, s.say("formula"), s.say("frozen"), t.P.String("document.source.places"))),
		},
	}
}

func (s *statement) say(key lang.Key, args ...lang.Arg) string {
	return s.t.P.String("booking.statement."+key, args...)
}

// inProtocol is the mass of a GHG Protocol category, or a dash if nothing was entered: that is no 0.
func (s *statement) inProtocol(number int) string {
	var whole journal.Sum
	for category, sum := range s.Categories {
		if protocol(category) == number {
			whole.Join(*sum)
		}
	}
	if whole.Lines == 0 {
		return "–"
	}
	return s.t.P.Mass(whole.Mass)
}

func (s *statement) gather() {
	names := map[journal.Line]string{}
	for _, e := range s.entries {
		share := e.Share(s.Period)
		var whole calc.Kilograms
		for i := range e.Lines {
			l := &e.Lines[i]
			kind := journal.Line{Mode: l.Mode, Class: l.Class}
			if names[kind] == "" {
				names[kind] = vehicle(s.t.P, &kind)
			}
			kg, quantity := journal.Part(l.Mass, share), calc.Kilometres(journal.Part(l.Quantity, share))
			if whole += kg; !l.Unknown() {
				s.activities.At(activity{l.Category, names[kind]}).Add("", kg, quantity)
			}
			if l.Basis != "" {
				s.bases.At(l.Basis).Add("", kg, quantity)
			}
			if l.Assumed {
				s.assumed.Add("", kg, 0)
			}
		}
		if s.origins.At(s.files[e.Batch]).Add("", whole, 0); s.files[e.Batch] != "" && s.logged.has(e) {
			s.doubled.Add("", whole, 0)
		}
	}
}

// table has columns of words, then one of figures, the mass and its share of the total.
func (s *statement) table(titles ...lang.Key) (table document.Table) {
	for i, title := range append(titles, "kg") {
		table.Columns = append(table.Columns, document.Column{Title: s.t.P.String("booking.column." + title), Figures: i >= len(titles)-1})
	}
	table.Columns = append(table.Columns, document.Column{Title: s.t.P.String("document.share"), Figures: true})
	return table
}

func (s *statement) row(kg calc.Kilograms, cells ...string) []string {
	share := s.t.P.String("team.percent", lang.Str("Number", s.tenths(100*kg/cmp.Or(s.Total.Mass, 1))))
	return append(cells, s.tenths(kg), share)
}

// tenths keeps a final zero, so that a column's figures line up.
func (s *statement) tenths(x calc.Kilograms) string {
	tenths := int(math.Round(10 * float64(x)))
	return s.t.P.Int(tenths/10) + strings.TrimPrefix(s.t.P.Decimal(0.1, 1), "0")[:1] + strconv.Itoa(tenths%10)
}

func (s *statement) quantity(sum *journal.Sum, category journal.Category) string {
	return s.t.P.Decimal(float64(sum.Distance), 0) + " " + unitOf(s.t.P, category)
}

func (s *statement) activityTable() document.Table {
	table := s.table("protocol", "category", "mode", "quantity")
	for _, a := range slices.SortedFunc(maps.Keys(s.activities), func(a, b activity) int {
		return cmp.Or(protocol(a.category)-protocol(b.category), cmp.Compare(a.category, b.category), cmp.Compare(s.activities[b].Mass, s.activities[a].Mass), cmp.Compare(a.vehicle, b.vehicle))
	}) {
		sum := s.activities[a]
		table.Rows = append(table.Rows, s.row(sum.Mass, strconv.Itoa(protocol(a.category)), report.CategoryName(s.t.P, a.category), a.vehicle, s.quantity(sum, a.category)))
	}
	table.Total = s.row(s.Total.Mass, s.t.P.String("booking.column.total"), "", "", "")
	return table
}

func (s *statement) originTable() document.Table {
	table := s.table("file", "entries")
	for _, file := range largestFirst(s.origins) {
		table.Rows = append(table.Rows, s.row(s.origins[file].Mass, cmp.Or(file, s.t.P.String("booking.by_hand")), s.t.P.Int(s.origins[file].Lines)))
	}
	return table
}

func (s *statement) basisTable() document.Table {
	table := s.table("basis", "quantity")
	for _, basis := range largestFirst(s.bases) {
		table.Rows = append(table.Rows, s.row(s.bases[basis].Mass, s.t.P.String("booking.basis."+lang.Key(basis)), s.quantity(s.bases[basis], journal.Travel)))
	}
	return table
}

// note adds a line if it applies.
func (s *statement) note(notes *document.Notes, applies bool, key lang.Key, args ...lang.Arg) {
	if applies {
		*notes = append(*notes, s.say(key, args...))
	}
}

func (s *statement) estimates() (notes document.Notes) {
	t := s.t
	s.note(&notes, s.assumed.Lines > 0, "assumed", t.P.NumberArg(s.assumed.Lines), t.P.MassArg(s.assumed.Mass))
	s.note(&notes, s.Categories[journal.Commuting] != nil, "commuting", t.P.NumberArg(journal.WeeksAYear))
	s.note(&notes, s.Categories[journal.Homeworking] != nil, "homeworking", t.P.NumberArg(journal.HoursADay))
	if s.Ahead.Mass > 0 {
		notes = append(notes, t.P.String("team.ahead", t.P.MassArg(s.Ahead.Mass)))
	}
	s.note(&notes, s.doubled.Lines > 0, "twins", t.P.NumberArg(s.doubled.Lines), t.P.MassArg(s.doubled.Mass))
	return notes
}

// gaps are what belongs in the total and is not there.
func (s *statement) gaps() (notes document.Notes) {
	for _, file := range s.left {
		missing := len(faults(file.rows))
		s.note(&notes, missing > 0, "missing", lang.Str("File", file.file), s.t.P.NumberArg(missing))
	}
	if nights := int(math.Ceil(s.Unknown)); nights > 0 {
		notes = append(notes, s.t.P.String("document.unknown_nights", s.t.P.NumberArg(nights)))
	}
	s.note(&notes, s.Today < s.Period.Last, "open")
	return notes
}

// omissions are what is left out on purpose, or was never entered.
func (s *statement) omissions() (notes document.Notes) {
	void := 0
	for _, file := range s.left {
		void += len(file.rows) - len(faults(file.rows))
	}
	if void > 0 {
		notes = append(notes, s.t.P.String("booking.left_out", s.t.P.NumberArg(void)))
	}
	if s.Planned.Lines > 0 {
		notes = append(notes, s.t.P.String("team.planned", s.t.P.MassArg(s.Planned.Mass)))
	}
	var absent []string
	for _, category := range journal.Categories {
		if s.Categories[category] == nil {
			absent = append(absent, report.CategoryName(s.t.P, category))
		}
	}
	s.note(&notes, absent != nil, "absent", lang.Str("Items", s.t.P.List(absent)))
	return append(notes, s.say("never"))
}
