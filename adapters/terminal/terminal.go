// Package terminal is the adapter for a terminal or a pipe. A button is pressed
// by typing its label, and a chart or an export is written to a file.
package terminal

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// Session is one user's conversation.
type Session struct {
	Bot    chat.Handler
	Out    io.Writer
	User   chat.UserID
	Space  chat.SpaceID
	Locale chat.Locale
	// JSON writes each reply as one line of JSON.
	JSON bool
	// Interactive greets and prompts.
	Interactive bool
	// Dir is where files are written; empty is the working directory.
	Dir string
	// Attach lets a message name a local CSV or Excel file, which is sent with it.
	Attach bool
}

// Request returns a request from the session's user, who administers the space.
func (s *Session) Request(text string) chat.Request {
	return chat.Request{
		Platform: "terminal", Space: s.Space, Channel: "terminal", User: s.User, UserName: string(s.User),
		Locale: s.Locale, TimeZone: time.Local, Direct: true, Text: text,
		Admin: func(context.Context) bool { return true },
	}
}

// Ask answers one message and returns the kind of the reply.
func (s *Session) Ask(ctx context.Context, text string) (chat.Kind, error) {
	request := s.Request(text)
	if s.Attach {
		attach(&request)
	}
	reply, err := s.Bot.Handle(ctx, request)
	if err != nil {
		return chat.Error, err
	}
	return reply.Kind, s.Print(reply)
}

// Chat answers a message a line until the input ends.
func (s *Session) Chat(ctx context.Context, in io.Reader) error {
	if s.Interactive {
		fmt.Fprintln(s.Out, plain(lang.For(s.Locale).Text("core.terminal.greeting")))
	}
	for lines := bufio.NewReaderSize(in, longestLine); ctx.Err() == nil; {
		if s.Interactive {
			fmt.Fprint(s.Out, "\n> ")
		}
		line, err := readLine(lines)
		if strings.TrimSpace(line) != "" {
			if _, err := s.Ask(ctx, line); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			if s.Interactive {
				fmt.Fprintln(s.Out)
			}
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// longestLine, in bytes, is more than the bot accepts: a line cut to it is
// still refused as too long.
const longestLine = 32 << 10

func readLine(lines *bufio.Reader) (string, error) {
	start, err := lines.ReadSlice('\n')
	line := strings.TrimPrefix(strings.TrimRight(string(start), "\r\n"), "\uFEFF")
	for errors.Is(err, bufio.ErrBufferFull) {
		_, err = lines.ReadSlice('\n')
	}
	return line, err
}

// Print writes a reply, and its files.
func (s *Session) Print(reply chat.Reply) error {
	p := lang.For(reply.Language)
	for _, file := range reply.Files {
		path, err := s.write(file)
		note := p.Text("core.terminal.written", lang.Str("Path", path))
		if err != nil {
			note = p.Text("core.terminal.unwritten", lang.Str("Path", path), lang.Str("Cause", err.Error()))
		}
		reply.Notes = append(reply.Notes, note)
	}
	if !s.JSON {
		_, err := fmt.Fprintln(s.Out, Text(reply))
		return err
	}
	line, err := JSON(reply)
	if err == nil {
		_, err = s.Out.Write(append(line, '\n'))
	}
	return err
}

// write saves a file under its name, numbered if that is taken.
func (s *Session) write(file chat.File) (string, error) {
	name := filepath.Base(file.Name)
	extension := filepath.Ext(name)
	path := filepath.Join(s.Dir, name)
	for n := 2; ; n++ {
		out, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if errors.Is(err, fs.ErrExist) {
			path = filepath.Join(s.Dir, strings.TrimSuffix(name, extension)+"-"+strconv.Itoa(n)+extension)
			continue
		}
		if err != nil {
			return path, err
		}
		_, err = out.Write(file.Content)
		return path, errors.Join(err, out.Close())
	}
}
