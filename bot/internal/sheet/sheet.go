// Package sheet turns the bytes of a CSV, TSV or XLSX file into rows of text,
// and writes such files. It knows nothing of what the rows mean.
package sheet

import (
	"bytes"
	"fmt"
	"io"
	"time"

	"github.com/xuri/excelize/v2"
)

// Limits of a file that is read.
const (
	MaxBytes = 10 << 20
	// MaxUnpacked bounds the parts of a workbook that are read, unpacked.
	MaxUnpacked = 100 << 20
	// MaxRows bounds a table's data. Read allows HeadRows more, since it
	// cannot tell data from titles, headings and totals.
	MaxRows    = 100_000
	HeadRows   = 50
	MaxColumns = 1024
	// maxCells bounds memory: a cell far to the right costs the blanks before it.
	maxCells = 8_000_000
)

// Book is a file's content.
type Book struct {
	// Tables are the sheets that hold anything, in order. There is at least one.
	Tables []Table
	// Encoding is that of a text file, and empty for a workbook.
	Encoding Encoding
	// from1904 is set for a workbook that counts its dates as early Macs did.
	from1904 bool
}

// Epoch is the day that the file's serial dates count from.
func (b *Book) Epoch() time.Time {
	if b.from1904 {
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// Table is one sheet of a workbook, or the whole of a text file.
type Table struct {
	Name   string
	Hidden bool
	// Rows leaves out the blank ones.
	Rows []Row
}

// Row is a row with at least one cell that is not blank.
type Row struct {
	// Number is the one that a spreadsheet shows beside the row, from 1.
	Number int
	// Cells are trimmed, on one line and in NFC. The last is never blank.
	Cells  []string
	Hidden bool
	// Merged lists the cells that this row shares with its neighbours.
	Merged []Merge
}

// Merge says that a cell's value stands once for so many rows.
type Merge struct{ Column, Rows int }

// Cell returns the text in a column counted from 0, or "" beyond the row's end.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// ColumnName returns a column's letters as a spreadsheet shows them: A for 0.
func ColumnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1) // MaxColumns is within its range.
	return name
}

// Cause says why a file was refused.
type Cause string

// The causes of a refusal.
const (
	TooLarge       Cause = "too_large"
	TooManyRows    Cause = "too_many_rows"
	TooManyCells   Cause = "too_many_cells"
	UnpacksTooFar  Cause = "unpacks_too_far"
	Empty          Cause = "empty"
	Damaged        Cause = "damaged"
	Protected      Cause = "protected"
	Picture        Cause = "picture"
	NotATable      Cause = "not_a_table"
	OtherFormat    Cause = "other_format"
	TooManyColumns Cause = "too_many_columns"
)

// Error is a refusal that the file's owner can mend.
type Error struct {
	Cause Cause
	// Format names the kind of file for OtherFormat, such as "PDF".
	Format string
}

func (e *Error) Error() string {
	if e.Format != "" {
		return "sheet: " + string(e.Cause) + ": " + e.Format
	}
	return "sheet: " + string(e.Cause)
}

// Read reads a whole file, which it knows by its content and never by its
// name. It takes at most MaxBytes+1 bytes from r. A refusal is an *Error.
//
// Known, unless nil, reports whether a text is one that the caller expects,
// such as a town's name. It helps to tell code pages apart.
func Read(r io.Reader, known func(text string) bool) (*Book, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, fmt.Errorf("reading the file: %w", err)
	}
	if len(data) > MaxBytes {
		return nil, &Error{Cause: TooLarge}
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return readWorkbook(data)
	}
	if err := refuseBinary(data); err != nil {
		return nil, err
	}
	text, encoding := decode(data, known)
	if err := refuseText(text); err != nil {
		return nil, err
	}
	rows, err := readDelimited(text)
	if err != nil {
		return nil, err
	}
	return &Book{Tables: []Table{{Rows: rows}}, Encoding: encoding}, nil
}
