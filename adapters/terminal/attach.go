package terminal

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
)

// tableEnd is where the path of a table ends, with any closing quotation mark.
var tableEnd = regexp.MustCompile(`(?i)\.(csv|tsv|tab|txt|xls[xmb]?|ods|numbers)["']?(\s|$)`)

// attach moves the path of a table from a request's text to its attachments. The
// path may have spaces, and be quoted or escaped as when a file is dropped on a terminal.
func attach(request *chat.Request) {
	const longestPath = 1024
	line := request.Text
	found := tableEnd.FindStringIndex(line)
	if found == nil {
		return
	}
	for start := max(0, found[0]-longestPath); start < found[0]; start++ {
		if start > 0 && line[start-1] != ' ' {
			continue
		}
		path := strings.ReplaceAll(strings.Trim(line[start:found[1]], "\"' \t"), `\ `, " ")
		if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
			path = filepath.Join(home, path[1:])
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			request.Text = strings.TrimSpace(line[:start] + line[found[1]:])
			request.Attachments = []chat.Attachment{{
				Name: filepath.Base(path), Size: info.Size(),
				Open: func(context.Context) (io.ReadCloser, error) { return os.Open(path) },
			}}
			return
		}
	}
}
