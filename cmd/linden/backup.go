package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/lindenbot/linden/internal/ops/backup"
)

// stream in place of a file name means standard input or output.
const stream = "-"

type backupCommand struct {
	File  string     `arg:"" help:"The file to write, or - for standard output."`
	Force bool       `help:"Overwrite the file if it exists."`
	Store storeFlags `embed:"" group:"Storage"`
}

func (c *backupCommand) Run(ctx context.Context, con *console) error {
	ctx, stop := untilSignalled(ctx)
	defer stop()
	location := c.Store.location()
	if location.Absent() {
		return fmt.Errorf("there is nothing to back up: %s does not exist. Set LINDEN_DATA_DIR or REDIS_URL as the bot has it", location)
	}
	if location.Is(c.File) {
		return wrongCall{fmt.Errorf("%s is the store itself", c.File)}
	}
	s, err := location.Reach(ctx)
	if err != nil {
		return location.Explain(err)
	}
	defer s.Close()
	var summary backup.Summary
	if c.File == stream {
		summary, err = backup.Write(ctx, s, con.out)
	} else {
		summary, err = backup.WriteFile(ctx, s, c.File, c.Force)
	}
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%w. Choose another name, or add --force", err)
	} else if err != nil {
		return err
	}
	fmt.Fprintf(con.err, "Backed up %v from %s.\n", summary, location)
	return nil
}

type restoreCommand struct {
	File    string     `arg:"" help:"The backup, or - for standard input."`
	Replace bool       `help:"Erase what the store holds now. Without this, it must be empty."`
	Store   storeFlags `embed:"" group:"Storage"`
}

func (c *restoreCommand) Run(ctx context.Context, con *console) error {
	in := con.in
	if c.File != stream {
		file, err := os.Open(c.File)
		if err != nil {
			return err
		}
		defer file.Close()
		in = file
	}
	location := c.Store.location()
	s, err := location.Reach(ctx)
	if err != nil {
		return location.Explain(err)
	}
	defer s.Close()
	summary, err := backup.Restore(ctx, s, in, c.Replace)
	if errors.Is(err, backup.ErrNotEmpty) {
		return fmt.Errorf("%s: %w. Add --replace to erase it", location, err)
	} else if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	fmt.Fprintf(con.err, "Restored %v to %s.\n", summary, location)
	return nil
}
