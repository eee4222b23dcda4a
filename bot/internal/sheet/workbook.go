package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"
)

// workbook reads an XLSX file as a stream of XML tokens. Excelize, which writes
// our workbooks, would hold a whole sheet in memory to tell its merged cells
// (1.1 GB for an export of 100,000 rows, against 0.2 GB for this import), and
// offers no bound on the cells that it builds.
type workbook struct {
	parts map[string]*zip.File
	// bytesLeft and cellsLeft are what remains of the limits.
	bytesLeft uint64
	cellsLeft int
	shared    []string
	// stale is set if the writer computed no formula, and left 0 for each.
	stale    bool
	from1904 bool
}

func readWorkbook(data []byte) (*Book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, &Error{Cause: Damaged}
	}
	w := workbook{parts: map[string]*zip.File{}, bytesLeft: MaxUnpacked, cellsLeft: maxCells}
	var unpacked uint64
	for _, file := range archive.File {
		w.parts[partName(file.Name)] = file
		// The stated size is safe to trust: archive/zip fails a part that exceeds it.
		if unpacked += min(file.UncompressedSize64, MaxUnpacked+1); unpacked > MaxUnpacked {
			return nil, &Error{Cause: UnpacksTooFar}
		}
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, refuseArchive(archive)
	}
	tables, err := w.tables()
	if _, refused := errors.AsType[*Error](err); refused {
		return nil, err
	} else if err != nil {
		return nil, &Error{Cause: Damaged}
	}
	if len(tables) == 0 {
		return nil, &Error{Cause: Empty}
	}
	return &Book{Tables: tables, from1904: w.from1904}, nil
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (w *workbook) tables() ([]Table, error) {
	worksheets, err := w.relations()
	if err != nil {
		return nil, err
	}
	err = w.walk("xl/workbook.xml", func(_ *part, element xml.StartElement) error {
		if element.Name.Local == "workbookPr" && !w.from1904 {
			w.from1904, _ = strconv.ParseBool(attribute(element, "date1904"))
		}
		if element.Name.Local == "calcPr" {
			w.stale, _ = strconv.ParseBool(attribute(element, "fullCalcOnLoad"))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var tables []Table
	err = w.walk("xl/workbook.xml", func(_ *part, element xml.StartElement) error {
		target, isWorksheet := worksheets[attribute(element, "id")]
		if element.Name.Local != "sheet" || !isWorksheet {
			return nil
		}
		rows, err := w.rows(target)
		if len(rows) > 0 {
			hidden := strings.HasSuffix(attribute(element, "state"), "idden")
			tables = append(tables, Table{Name: tidy(attribute(element, "name")), Hidden: hidden, Rows: rows})
		}
		return err
	})
	return tables, err
}

// relations loads the shared strings, and returns each worksheet's part by its id.
func (w *workbook) relations() (map[string]string, error) {
	worksheets := map[string]string{}
	err := w.walk("xl/_rels/workbook.xml.rels", func(_ *part, element xml.StartElement) error {
		target := attribute(element, "Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		switch path.Base(attribute(element, "Type")) {
		case "worksheet":
			worksheets[attribute(element, "Id")] = partName(target)
		case "sharedStrings":
			if w.parts[partName(target)] != nil {
				return w.walk(partName(target), w.addShared)
			}
		}
		return nil
	})
	return worksheets, err
}

func (w *workbook) addShared(p *part, element xml.StartElement) error {
	if element.Name.Local != "si" {
		return nil
	}
	text, _, err := p.content("si")
	w.shared = append(w.shared, tidyStored(text))
	return cmp.Or(err, w.spend(1))
}

func (w *workbook) spend(cells int) error {
	if w.cellsLeft -= cells; w.cellsLeft < 0 {
		return &Error{Cause: TooManyCells}
	}
	return nil
}

// walk calls visit at the start of each element of a part.
func (w *workbook) walk(name string, visit func(*part, xml.StartElement) error) error {
	file := w.parts[name]
	if file == nil {
		return &Error{Cause: Damaged}
	}
	// Sheets may name one part many times, so each reading counts.
	cost := file.UncompressedSize64 + 4096
	if cost > w.bytesLeft {
		return &Error{Cause: UnpacksTooFar}
	}
	w.bytesLeft -= cost
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	p := &part{source: io.LimitedReader{R: content}}
	p.decoder = xml.NewDecoder(&p.source)
	for {
		token, err := p.next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if element, ok := token.(xml.StartElement); ok {
			if err := visit(p, element); err != nil {
				return err
			}
		}
	}
}

// part is an XML file of the workbook, part read.
type part struct {
	// valued says that the last content had a value, though it be an empty text.
	valued  bool
	source  io.LimitedReader
	decoder *xml.Decoder
}

func (p *part) next() (xml.Token, error) {
	// No token of a real workbook nears this: a cell holds 32,767 characters.
	p.source.N = 1 << 20
	token, err := p.decoder.RawToken()
	if p.source.N == 0 {
		return nil, &Error{Cause: Damaged}
	}
	return token, err
}

// content reads to the end of a cell or shared string. It returns the value,
// without any phonetic guide, and whether the cell has a formula.
func (p *part) content(name string) (text string, formula bool, err error) {
	var value []byte
	var inValue, inGuide bool
	p.valued = false
	for {
		token, err := p.next()
		if err != nil {
			return "", false, &Error{Cause: Damaged}
		}
		switch token := token.(type) {
		case xml.StartElement:
			inValue = token.Name.Local == "v" || token.Name.Local == "t"
			p.valued = p.valued || inValue
			inGuide = inGuide || token.Name.Local == "rPh"
			formula = formula || token.Name.Local == "f"
		case xml.CharData:
			if inValue && !inGuide {
				value = append(value, token...)
			}
		case xml.EndElement:
			if token.Name.Local == name {
				return string(value), formula, nil
			}
			inValue, inGuide = false, inGuide && token.Name.Local != "rPh"
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}
