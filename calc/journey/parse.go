package journey

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lindenbot/linden/calc"
)

const (
	maxFileBytes = 1 << 20
	maxSource    = 100
	// A figure above these is taken for one in grams.
	maxFactor     = 10
	maxHotelNight = 1000
)

// LineError is a fault in one line of a factor file.
type LineError struct {
	// Line counts from 1.
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

func (e *LineError) Unwrap() error { return e.Err }

// ParseSet reads an operator's own factors from UTF-8 CSV:
//
//	mode,variant,kg_co2e,source,year
//	train,,0.006,Our railway's annual report,2025
//	car,,0.17,Fleet survey,2025
//	car,small electric,0.02,Fleet survey,2025
//	hotel,CZ,21,Supplier's statement,2024
//
// The columns may come in any order, and variant may be left out. Semicolons,
// tabs or bars may separate them, a first line such as "sep=;" may say which, and
// a line that starts with # is a comment. Lines may end in LF, CRLF or CR.
// kg_co2e is per kilometre as in [Factor], or per night for a hotel.
//
// What the file lacks is filled as in [CDV]: a missing mode takes the DESNZ
// figure, and a missing variant scales the mode's plain row by DESNZ's ratio.
// Each faulty line is reported as a [LineError].
func ParseSet(name SetName, file io.Reader) (*Set, error) {
	if name == cdv.name || name == desnz.name {
		return nil, fmt.Errorf("the name %q is that of a built-in set", name)
	}
	if !regexp.MustCompile(`^[a-z][a-z0-9_-]{0,23}$`).MatchString(string(name)) {
		return nil, fmt.Errorf("the name %q must be a small letter and up to 23 more small letters, digits, - or _", name)
	}
	records, err := newRecords(file)
	if err != nil {
		return nil, err
	}
	set := &Set{name: name}
	var faults []error
	var lines []int // of set.rows
	for {
		record, err := records.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, errors.Join(append(faults, err)...)
		}
		if err := set.add(record); err != nil {
			faults = append(faults, &LineError{record.line, err})
		} else if len(lines) < len(set.rows) {
			lines = append(lines, record.line)
		}
	}
	if len(faults) > 0 {
		return nil, errors.Join(faults...)
	}
	for i, r := range set.rows {
		if set.find(r.mode, variant{}) == nil {
			return nil, &LineError{lines[i], fmt.Errorf("%s also needs a row with no variant", r.mode)}
		}
	}
	if len(set.rows)+len(set.hotels) == 0 {
		return nil, errors.New("the file holds no factors")
	}
	return set, nil
}

type record struct {
	line                            int
	mode, variant, kg, source, year string
}

type records struct {
	reader  *csv.Reader
	columns []string
}

func newRecords(file io.Reader) (*records, error) {
	text, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("reading the factors: %w", err)
	case len(text) > maxFileBytes:
		return nil, errors.New("the file is larger than 1 MB")
	case !utf8.Valid(text):
		return nil, errors.New("the file is not in UTF-8")
	}
	text = []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(text), "\uFEFF")))
	comma := separator(text)
	if found := separatorLine.FindSubmatch(text); found != nil {
		// The line stays, as a blank one, so that the rest keep their numbers.
		comma, text = rune(found[1][0]), text[len(found[0])-1:]
	}
	r := &records{reader: csv.NewReader(bytes.NewReader(text))}
	r.reader.Comma, r.reader.Comment, r.reader.FieldsPerRecord = comma, '#', -1
	header, line, err := r.cells()
	if errors.Is(err, io.EOF) {
		return nil, errors.New("the file is empty")
	} else if err != nil {
		return nil, err
	}
	for _, heading := range header {
		r.columns = append(r.columns, strings.ToLower(strings.TrimSpace(heading)))
	}
	for _, needed := range []string{"mode", "kg_co2e", "source", "year"} {
		if !slices.Contains(r.columns, needed) {
			return nil, &LineError{line, fmt.Errorf("no column %q: the header is mode,variant,kg_co2e,source,year", needed)}
		}
	}
	return r, nil
}

// separatorLine is how Excel is told the separator.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;|\t])"?[,;\t]*\n`)

// separator is the first one in the header.
func separator(text []byte) rune {
	for line := range bytes.Lines(text) {
		if i := bytes.IndexAny(line, ",;|\t"); i >= 0 && line[0] != '#' {
			return rune(line[i])
		}
	}
	return ','
}

