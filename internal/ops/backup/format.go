// Package backup moves everything in a store to a file and back. The file is
// JSON Lines: a header, each table followed by its values, and a last line
// with the SHA-256 of all before it.
package backup

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/store"
)

// Errors about a backup file.
var (
	ErrNotBackup = errors.New("it is not a Linden backup")
	ErrDamaged   = errors.New("the backup is cut short or damaged")
)

const (
	signature = "backup"
	// maxLine is far above any stored value, and bounds what a wrong file can cost.
	maxLine = 256 << 20
)

// header is the first line. Every format keeps its first two fields.
type header struct {
	Linden string    `json:"linden"`
	Format int       `json:"format"`
	Made   time.Time `json:"made"`
}

// line is any later line: a table, a value of the last table, or the end.
type line struct {
	Table  *tableLine `json:"table,omitempty"`
	Name   octets     `json:"name,omitempty"`
	Value  octets     `json:"value,omitempty"`
	SHA256 string     `json:"sha256,omitempty"`
}

type tableLine struct {
	Platform octets `json:"platform"`
	Space    octets `json:"space"`
	Name     octets `json:"name"`
	// Expires is a date, not a duration, so a restore prolongs nothing.
	Expires time.Time `json:"expires,omitzero"`
}

func (t tableLine) id() tableID {
	return tableID{store.Space{Platform: string(t.Platform), ID: string(t.Space)}, store.Table(t.Name)}
}

// octets is a JSON string where it is UTF-8, and {"base64": …} where it is not.
type octets string

type binaryOctets struct {
	Base64 []byte `json:"base64"`
}

func (o octets) MarshalJSON() ([]byte, error) {
	if utf8.ValidString(string(o)) {
		return json.Marshal(string(o))
	}
	return json.Marshal(binaryOctets{[]byte(o)})
}

func (o *octets) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte(`"`)) {
		return json.Unmarshal(data, (*string)(o))
	}
	var binary binaryOctets
	err := json.Unmarshal(data, &binary)
	*o = octets(binary.Base64)
	return err
}

// scan visits each value of a backup with its table. Only its return says
// whether the file is whole.
func scan(file io.Reader, visit func(tableLine, store.Entry) error) error {
	lines, sum := bufio.NewScanner(file), sha256.New()
	lines.Buffer(nil, maxLine)
	var head header
	if !lines.Scan() || json.Unmarshal(lines.Bytes(), &head) != nil || head.Linden != signature || head.Format < 1 {
		return errors.Join(ErrNotBackup, lines.Err())
	}
	if head.Format > store.Format {
		return fmt.Errorf("%w: the backup is format %d, and this release reads format %d", store.ErrNewer, head.Format, store.Format)
	}
	var table *tableLine
	for number := 2; ; number++ {
		sum.Write(lines.Bytes())
		sum.Write([]byte{'\n'})
		if !lines.Scan() {
			return errors.Join(fmt.Errorf("%w: it stops after line %d", ErrDamaged, number-1), lines.Err())
		}
		var l line
		switch err := json.Unmarshal(lines.Bytes(), &l); {
		case err == nil && l.SHA256 != "":
			if l.SHA256 != hex.EncodeToString(sum.Sum(nil)) || lines.Scan() {
				return fmt.Errorf("%w: its checksum does not match", ErrDamaged)
			}
			return lines.Err()
		case err == nil && l.Table != nil:
			table = l.Table
		case err == nil && l.Value != "" && table != nil:
			entry := store.Entry{Key: store.Key{Table: store.Table(table.Name), Name: string(l.Name)}, Value: []byte(l.Value)}
			if err := visit(*table, entry); err != nil {
				return err
			}
		default:
			return fmt.Errorf("%w: line %d cannot be read", ErrDamaged, number)
		}
	}
}
