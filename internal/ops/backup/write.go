package backup

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/lindenbot/linden/bot/store"
)

// Write streams a store to out. If the store is in use, each value is whole and
// each event is of one instant, but different ones may be of different instants.
func Write(ctx context.Context, s store.Store, out io.Writer) (Summary, error) {
	buffer, sum := bufio.NewWriter(out), sha256.New()
	encoder := json.NewEncoder(io.MultiWriter(buffer, sum))
	if err := encoder.Encode(header{signature, store.Format, time.Now().UTC().Truncate(time.Second)}); err != nil {
		return Summary{}, err
	}
	var current *tableID
	written := census{}
	err := walk(ctx, s, func(info store.TableInfo, entry store.Entry) error {
		id := tableID{info.Space, info.Table}
		written.add(id, entry)
		if current == nil || *current != id {
			current = &id
			table := tableLine{Platform: octets(info.Space.Platform), Space: octets(info.Space.ID), Name: octets(info.Table)}
			if info.TTL != 0 {
				table.Expires = time.Now().Add(info.TTL).UTC().Truncate(time.Millisecond)
			}
			if err := encoder.Encode(line{Table: &table}); err != nil {
				return err
			}
		}
		return encoder.Encode(line{Name: octets(entry.Key.Name), Value: octets(entry.Value)})
	})
	if err != nil {
		return Summary{}, err
	}
	return written.summary(), errors.Join(encoder.Encode(line{SHA256: hex.EncodeToString(sum.Sum(nil))}), buffer.Flush())
}

// WriteFile writes a backup that only its owner can read. The file appears
// once it is on disk and has been read back. Unless overwrite is set, a file
// already there fails the call with fs.ErrExist.
func WriteFile(ctx context.Context, s store.Store, path string, overwrite bool) (Summary, error) {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return Summary{}, fmt.Errorf("%s is not an ordinary file", path)
	} else if err == nil && !overwrite {
		return Summary{}, fmt.Errorf("%s: %w", path, fs.ErrExist)
	}
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".partial-*")
	if err != nil {
		return Summary{}, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(file.Name())
	defer file.Close()
	summary, err := Write(ctx, s, file)
	if err != nil {
		return summary, err
	}
	if err := errors.Join(file.Sync(), verify(file), file.Close()); err != nil {
		return summary, err
	}
	return summary, os.Rename(file.Name(), path)
}

// verify reads a whole backup from its start, and leaves it at its start.
func verify(file io.ReadSeeker) error {
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	if err := scan(file, func(tableLine, store.Entry) error { return nil }); err != nil {
		return err
	}
	_, err := file.Seek(0, io.SeekStart)
	return err
}