// cells reads the next line that is not blank.
func (r *records) cells() ([]string, int, error) {
	for {
		cells, err := r.reader.Read()
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, 0, &LineError{fault.StartLine, fault.Err}
		} else if err != nil {
			return nil, 0, err
		}
		if strings.TrimSpace(strings.Join(cells, "")) != "" {
			line, _ := r.reader.FieldPos(0)
			return cells, line, nil
		}
	}
}

func (r *records) next() (record, error) {
	cells, line, err := r.cells()
	if err != nil {
		return record{}, err
	}
	if len(cells) != len(r.columns) {
		return record{}, &LineError{line, fmt.Errorf("%d cells where the header has %d", len(cells), len(r.columns))}
	}
	cell := func(column string) string {
		if i := slices.Index(r.columns, column); i >= 0 {
			return strings.Join(strings.Fields(cells[i]), " ")
		}
		return ""
	}
	return record{line, strings.ToLower(cell("mode")), strings.ToLower(cell("variant")), cell("kg_co2e"), cell("source"), cell("year")}, nil
}

func (s *Set) add(r record) error {
	kg, err := strconv.ParseFloat(strings.Replace(r.kg, ",", ".", 1), 64)
	if err != nil || !(kg >= 0) {
		return fmt.Errorf("kg_co2e %q is not a number from 0 up", r.kg)
	}
	year, err := strconv.Atoi(r.year)
	if err != nil || year < 1900 || year > 2200 {
		return fmt.Errorf("year %q is not a year such as 2025", r.year)
	}
	if r.source == "" || utf8.RuneCountInString(r.source) > maxSource {
		return fmt.Errorf("the source must be named, in at most %d characters", maxSource)
	}
	source := Source{Publication: Publication(r.source), Year: year, Row: strings.TrimSpace(r.mode + " " + r.variant)}
	if r.mode == "hotel" {
		return s.addHotel(calc.Country(strings.ToUpper(r.variant)), calc.Kilograms(kg), source)
	}
	mode := Mode(r.mode)
	if !slices.Contains(modes[:], mode) {
		return fmt.Errorf("unknown mode %q: use hotel or one of %v", r.mode, modes)
	}
	kind, err := parseVariant(mode, r.variant)
	switch {
	case err != nil:
		return err
	case kg > maxFactor:
		return fmt.Errorf("%s kg a kilometre is over %d: is it in grams?", r.kg, maxFactor)
	case s.find(mode, kind) != nil:
		return fmt.Errorf("%q is given twice", source.Row)
	}
	s.rows = append(s.rows, row{mode, kind, Factor(kg), source})
	return nil
}

func (s *Set) addHotel(country calc.Country, night calc.Kilograms, source Source) error {
	switch {
	case len(country) != 2 || strings.Trim(string(country), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "":
		return fmt.Errorf("a hotel's variant is a two-letter country code, not %q", country)
	case night > maxHotelNight:
		return fmt.Errorf("%v kg a night is over %d: is it in grams?", night, maxHotelNight)
	case slices.ContainsFunc(s.hotels, func(h ownHotel) bool { return h.country == country }):
		return fmt.Errorf("%q is given twice", source.Row)
	}
	s.hotels = append(s.hotels, ownHotel{country, night, source})
	return nil
}

func parseVariant(mode Mode, words string) (variant, error) {
	var v variant
	for word := range strings.FieldsSeq(words) {
		switch {
		case mode == Plane && v.class == "" && slices.Contains(classes[:], Class(word)):
			v.class = Class(word)
		case mode == Car && v.fuel == "" && slices.Contains(fuels[:], Fuel(word)):
			v.fuel = Fuel(word)
		case (mode == Car || mode == Motorbike) && v.size == "" && slices.Contains(sizes[:], Size(word)):
			v.size = Size(word)
		case mode == Car && v.body == "" && slices.Contains(bodies[:], Body(word)):
			v.body = Body(word)
		case mode == Bus && v.service == "" && slices.Contains(services[:], Service(word)):
			v.service = Service(word)
		case mode == Train && word == "eurostar":
			v.eurostar = true
		case mode == Ferry && word == "car_aboard":
			v.carAboard = true
		default:
			return v, fmt.Errorf("%q is not a variant of %s", words, mode)
		}
	}
	return v, nil
}
