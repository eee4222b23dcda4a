// Linden gives the CO₂ of a journey, the trees that take it up and what it
// equals, in the terminal, Slack and Discord. docs/cli.md lists its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"
)

type commands struct {
	Chat    chatCommand    `cmd:"" default:"withargs" help:"Chat in the terminal. This is the default."`
	Ask     askCommand     `cmd:"" help:"Answer one message, and store nothing."`
	Event   eventCommand   `cmd:"" help:"Add up everyone's travel from a CSV, TSV or XLSX roster."`
	Host    hostCommand    `cmd:"" help:"Run an event on the web from this computer, with no chat account."`
	Log     logCommand     `cmd:"" help:"Make a ledger of a booking, expense or commuting file, and store nothing."`
	Serve   serveCommand   `cmd:"" help:"Answer in Slack, in Discord and on the web, whichever are configured."`
	Doctor  doctorCommand  `cmd:"" help:"Check what serve needs, and say how to mend it."`
	Spaces  spacesCommand  `cmd:"" help:"List the workspaces and servers in the store, or erase one."`
	Backup  backupCommand  `cmd:"" help:"Write everything in the store to a file."`
	Restore restoreCommand `cmd:"" help:"Load a backup into the store."`
	Version versionCommand `cmd:"" help:"Print the version."`

	VersionFlag kong.VersionFlag `name:"version" hidden:""`
}

// console is the process's three streams. Replies go to out, all else to err.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// The exit statuses.
const (
	statusOK = iota
	statusFailed
	statusWrongCall
)

// errReported ends a command with statusFailed once it has itself said why.
var errReported = errors.New("already reported")

// wrongCall is a mistake in the flags or variables.
type wrongCall struct{ error }

func main() {
	os.Exit(run(context.Background(), os.Args[1:], &console{os.Stdin, os.Stdout, os.Stderr}))
}

func run(ctx context.Context, args []string, con *console) int {
	parser := kong.Must(&commands{},
		kong.Name("linden"),
		kong.Description("The CO₂ of a journey, the trees that take it up, and what it equals.\n\n"+
			`Try: linden ask "train Brno to Prague, then fly to Lisbon, return"`),
		kong.Writers(con.out, con.err),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": versionLine()},
		kong.BindTo(ctx, (*context.Context)(nil)),
	)
	for _, name := range variables(parser) {
		// A template of variables leaves the unwanted ones empty.
		if value, set := os.LookupEnv(name); set && strings.TrimSpace(value) == "" {
			_ = os.Unsetenv(name) // It fails only for a malformed name.
		}
	}
	call, err := parser.Parse(asMeant(args))
	if err != nil {
		fmt.Fprintf(con.err, "linden: %v\nTo ask something: linden ask TEXT. For the commands: linden --help\n", err)
		return statusWrongCall
	}
	err = call.Run(con)
	if err == nil {
		return statusOK
	}
	if !errors.Is(err, errReported) {
		fmt.Fprintln(con.err, "linden:", err)
	}
	if _, ok := errors.AsType[wrongCall](err); ok {
		return statusWrongCall
	}
	return statusFailed
}

// variables names those that any command reads, some more than once.
func variables(parser *kong.Kong) (names []string) {
	for _, command := range parser.Model.Children {
		for _, flag := range command.Flags {
			names = append(names, flag.Envs...)
		}
	}
	return names
}

// asMeant reads "linden help" as --help, and keeps "-5 km" from being taken for
// a flag, so that the bot can say what is wrong with it.
func asMeant(args []string) []string {
	args = slices.Clone(args)
	if len(args) > 0 && args[0] == "help" {
		return append(args[1:], "--help")
	}
	for i, arg := range args {
		if args[0] == "ask" && len(arg) > 1 && arg[0] == '-' && strings.Contains("0123456789.,> ", arg[1:2]) {
			args[i] = " " + arg
		}
	}
	return args
}

// untilSignalled ends at SIGINT or SIGTERM. A second signal ends the process.
func untilSignalled(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
