package roster

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/calc/place"
)

// findVoids finds the columns that can take a row out of the total.
func (l *layout) findVoids() {
	l.cancelled = l.takeAll(roleCancelled, func(c *column) bool {
		return c.topics.has(aboutCancelled) && c.words-c.known <= 2 && !c.topics.has(aboutMoney) && (c.ticks >= 0.8 || c.topics.has(aboutDate) || c.anywhere.has(saysVoid|saysRefund))
	})
	l.addon = l.take(roleAddon, func(c *column) bool { return c.topics.has(aboutAddon) })
	for _, c := range l.columns {
		if c.anywhere.has(saysVoid|saysRefund) && c.role == "" && (c.words == 0 || c.topics.has(aboutAttendance|aboutProduct|aboutState)) {
			l.statuses = append(l.statuses, c)
		}
		if c.topics.has(aboutProduct) && c.filled > 0 {
			l.products = append(l.products, c)
		}
	}
}

// findBookings finds what ties a refund to its ticket, and a row to its days.
func (l *layout) findBookings() {
	for _, c := range l.statuses {
		if c.role == "" {
			c.role = roleAttendance
		}
	}
	l.ticket = l.take(roleTicket, func(c *column) bool { return c.topics.has(aboutTicket) && c.varied })
	l.amounts = l.takeAll(roleAmount, func(c *column) bool { return c.topics.has(aboutMoney) && c.negative })
	isDate := func(c *column) bool { return c.topics.has(aboutDate) && !c.topics.has(aboutBirth) && c.ticks < 0.8 }
	l.returnDate = l.take(roleReturnDate, func(c *column) bool { return isDate(c) && c.topics.has(aboutBack) })
	l.until = l.take(roleDate, func(c *column) bool { return c.topics.has(aboutUntil) })
	l.date = l.take(roleDate,
		func(c *column) bool { return isDate(c) && c.topics.has(aboutFrom|aboutFlight) },
		func(c *column) bool { return isDate(c) && c.isPlain() && c.topics&^(aboutDate|aboutOther) == 0 })
}

// An undoing is a row that cancels or refunds.
type undoing struct {
	reason Reason
	// worded is set if its status says so, refund if that speaks of money, and
	// negative if a figure is below zero.
	worded, refund, negative bool
}

// isNegative reports whether a text is a figure below zero, as accounts write one.
func isNegative(text string) bool {
	if text == "" || !strings.ContainsAny(text, "-−(") || !strings.ContainsAny(text, "123456789") {
		return false
	}
	first, last := strings.IndexFunc(text, unicode.IsDigit), strings.LastIndexFunc(text, unicode.IsDigit)
	return strings.ContainsAny(text[:first], "-−(") || text[last+1:] == "-"
}

var cents = regexp.MustCompile(`[.,](\d\d?)\D*$`)

// sumOf is the same for "1000", "(1,000.00)" and "-1.000,0 €".
func sumOf(text string) string {
	fraction := ""
	if found := cents.FindStringSubmatch(text); found != nil {
		text, fraction = strings.TrimSuffix(text, found[0]), strings.TrimRight(found[1], "0")
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text) + "." + fraction
}

func (r *reader) undoing(row sheet.Row) (u undoing) {
	for _, column := range r.cancelled {
		if c := r.cell(column, row); c.isTicked() && !c.signs.has(saysPresent) {
			u.reason = Reason{Cause: cancelled, Typed: column.text + ": " + c.text}
		}
	}
	for _, column := range r.statuses {
		if c := r.cell(column, row); c.signs.has(saysVoid | saysRefund) {
			u.reason, u.worded, u.refund = Reason{Cause: cancelled, Typed: c.text}, true, u.refund || c.signs.has(saysRefund)
		}
	}
	figures := r.amounts[:min(len(r.amounts), 1)]
	if r.roster.Kind == Log {
		figures = slices.Concat(figures, []*column{r.people, r.trips, r.nights}, r.out.distances)
	}
	for _, column := range figures {
		if text := column.in(row); isNegative(text) {
			u.reason, u.negative = cmp.Or(u.reason, Reason{Cause: cancelled, Typed: column.text + ": " + text}), true
		}
	}
	return u
}

func (r *reader) amountOf(row sheet.Row) string {
	if len(r.amounts) == 0 {
		return ""
	}
	return r.amounts[0].in(row)
}

