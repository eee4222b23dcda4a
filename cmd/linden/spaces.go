package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/install"
)

type spacesCommand struct {
	Store storeFlags `embed:"" group:"Storage"`

	List       listSpaces `cmd:"" default:"1" help:"List the workspaces, servers and other spaces. This is the default."`
	Erase      eraseSpace `cmd:"" help:"Erase a space for good, with its web links and its token."`
	DropTokens dropTokens `cmd:"" help:"Forget Slack's stored tokens, once LINDEN_TOKEN_KEY is lost. No data goes."`
}

// with runs a command on a store that exists.
func (c *spacesCommand) with(ctx context.Context, run func(store.Store) error) error {
	location := c.Store.location()
	if location.Absent() {
		return fmt.Errorf("%s does not exist. Set LINDEN_DATA_DIR or REDIS_URL as the bot has it", location)
	}
	s, err := location.Reach(ctx)
	if err != nil {
		return location.Explain(err)
	}
	defer s.Close()
	return run(s)
}

type listSpaces struct{}

func (listSpaces) Run(ctx context.Context, con *console, c *spacesCommand) error {
	return c.with(ctx, func(s store.Store) error {
		spaces, err := install.Survey(ctx, s)
		if err != nil {
			return err
		}
		table := tabwriter.NewWriter(con.out, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "PLATFORM\tSPACE\tTABLES\tSTATE\tNAME")
		for _, space := range spaces {
			fmt.Fprintf(table, "%s\t%s\t%d\t%v\t%s\n", space.Platform, printable(string(space.Space)), space.Tables, space, printable(space.Name))
		}
		return table.Flush()
	})
}

// printable keeps a name that a stranger chose from steering the terminal.
func printable(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, name)
}

type eraseSpace struct {
	Platform chat.Platform `arg:"" help:"The space's platform, as listed."`
	Space    chat.SpaceID  `arg:"" help:"The space's id, as listed."`
	Force    bool          `help:"Erase it though Linden is still installed there."`
}

func (e *eraseSpace) Run(ctx context.Context, con *console, c *spacesCommand) error {
	return c.with(ctx, func(s store.Store) error {
		spaces, err := install.Survey(ctx, s)
		at := slices.IndexFunc(spaces, func(space install.Standing) bool { return space.Platform == e.Platform && space.Space == e.Space })
		switch {
		case err != nil:
			return err
		case at < 0:
			return fmt.Errorf("there is no space %q of %q. `linden spaces` lists them", e.Space, e.Platform)
		case spaces[at].Exists() && !spaces[at].Left() && !e.Force:
			return fmt.Errorf("%s (%s) still has Linden installed. Add --force to erase it all the same", e.Space, printable(spaces[at].Name))
		}
		if err := install.NewRegistry(s, e.Platform).Erase(ctx, e.Space); err != nil {
			return fmt.Errorf("the erasure is incomplete, and must be run again: %w", err)
		}
		fmt.Fprintf(con.err, "Erased %s of %s.\n", e.Space, e.Platform)
		return nil
	})
}

type dropTokens struct{}

func (dropTokens) Run(ctx context.Context, con *console, c *spacesCommand) error {
	return c.with(ctx, func(s store.Store) error {
		dropped, err := install.NewRegistry(s, "slack").DropTokens(ctx)
		if err == nil {
			fmt.Fprintf(con.err, "Tokens dropped: %d. Each of those workspaces must add Linden again.\n", dropped)
		}
		return err
	})
}
