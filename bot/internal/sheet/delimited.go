package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// separators are in order of preference: a comma is the likeliest to be part of a cell.
const separators = "\t;|,"

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([ -~\t])"?[,;\t]*(\r\n|\r|\n)`)

// readDelimited splits text into rows. It is more lenient than encoding/csv,
// which lets one stray quote swallow every row below it and knows no CR line ends.
func readDelimited(text string) ([]Row, error) {
	var separator byte
	if found := separatorLine.FindStringSubmatch(text[:min(len(text), 2*MaxColumns)]); found != nil {
		separator, text = found[1][0], text[len(found[0]):]
	} else {
		separator = guessSeparator(text)
	}
	var rows []Row
	records := scanner{text: text, separator: separator}
	for number := 1; records.text != ""; number++ {
		cells := records.next()
		for i, cell := range cells {
			cells[i] = tidy(cell)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		switch {
		case len(cells) == 0 || len(cells) == 1 && strings.HasPrefix(cells[0], "```"):
			continue
		case len(cells) > MaxColumns:
			return nil, &Error{Cause: TooManyColumns}
		case len(rows) == MaxRows+HeadRows:
			return nil, &Error{Cause: TooManyRows}
		}
		rows = append(rows, Row{Number: number, Cells: slices.Clone(cells)})
	}
	if len(rows) == 0 {
		return nil, &Error{Cause: Empty}
	}
	return rows, nil
}

// guessSeparator picks the separator that splits the most of the first rows,
// and splits them most evenly.
func guessSeparator(text string) byte {
	text = text[:min(len(text), 128<<10)]
	best, bestScore := byte(','), 0.0
	for _, separator := range []byte(separators) {
		records := scanner{text: text, separator: separator}
		widths := map[int]int{}
		rows, split, even := 0, 0, 0
		for rows < 200 && records.text != "" {
			cells := records.next()
			if len(cells) > 1 {
				split++
				widths[len(cells)]++
				even = max(even, widths[len(cells)])
			} else if strings.TrimSpace(cells[0]) == "" {
				continue
			}
			rows++
		}
		if score := float64(2*split+even) / float64(max(rows, 1)); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// scanner holds the text that is yet to be split.
type scanner struct {
	text      string
	separator byte
}

// next takes the cells of one record, at least one. Past MaxColumns it keeps
// only enough to show that the record is too wide.
func (s *scanner) next() (cells []string) {
	for {
		cell, ok := s.quoted()
		if !ok {
			end := 0
			for !s.endsCell(s.text[end:]) {
				end++
			}
			cell, s.text = s.text[:end], s.text[end:]
		}
		if len(cells) < MaxColumns || len(cells) == MaxColumns && cell != "" {
			cells = append(cells, cell)
		}
		switch {
		case s.text == "":
			return cells
		case s.text[0] == s.separator:
			s.text = s.text[1:]
		default:
			s.text = strings.TrimPrefix(strings.TrimPrefix(s.text, "\r"), "\n")
			return cells
		}
	}
}

func (s *scanner) endsCell(rest string) bool {
	return rest == "" || rest[0] == s.separator || rest[0] == '\n' || rest[0] == '\r'
}

// quoted takes a cell in quotes. It takes nothing if the opening quote is a
// stray one: never closed, or closed only after both a line break and another
// quote that was not doubled.
func (s *scanner) quoted() (string, bool) {
	// How far a cell may run on after a quote that was not doubled.
	const grace = 200
	body, ok := strings.CutPrefix(s.skipSpaces(s.text), `"`)
	if !ok {
		return "", false
	}
	sloppy, limit := false, len(body)
	for at := 0; at < limit; {
		next := strings.IndexByte(body[at:limit], '"')
		if next < 0 {
			break
		}
		at += next + 1
		if strings.HasPrefix(body[at:], `"`) {
			at++
			continue
		}
		rest := s.skipSpaces(body[at:])
		closed := s.endsCell(rest)
		if (sloppy || !closed) && strings.ContainsAny(body[:at], "\r\n") {
			break
		}
		if closed {
			s.text = rest
			return strings.ReplaceAll(body[:at-1], `""`, `"`), true
		}
		if !sloppy {
			sloppy, limit = true, min(limit, at+grace)
		}
	}
	return "", false
}

func (s *scanner) skipSpaces(text string) string {
	if s.separator == ' ' {
		return text
	}
	return strings.TrimLeft(text, " ")
}
