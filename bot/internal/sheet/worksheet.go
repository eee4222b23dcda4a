package sheet

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Uncomputed stands in a cell whose formula was saved without its result.
const Uncomputed = "#FORMULA"

// worksheet gathers the rows of one sheet.
type worksheet struct {
	book *workbook
	rows []Row
	// row is the one being read, and column that of its last cell.
	row    Row
	column int
}

func (w *workbook) rows(name string) ([]Row, error) {
	s := worksheet{book: w}
	err := w.walk(name, func(p *part, element xml.StartElement) error {
		switch element.Name.Local {
		case "row":
			return s.startRow(element)
		case "c":
			return s.readCell(p, element)
		case "mergeCell":
			return cmp.Or(s.endRow(), s.fillDown(attribute(element, "ref")))
		}
		return nil
	})
	if err == nil {
		err = s.endRow()
	}
	return s.rows, err
}

func (s *worksheet) startRow(element xml.StartElement) error {
	if err := s.endRow(); err != nil {
		return err
	}
	number, _ := strconv.ParseInt(attribute(element, "r"), 10, 32)
	s.row.Number = max(int(number), s.row.Number+1)
	s.row.Hidden, _ = strconv.ParseBool(attribute(element, "hidden"))
	s.column = -1
	return nil
}

func (s *worksheet) endRow() error {
	if len(s.row.Cells) == 0 {
		return nil
	}
	if len(s.rows) == MaxRows+HeadRows {
		return &Error{Cause: TooManyRows}
	}
	row := s.row
	row.Cells, s.row.Cells = slices.Clone(row.Cells), row.Cells[:0]
	s.rows = append(s.rows, row)
	return nil
}

func (s *worksheet) readCell(p *part, element xml.StartElement) error {
	if s.row.Number == 0 {
		return &Error{Cause: Damaged}
	}
	s.column++
	if column, _, err := excelize.CellNameToCoordinates(attribute(element, "r")); err == nil {
		s.column = column - 1
	}
	text, formula, err := p.content("c")
	if err != nil {
		return err
	}
	switch kind := attribute(element, "t"); {
	case formula && (text == "" && (kind != "str" || !p.valued) || text == "0" && s.book.stale):
		text = Uncomputed
	case text == "":
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || index < 0 || index >= len(s.book.shared) {
			return &Error{Cause: Damaged}
		}
		text = s.book.shared[index]
	case kind == "b":
		text = strings.ToUpper(strconv.FormatBool(text != "0"))
	case kind == "" || kind == "n":
		text = unambiguous(tidy(text))
	default:
		text = tidyStored(text)
	}
	return s.put(&s.row, s.column, text)
}

func (s *worksheet) put(row *Row, column int, text string) error {
	if text == "" {
		return nil
	}
	if column >= MaxColumns {
		return &Error{Cause: TooManyColumns}
	}
	missing := max(0, column+1-len(row.Cells))
	row.Cells = append(row.Cells, make([]string, missing)...)
	row.Cells[column] = text
	return s.book.spend(missing)
}

// fillDown gives the value of a merged range to each row in it that holds
// anything. It fills no other column, so a title stays one cell.
func (s *worksheet) fillDown(area string) error {
	from, to, _ := strings.Cut(area, ":")
	left, top, err := excelize.CellNameToCoordinates(from)
	_, bottom, _ := excelize.CellNameToCoordinates(to)
	if err != nil || bottom <= top {
		return nil
	}
	column := left - 1
	byNumber := func(row Row, number int) int { return cmp.Compare(row.Number, number) }
	first, found := slices.BinarySearchFunc(s.rows, top, byNumber)
	end, _ := slices.BinarySearchFunc(s.rows, bottom+1, byNumber)
	if !found || s.rows[first].Cell(column) == "" {
		return nil
	}
	for i := first; i < end; i++ {
		row := &s.rows[i]
		row.Merged = append(row.Merged, Merge{Column: column, Rows: end - first})
		if err := cmp.Or(s.put(row, column, s.rows[first].Cell(column)), s.book.spend(2)); err != nil {
			return err
		}
	}
	return nil
}

var escapedControl = regexp.MustCompile(`_x00[01][0-9A-Fa-f]_`)

// tidyStored is tidy for the format's spelling of control characters too, as in "_x000D_".
func tidyStored(text string) string {
	if strings.Contains(text, "_x00") {
		text = escapedControl.ReplaceAllString(text, " ")
	}
	return tidy(text)
}
