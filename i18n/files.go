// Package i18n holds every word that Linden says or understands, a folder a
// language. docs/contributing.md describes the files.
package i18n

import (
	"embed"
	"io/fs"
)

//go:embed */* *.words
var files embed.FS

// Files returns the language folders.
func Files() fs.FS { return files }
