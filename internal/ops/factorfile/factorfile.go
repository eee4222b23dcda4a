// Package factorfile loads an operator's own factor sets from disk.
package factorfile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/lindenbot/linden/calc/journey"
)

// IsPath tells a file's path from a set's name.
func IsPath(value string) bool { return strings.EqualFold(filepath.Ext(value), ".csv") }

// Name is what users call the set in a file: "fleet" for /etc/Fleet.csv.
func Name(path string) journey.SetName {
	base := filepath.Base(path)
	return journey.SetName(strings.ToLower(strings.TrimSuffix(base, filepath.Ext(base))))
}

// Load reads each file once, however often it is named. An error names the
// file on each of its lines.
func Load(paths ...string) ([]*journey.Set, error) {
	var sets []*journey.Set
	loaded := map[string]bool{}
	for _, path := range paths {
		if path == "" || loaded[filepath.Clean(path)] {
			continue
		}
		loaded[filepath.Clean(path)] = true
		set, err := load(path)
		if err != nil {
			return nil, err
		}
		sets = append(sets, set)
	}
	return sets, nil
}

func load(path string) (*journey.Set, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("factor file: %w", err)
	}
	defer file.Close()
	set, err := journey.ParseSet(Name(path), file)
	if err != nil {
		return nil, fmt.Errorf("%s: %s", path, strings.ReplaceAll(err.Error(), "\n", "\n"+path+": "))
	}
	return set, nil
}
