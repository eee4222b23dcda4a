package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/ops/memstore"
)

// logCommand makes a ledger of one file, and keeps nothing.
type logCommand struct {
	File     string        `arg:"" help:"A travel agency's, an expense tool's or a commuting survey's file: CSV, TSV or XLSX."`
	Dates    string        `placeholder:"day-first|month-first" help:"How to read 03/04/2025, where the file does not show it."`
	Period   string        `placeholder:"PERIOD" help:"The period of a survey, and of rows without a date, such as 2025."`
	Base     string        `placeholder:"PLACE" help:"The office, for a file that names only destinations or only homes."`
	Rows     string        `placeholder:"one-way|return" help:"Count each row once, or there and back, unless it says so itself."`
	Details  bool          `help:"Also show how each column was read, and every row that is not counted."`
	Out      string        `placeholder:"FILE" help:"Write the auditor's workbook to an .xlsx or .csv file, the statement to a .pdf, or the chart to a .png."`
	Terminal terminalFlags `embed:""`
}

func (c *logCommand) Run(ctx context.Context, con *console) error {
	if !slices.Contains([]string{"", "day-first", "month-first"}, c.Dates) {
		return wrongCall{errors.New("--dates takes day-first or month-first")}
	}
	format, err := tableFormat(c.Rows, c.Out)
	if err != nil {
		return err
	}
	job := bot.BookingsJob{Period: c.Period, Base: c.Base, Dates: c.Dates, Rows: c.Rows, Details: c.Details, Format: format}
	size, err := sizeOfTable(c.File, c.Out)
	if err != nil {
		return err
	}
	linden, session, err := c.Terminal.open(con, memstore.New())
	if err != nil {
		return err
	}
	reply, err := linden.CountBookings(ctx, requestWith(con, session, c.File, size), job)
	if err != nil {
		return err
	}
	p, files := lang.For(reply.Language), reply.Files
	if reply.Files, reply.Buttons = nil, nil; reply.Kind != chat.Ledger {
		return errors.Join(session.Print(reply), errReported)
	}
	if c.Out != "" {
		if len(files) == 0 {
			return errors.Join(session.Print(reply), fmt.Errorf("there is nothing to write to %s", c.Out))
		}
		if err := os.WriteFile(c.Out, files[0].Content, 0o600); err != nil {
			return err
		}
		reply.Notes = append(reply.Notes, p.Text("core.terminal.written", lang.Str("Path", c.Out)))
	}
	if !c.Details && !session.JSON {
		reply.Notes = append(reply.Notes, p.Text("roster.reply.flag"))
	}
	return session.Print(reply)
}
