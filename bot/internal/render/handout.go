package render

import (
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/render/document"
	"github.com/lindenbot/linden/bot/internal/render/typeface"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/internal/lang"
)

// handout is about the memory that writing a short PDF or drawing a slide holds.
const handout = 16 * turn.MB

// gapNotice tells of letters that the font lacks.
func gapNotice(p *lang.Printer) chat.Text {
	return p.Text("document.gaps", lang.Str("Gap", typeface.Gap))
}

// GapNotes has a note if a chart cannot print all the letters of a text.
func GapNotes(p *lang.Printer, text string) []chat.Text {
	if _, whole := typeface.Printable(text); whole {
		return nil
	}
	return []chat.Text{gapNotice(p)}
}

// IsGapNote reports whether a reply's note is about such letters.
func IsGapNote(note chat.Text) bool { return strings.HasPrefix(note.String(), typeface.Gap) }

// Made says that Linden made a document, and on which day.
func Made(t *turn.Turn) string {
	return t.P.String("document.made", lang.Str("Date", t.Now.UTC().Format(time.DateOnly)))
}

// AttachPDF adds a report to a reply, under a name without its extension. It
// supplies the footer and the language, and flags letters that the font lacks
// in both the file and the reply.
func AttachPDF(t *turn.Turn, reply *chat.Reply, name string, report document.Report) error {
	if err := t.Reserve(handout); err != nil {
		return err
	}
	report.GapNotice, report.Footer = gapNotice(t.P).String(), Made(t)
	report.Language, report.Created = string(t.P.Tag()), t.Now.UTC()
	content, gaps, err := report.PDF()
	attach(t, reply, chat.File{Name: name + ".pdf", MediaType: "application/pdf", Content: content}, gaps)
	return err
}

// AttachSlide is AttachPDF for a slide, whose words also make its alt text.
func AttachSlide(t *turn.Turn, reply *chat.Reply, name string, slide document.Slide) error {
	if err := t.Reserve(handout); err != nil {
		return err
	}
	slide.GapNotice = gapNotice(t.P).String()
	content, gaps, err := slide.PNG()
	told := append([]string{slide.Kind, slide.Title, slide.Total + " " + slide.Unit}, slide.Facts...)
	for _, bar := range slide.Bars.Bars {
		told = append(told, bar.Label+" "+bar.Figure)
	}
	alt := strings.Join(append(told, slide.Trees), " · ")
	attach(t, reply, chat.File{Name: name + ".png", MediaType: "image/png", Alt: alt, Content: content}, gaps)
	return err
}

func attach(t *turn.Turn, reply *chat.Reply, file chat.File, gaps bool) {
	reply.Files = append(reply.Files, file)
	if gaps {
		reply.Notes = append(reply.Notes, gapNotice(t.P))
	}
}
