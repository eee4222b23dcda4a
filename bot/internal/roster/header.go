package roster

import (
	"math/bits"
	"regexp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/calc/place"
)

// A frame is a table parted into what stands above the data, and the data.
type frame struct {
	titles   []sheet.Row // with any further rows of headings
	header   []string    // nil if there is none
	headings []heading
	rows     []sheet.Row
}

// telling are the topics that make a row a header.
const telling = aboutPlace | aboutTo | aboutLength | aboutMode | aboutPeople | aboutCount | aboutName | aboutEmail | aboutLatitude | aboutNights | aboutInstitution | aboutFlight | aboutOdometer

// tally matches a place with a count beside it: "2x Graz", "Brno (3)", "Lisbon: 4", "Spain 12".
var tally = regexp.MustCompile(`^(\d+) ?[x×] (.+)$|^(\D+?)(?: ?[(:=–-] ?| [x×] ?|( ))([1-9]\d*)\)?$`)

// withCounts gives the counts of a one-column list a column of their own, if
// most of its rows have one. After a mere space, a number is a count only beside
// a country: "Praha 6" is a district.
func withCounts(rows []sheet.Row) []sheet.Row {
	split, counted := slices.Clone(rows), 0
	for i, row := range rows {
		if len(row.Cells) > 1 {
			return rows
		}
		found := tally.FindStringSubmatch(row.Cells[0])
		if found != nil && (found[4] == "" || place.Resolve(place.Query{Text: found[3], Exact: true}).Status == place.Area) {
			split[i].Cells = []string{found[2] + found[3], found[1] + found[5]}
			counted++
		}
	}
	if 2*counted <= len(rows) {
		return rows
	}
	return split
}

// frameOf finds the header among a table's first rows: the row that has the
// most headings we know, with no run of data above it.
func (r *reader) frameOf(rows []sheet.Row) frame {
	head := rows[:min(len(rows), sheet.HeadRows)]
	width := usualWidth(rows)
	best, bestScore, data := -1, 0, 0
	for i, row := range head {
		score, values := r.weigh(row)
		wide := filled(row) > 1 || width == 1 || len(row.Cells) == width
		switch {
		case !wide && score < 2 || !wide && best >= 0:
		case values > 0 && score <= 2*values:
			if wide && 2*filled(row) >= width {
				data++
			}
		case !wide:
			best, bestScore = i, 1
		case score > bestScore && (data == 0 || data < 3 && score >= 4 && best < 0):
			best, bestScore, data = i, score, 0
		}
	}
	if best < 0 {
		return r.frameWithoutHeadings(rows, width)
	}
	f := frame{titles: rows[:best], header: rows[best].Cells, rows: rows[best+1:]}
	texts := slices.Clone(f.header)
	for len(f.rows) > 0 && r.isSubheader(f.rows[0]) {
		texts = underneath(texts, f.rows[0].Cells)
		f.titles, f.rows = append(slices.Clip(f.titles), f.rows[0]), f.rows[1:]
	}
	for column, text := range texts {
		h := readHeading(text)
		// A survey tool may put the question in one row and "Response" under it.
		if best > 0 && h.topics&^aboutFiller == 0 && filled(rows[best-1]) > 1 {
			if above := readHeading(rows[best-1].Cell(column)); above.topics != 0 {
				h = above
			}
		}
		f.headings = append(f.headings, h)
	}
	return f
}

// weigh scores a row as a header, and counts the cells that are plainly data.
func (r *reader) weigh(row sheet.Row) (score, values int) {
	var seen topics
	for _, text := range row.Cells {
		if text == "" {
			continue
		}
		h := readHeading(text)
		switch {
		case h.known < h.words && r.isValue(text):
			values++
		case h.topics&telling&^seen == 0:
		case h.isPlain() || strings.Contains(text, "?"):
			score += 2
			seen |= h.topics
		default:
			score += min(2, bits.OnesCount64(uint64(h.topics&telling)))
			seen |= h.topics
		}
	}
	return score, values
}

