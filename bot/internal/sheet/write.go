package sheet

import (
	"cmp"
	"io"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Cell is a value to write. The zero Cell is blank.
type Cell struct {
	text     string
	number   float64
	isNumber bool
}

// Text makes a cell that stays text, whatever it holds. Control characters,
// line breaks among them, become spaces.
func Text(text string) Cell {
	return Cell{text: strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))}
}

// Number makes a cell that a spreadsheet can add up. It is blank if the number is not finite.
func Number(number float64) Cell {
	return Cell{number: number, isNumber: !math.IsNaN(number) && !math.IsInf(number, 0)}
}

const formulaStarts = `=+\-@＝＋－＠`

// formula also looks after separators: a spreadsheet set to another locale
// splits a row there, quoted or not.
var formula = regexp.MustCompile(`(^|[,;])("*[` + formulaStarts + `])`)

func (c Cell) looksLikeFormula() bool {
	return strings.ContainsAny(c.text, formulaStarts) && formula.MatchString(c.text)
}

// WriteCSV writes UTF-8 with a byte-order mark, and with the separator and
// decimal mark that Excel expects in a locale given as a BCP 47 tag. Text that
// could start a formula gets an apostrophe, which Read takes off again.
func WriteCSV(w io.Writer, locale string, rows iter.Seq[[]Cell]) error {
	separator, decimal := csvMarks(locale)
	_, err := io.WriteString(w, "\ufeff")
	for row := range rows {
		if err != nil {
			break
		}
		texts := make([]string, len(row))
		for i, cell := range row {
			texts[i] = cell.csv(decimal)
		}
		_, err = io.WriteString(w, strings.Join(texts, separator)+"\r\n")
	}
	return err
}

func (c Cell) csv(decimal string) string {
	if c.isNumber {
		return strings.Replace(unambiguous(strconv.FormatFloat(c.number, 'f', -1, 64)), ".", decimal, 1)
	}
	text := c.text
	if c.looksLikeFormula() {
		text = formula.ReplaceAllString(text, "$1'$2")
	}
	if strings.ContainsAny(text, `"`+separators) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func csvMarks(locale string) (separator, decimal string) {
	tag := language.Make(locale)
	if strings.Contains(message.NewPrinter(tag).Sprintf("%.1f", 0.5), ",") {
		return ";", ","
	}
	if region, _ := tag.Region(); region.String() == "CH" {
		return ";", "."
	}
	return ",", "."
}

// Tab is one sheet of a workbook to write. Its first row is the header. Its
// name has at most 31 characters, none of them :\/?*[ or ].
type Tab struct {
	Name string
	Rows iter.Seq[[]Cell]
}

// WriteXLSX writes a workbook of at least one tab, a row at a time.
func WriteXLSX(w io.Writer, tabs ...Tab) error {
	file := excelize.NewFile()
	defer file.Close()
	if err := file.SetSheetName(file.GetSheetName(0), tabs[0].Name); err != nil {
		return err
	}
	for _, tab := range tabs {
		if err := writeTab(file, tab); err != nil {
			return err
		}
	}
	return file.Write(w)
}

func writeTab(file *excelize.File, tab Tab) error {
	// The "@" format keeps a cell text even after someone edits it.
	const textFormat = 49
	header, errHeader := file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, NumFmt: textFormat})
	literal, errLiteral := file.NewStyle(&excelize.Style{NumFmt: textFormat})
	_, errSheet := file.NewSheet(tab.Name) // It leaves one that exists alone.
	stream, errStream := file.NewStreamWriter(tab.Name)
	if err := cmp.Or(errHeader, errLiteral, errSheet, errStream); err != nil {
		return err
	}
	number := 0
	for row := range tab.Rows {
		if number++; number == 1 {
			if err := layOut(stream, row); err != nil {
				return err
			}
		}
		var values []any
		for _, cell := range row {
			switch {
			case cell.isNumber:
				values = append(values, cell.number)
			case cell.text == "":
				values = append(values, nil)
			case number == 1:
				values = append(values, excelize.Cell{StyleID: header, Value: cell.text})
			case cell.looksLikeFormula():
				values = append(values, excelize.Cell{StyleID: literal, Value: cell.text})
			default:
				values = append(values, cell.text)
			}
		}
		if err := stream.SetRow("A"+strconv.Itoa(number), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// layOut freezes the header and makes each column wide enough for it.
func layOut(stream *excelize.StreamWriter, header []Cell) error {
	for i, cell := range header {
		if err := stream.SetColWidth(i+1, i+1, float64(min(max(len(cell.text)+3, 16), 50))); err != nil {
			return err
		}
	}
	return stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}
