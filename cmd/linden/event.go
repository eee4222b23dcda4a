package main

import (
	"context"
	"encoding/json"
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
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// eventCommand holds, in memory, the conversation that an organiser would have.
type eventCommand struct {
	File      string        `arg:"" help:"The roster: CSV, TSV or XLSX."`
	Venue     string        `placeholder:"PLACE" help:"Where everyone travels to."`
	Candidate []string      `placeholder:"PLACE" sep:"none" xor:"venues" help:"A venue to rank. Repeat it for each."`
	Suggest   bool          `xor:"venues" help:"Search the world's larger cities for the lowest total."`
	Out       string        `placeholder:"FILE" help:"Write every row to a .csv or .xlsx file, or the chart to a .png file."`
	Terminal  terminalFlags `embed:""`
}

// outCommands ask for the file that each extension stands for.
var outCommands = map[string]string{".csv": "event export csv", ".xlsx": "event export xlsx", ".png": "event report"}

func (c *eventCommand) Run(ctx context.Context, con *console) error {
	roster, err := os.Stat(c.File)
	if err != nil {
		return err
	}
	if roster.IsDir() {
		return fmt.Errorf("%s is a folder; name a CSV, TSV or XLSX file", c.File)
	}
	if c.Out != "" && outCommands[strings.ToLower(filepath.Ext(c.Out))] == "" {
		return wrongCall{errors.New("--out takes a file that ends in .csv, .xlsx or .png")}
	}
	if out, err := os.Stat(c.Out); err == nil && os.SameFile(out, roster) {
		return wrongCall{errors.New("--out would overwrite the roster")}
	}
	session, err := c.Terminal.session(con, memstore.New())
	if err != nil {
		return err
	}
	replies, err := c.converse(ctx, session, c.importRequest(con, session, roster.Size()))
	if err != nil {
		return err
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
	if c.lacksVenue(last) {
		return wrongCall{errors.New("nobody is counted: add --venue PLACE, or --candidate or --suggest to compare venues")}
	}
	// A question with nothing to choose from is about a place that is unknown.
	if last.Kind == chat.Error || last.Kind == chat.Question && len(last.Choices) == 0 {
		return errReported
	}
	return nil
}

// lacksVenue reports whether a roster came to no total for want of a venue.
func (c *eventCommand) lacksVenue(reply chat.Reply) bool {
	if c.Venue != "" || reply.Kind != chat.Event {
		return false
	}
	var tally struct{ Counted int }
	figures, err := json.Marshal(reply.Figures)
	return err == nil && json.Unmarshal(figures, &tally) == nil && tally.Counted == 0
}

func (c *eventCommand) importRequest(con *console, session *terminal.Session, size int64) chat.Request {
	request := session.Request("event import no venue")
	if strings.TrimSpace(c.Venue) != "" {
		request.Text = "event import in " + c.Venue
	}
	request.Attachments = []chat.Attachment{{
		Name: filepath.Base(c.File), Size: size,
		Open: func(context.Context) (io.ReadCloser, error) { return os.Open(c.File) },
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

// converse returns the replies to print. It stops at the first that is no answer.
func (c *eventCommand) converse(ctx context.Context, session *terminal.Session, request chat.Request) ([]chat.Reply, error) {
	imported, err := session.Bot.Handle(ctx, request)
	replies := []chat.Reply{imported}
	if err != nil || imported.Kind != chat.Event {
		return replies, err
	}
	if c.Out != "" {
		made, err := session.Bot.Handle(ctx, session.Request(outCommands[strings.ToLower(filepath.Ext(c.Out))]))
		if err != nil {
			return nil, err
		}
		if len(made.Files) == 0 {
			return nil, errors.Join(session.Print(imported), fmt.Errorf("there is nothing to write to %s", c.Out))
		}
		if err := os.WriteFile(c.Out, made.Files[0].Content, 0o600); err != nil {
			return nil, err
		}
		written := lang.For(imported.Language).Text("core.terminal.written", lang.Str("Path", c.Out))
		replies[0].Notes = append(slices.Clip(imported.Notes), written)
	}
	if !c.Suggest && len(c.Candidate) == 0 {
		return replies, nil
	}
	ranking, err := session.Bot.Handle(ctx, session.Request("event venues ;"+strings.Join(c.Candidate, ";")+";"))
	return append(replies, ranking), err
}