// isValue reports whether a text is a place, a number, a date or an address for e-mail.
func (r *reader) isValue(text string) bool {
	c := r.cells.read(text)
	if c.words == 0 || c.words == 1 && c.unit != 0 {
		return !c.isBlank() && !isYear(c)
	}
	return strings.Contains(text, "@") && !strings.Contains(text, " ") || isAirportCode(text) && c.unknown == 1 && place.Recognise(text) == place.Notable && readHeading(text).known == 0 || len(text) > 3 && place.Recognise(text) == place.Notable
}

func isYear(c *cell) bool {
	year, ok := c.whole(2100)
	return ok && year >= 1990 && len(c.text) == 4
}

// isSubheader reports whether a row under the header holds only more headings, or units.
func (r *reader) isSubheader(row sheet.Row) bool {
	fillers, plain, modes, units := 0, 0, 0, 0
	for _, text := range row.Cells {
		h, c := readHeading(text), r.cells.read(text)
		switch {
		case h.topics.has(aboutFiller) && (h.isPlain() || text[0] == '{'):
			fillers++
		case text == "":
		case len(c.modes) == 1 && h.words <= 2:
			modes++
		case c.words == 0 && c.signs&^saysOnward == 0 && len(c.numbers) == 0, c.unit != 0 && c.words == 1 && len(c.numbers) == 0:
			units++
		case h.known > 0 && h.known == h.words && h.topics.has(telling):
			plain++
		case r.isValue(text):
			return false
		}
	}
	return fillers > 0 || (plain > 1 || plain+modes > 2 || units > 0 && modes == 0) && plain+modes+units == filled(row)
}

// underneath adds a second row of headings to the first. A heading with none of
// its own above shares the one to its left, as a merged cell would.
func underneath(upper, lower []string) []string {
	left := ""
	for column, text := range lower {
		if column == len(upper) {
			upper = append(upper, "")
		}
		if upper[column] != "" {
			left = upper[column]
		}
		if place.Fold(text) != "" && text != upper[column] && !readHeading(text).topics.has(aboutFiller) {
			upper[column] = strings.TrimSpace(left + " " + text)
		}
	}
	return upper
}

// frameWithoutHeadings parts a table in which no heading is known. Its first
// full row is still a header if the next holds two values, and it none above them.
func (r *reader) frameWithoutHeadings(rows []sheet.Row, width int) frame {
	first := 0
	for first < min(len(rows)-1, sheet.HeadRows) && width > 1 && filled(rows[first]) == 1 && place.Recognise(rows[first].Cells[len(rows[first].Cells)-1]) == place.NotAPlace {
		first++
	}
	f := frame{titles: rows[:first], rows: rows[first:]}
	isValue := func(text string) bool {
		c := r.cells.read(text)
		return r.isValue(text) || c.namesMode() && c.words < 3 || c.isOnly(saysOnline)
	}
	below, above := 0, 0
	for column := 0; len(f.rows) > 1 && column < len(f.rows[1].Cells); column++ {
		if isValue(f.rows[1].Cells[column]) {
			if below++; isValue(f.rows[0].Cell(column)) {
				above++
			}
		}
	}
	if below > 1 && above == 0 {
		f.header, f.rows = f.rows[0].Cells, f.rows[1:]
		for _, text := range f.header {
			f.headings = append(f.headings, readHeading(text))
		}
	}
	return f
}

func filled(row sheet.Row) (n int) {
	for _, text := range row.Cells {
		if text != "" {
			n++
		}
	}
	return n
}

// usualWidth is the median number of filled cells in the first rows.
func usualWidth(rows []sheet.Row) int {
	var widths []int
	for _, row := range rows[:min(len(rows), 4*sheet.HeadRows)] {
		widths = append(widths, filled(row))
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}
