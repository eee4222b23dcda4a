package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// eventCommand counts a roster, and keeps nothing.
type eventCommand struct {
	File      string        `arg:"" help:"The attendee list or travel log: CSV, TSV or XLSX."`
	Venue     string        `placeholder:"PLACE" help:"Where everyone travels to."`
	Rows      string        `placeholder:"one-way|return" help:"Count each row once, or there and back, unless it says so itself. By default a travel log's rows count once, and an attendee list's twice."`
	Name      string        `placeholder:"NAME" help:"The event's name, for a report or a slide. By default it is the file's."`
	Price     string        `placeholder:"PRICE" help:"Add the cost at your price, as \"25 EUR per tonne\" or \"4 USD per tree\"."`
	Expect    int           `placeholder:"PEOPLE" help:"Add an estimate for this many people, if the file holds only some."`
	Details   bool          `help:"Also show how each column was read, every problem, and the full report."`
	Candidate []string      `placeholder:"PLACE" sep:"none" xor:"venues" help:"A venue to rank. Repeat it for each."`
	Suggest   bool          `xor:"venues" help:"Search the world's larger cities for the lowest total."`
	Out       string        `placeholder:"FILE" help:"Write every row to a .csv or .xlsx file, the report for sponsors to a .pdf file, or a slide to a .png file."`
	Terminal  terminalFlags `embed:""`
}

func (c *eventCommand) Run(ctx context.Context, con *console) error {
	size, err := sizeOfTable(c.File, c.Out)
	if err != nil {
		return err
	}
	format, err := tableFormat(c.Rows, c.Out)
	if err != nil {
		return err
	}
	job := bot.RosterJob{
		Venue: c.Venue, Rows: c.Rows, Details: c.Details && !c.Terminal.JSON, Format: format,
		Name: c.Name, Price: c.Price, Expected: c.Expect, Rank: c.Suggest || len(c.Candidate) > 0, Candidates: c.Candidate,
	}
	linden, session, err := c.Terminal.open(con, memstore.New())
	if err != nil {
		return err
	}
	result, err := linden.CountRoster(ctx, requestWith(con, session, c.File, size), job)
	if err != nil {
		return err
	}
	replies := result.Replies
	if total := &replies[0]; c.Out != "" && total.Kind == chat.Event {
		if result.File == nil {
			last := replies[len(replies)-1]
			last.Buttons = nil
			return errors.Join(session.Print(last), fmt.Errorf("there is nothing to write to %s", c.Out))
		}
		if err := os.WriteFile(c.Out, result.File.Content, 0o600); err != nil {
			return err
		}
		total.Notes = append(total.Notes, lang.For(total.Language).Text("core.terminal.written", lang.Str("Path", c.Out)))
	}
	if total := &replies[0]; total.Kind == chat.Event && !c.Details && !session.JSON {
		hint := lang.Key("roster.reply.flags")
		if result.OtherRows == "" {
			hint = "roster.reply.flag"
		}
		total.Notes = append(total.Notes, lang.For(total.Language).Text(hint, lang.Str("Way", result.OtherRows)))
	}
	last := replies[len(replies)-1]
	if session.JSON {
		replies = []chat.Reply{last}
	}
	for i, reply := range replies {
		if i > 0 {
			fmt.Fprintln(con.out)
		}
		reply.Buttons = nil // There is no next message to press one with.
		if err := session.Print(reply); err != nil {
			return err
		}
	}
	if c.Venue == "" && last.Kind == chat.Event && result.Counted == 0 {
		return wrongCall{errors.New("nobody is counted: add --venue PLACE, or --candidate or --suggest to compare venues")}
	}
	// A question with nothing to choose from is about a place that is unknown.
	if last.Kind == chat.Error || last.Kind == chat.Question && len(last.Choices) == 0 {
		return errReported
	}
	return nil
}

// tableFormat checks the flags that event and log share, and returns the format that --out names.
func tableFormat(rows, out string) (string, error) {
	if !slices.Contains([]string{"", "one-way", "return"}, rows) {
		return "", wrongCall{errors.New("--rows takes one-way or return")}
	}
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(out), "."))
	if out != "" && !slices.Contains([]string{"csv", "xlsx", "pdf", "png"}, format) {
		return "", wrongCall{errors.New("--out takes a file that ends in .csv, .xlsx, .pdf or .png")}
	}
	return format, nil
}

// sizeOfTable checks that a path is a file, and not the one to be written.
func sizeOfTable(path, out string) (int64, error) {
	table, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	if table.IsDir() {
		return 0, fmt.Errorf("%s is a folder; name a CSV, TSV or XLSX file", path)
	}
	if written, err := os.Stat(out); err == nil && os.SameFile(written, table) {
		return 0, wrongCall{errors.New("--out would overwrite the file that is read")}
	}
	return table.Size(), nil
}

func requestWith(con *console, session *terminal.Session, path string, size int64) chat.Request {
	request := session.Request("")
	request.Attachments = []chat.Attachment{{
		Name: filepath.Base(path), Size: size,
		Open: func(context.Context) (io.ReadCloser, error) { return os.Open(path) },
	}}
	request.Progress = progressOn(con.err)
	return request
}

// progressOn rewrites one line of a terminal, and writes a line a second elsewhere.
func progressOn(w io.Writer) func(chat.Text) {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return func(status chat.Text) { fmt.Fprintf(w, "%s\r", status) }
	}
	var told time.Time
	return func(status chat.Text) {
		if time.Since(told) >= time.Second {
			fmt.Fprintln(w, status)
			told = time.Now()
		}
	}
}
