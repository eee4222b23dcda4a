// Package reference lets tests read other people's data sets and platform
// specifications, which their licences keep out of the repository.
package reference

import (
	"os"
	"path/filepath"
	"testing"
)

// Dir returns the reference folder, or "" if there is none.
func Dir() string { return os.Getenv("LINDEN_REFERENCE_DIR") }

// Path returns the path of a file in the reference folder, and skips the test
// if there is no such folder.
func Path(t testing.TB, name string) string {
	t.Helper()
	if Dir() == "" {
		t.Skip("LINDEN_REFERENCE_DIR is not set")
	}
	return filepath.Join(Dir(), filepath.FromSlash(name))
}

// Read returns the content of the file that Path names.
func Read(t testing.TB, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}