// void marks the rows that are no travel: those that cancel or refund, the
// tickets that they undo, and the extras sold beside a ticket.
func (r *reader) void(records []record) {
	undoings := map[int]undoing{}
	for i := range records {
		if u := r.undoing(records[i].Row); u.reason.Cause != "" {
			undoings[i], records[i].void = u, &u.reason
		}
	}
	r.voidExtras(records)
	if len(undoings) == 0 {
		return
	}
	// Open rows are listed under their ticket, and under their traveller and route.
	// Keeping only the keys that are asked for saves about 10% of a large import's memory.
	keys := func(rec record) [3][2]string {
		ticket, booked := r.ticket.in(rec.Row), r.booked(rec)
		return [...][2]string{{ticket}, {ticket, booked}, {"", booked}}
	}
	open := map[[2]string][]int{}
	for i := range undoings {
		for _, key := range keys(records[i]) {
			open[key] = nil
		}
	}
	for i, rec := range records {
		for _, key := range keys(rec) {
			if rows, asked := open[key]; asked && rec.void == nil {
				open[key] = append(rows, i)
			}
		}
	}
	for i := range records {
		if u, ok := undoings[i]; ok {
			if records[i].spent = r.undo(records, i, u, open); !records[i].spent && u.negative && !u.worded {
				records[i].void.Cause = unmatched
			}
		}
	}
}

// booked is who travels where, and by what.
func (r *reader) booked(rec record) string {
	key := place.Fold(r.nameOf(rec.Row))
	for _, l := range slices.Concat([]*location{rec.origin, rec.destination}, rec.via) {
		if l != nil {
			key += "\x00" + place.Fold(l.typed)
		}
	}
	return key + "\x00"
}

// undo marks what row i takes back, and reports whether it found any. A ticket's
// number ties the two. Without one it takes
// a negative sum, since whoever cancels may well book the same again.
func (r *reader) undo(records []record, i int, u undoing, open map[[2]string][]int) (found bool) {
	// nearby bounds the search among the rows of one traveller and route.
	const nearby = 100
	rec := records[i]
	ticket, sum := r.ticket.in(rec.Row), sumOf(r.amountOf(rec.Row))
	key, whole := [2]string{ticket, r.booked(rec)}, false
	switch {
	case !u.negative && (ticket == "" || r.roster.Kind == Attendees && r.nameOf(rec.Row) == ""):
		return false
	case ticket != "" && rec.origin == nil && rec.destination == nil:
		key[1], whole = "", true
	case u.negative && len(open[key]) == 0:
		key[0] = "" // A credit note may have a number of its own.
	}
	rows := open[key]
	at, _ := slices.BinarySearch(rows, i)
	candidates := slices.Clone(rows[max(0, at-nearby):at])
	if slices.Reverse(candidates); u.refund || u.negative {
		candidates = append(candidates, rows[at:min(len(rows), at+nearby)]...)
	}
	for _, j := range candidates {
		// Another sum that nothing calls a refund may be a discount.
		if records[j].void != nil || !u.worded && sum != sumOf(r.amountOf(records[j].Row)) {
			continue
		}
		records[j].void = &Reason{Cause: undone, Hint: r.places.printer.Ungrouped(float64(rec.Number))}
		if found = true; !whole {
			break
		}
	}
	return found
}

// voidExtras marks the rows that a file calls add-ons, those for a fee or a
// T-shirt, and an attendee's further products.
func (r *reader) voidExtras(records []record) {
	products := slices.Concat(r.products, r.out.modes)
	bought := map[string]string{}
	var extras []int
	for i := range records {
		rec := &records[i]
		if rec.void != nil {
			continue
		}
		product, isExtra := "", r.cell(r.addon, rec.Row).isTicked()
		for _, column := range products {
			c := r.cell(column, rec.Row)
			if c.isExtra() || product == "" && column.topics.has(aboutProduct) && !c.namesMode() {
				product, isExtra = c.text, isExtra || c.isExtra()
			}
		}
		if r.roster.Kind == Attendees && product != "" && !isExtra && r.nameOf(rec.Row) != "" {
			// One buyer's name may stand on the tickets of several people.
			first, seen := bought[r.booked(*rec)]
			if isExtra = seen && first != product && !r.cells.read(product).signs.has(saysAdmission); !seen {
				bought[r.booked(*rec)] = product
			}
		}
		if isExtra {
			rec.void, extras = &Reason{Cause: extra, Typed: product}, append(extras, i)
		}
	}
	// Where all have bought a dinner and nothing else, the dinner is the event.
	if r.roster.Kind == Attendees && !slices.ContainsFunc(records, func(rec record) bool { return rec.void == nil }) {
		for _, i := range extras {
			records[i].void = nil
		}
	}
}
