package render

import (
	"bytes"
	"slices"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// Format is a file's extension, and a word that asks for it.
type Format string

// The formats of an export.
const (
	CSV  Format = "csv"
	XLSX Format = "xlsx"
	// PDF is a report and PNG a slide, which File does not write.
	PDF Format = "pdf"
	PNG Format = "png"
)

// workbook is about the memory that writing one holds.
const workbook = 8 * turn.MB

var formats = text.NewLexicon("spreadsheet")

// FormatIn reads the words after "export": CSV unless they ask for Excel or for
// one of the other formats given. It reports false if they say anything else.
func FormatIn(t *turn.Turn, typed string, others ...Format) (Format, bool) {
	format := CSV
	for _, token := range formats.Scan(typed, t.P.Tag()).Tokens {
		if named, ok := token.In("format"); ok {
			format = Format(named)
		} else if token.Kind != text.Mark && !token.Is(text.Noise) {
			return "", false
		}
	}
	return format, format == CSV || format == XLSX || slices.Contains(others, format)
}

// File writes the tabs under a name without its extension. CSV holds the first
// tab only, with the separators that Excel expects where the user is.
func (f Format) File(t *turn.Turn, name string, tabs ...sheet.Tab) (chat.File, error) {
	var content bytes.Buffer
	var err error
	file := chat.File{Name: name + "." + string(f), MediaType: "text/csv"}
	if f == XLSX {
		if err := t.Reserve(workbook); err != nil {
			return chat.File{}, err
		}
		file.MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
		err = sheet.WriteXLSX(&content, tabs...)
	} else {
		locale := string(t.P.Tag())
		if tag, _ := lang.Match(t.Request.Locale); tag == t.P.Tag() && t.Request.Locale != "" {
			locale = string(t.Request.Locale)
		}
		err = sheet.WriteCSV(&content, locale, tabs[0].Rows)
	}
	file.Content = content.Bytes()
	return file, err
}
