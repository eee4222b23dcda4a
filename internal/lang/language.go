// Package lang turns message keys, numbers and names into a user's language,
// from the files in i18n/. A language's files are read when it is first used.
package lang

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/i18n"
)

// Tag is a language that Linden speaks: the name of its folder in i18n/.
type Tag string

// English is the language of last resort.
const English Tag = "en"

// Languages lists the languages that Linden speaks, English first.
var Languages = sync.OnceValue(func() []Tag {
	tags := []Tag{English}
	for _, folder := range must(fs.ReadDir(i18n.Files(), ".")) {
		if tag := Tag(folder.Name()); folder.IsDir() && tag != English {
			tags = append(tags, tag)
		}
	}
	return tags
})

// Match finds the language of a locale such as "es-419" or "cs_CZ.UTF-8".
func Match(locale chat.Locale) (Tag, bool) {
	base := string(locale)
	if end := strings.IndexAny(base, "-_.@"); end >= 0 {
		base = base[:end]
	}
	for _, tag := range Languages() {
		if strings.EqualFold(base, string(tag)) {
			return tag, true
		}
	}
	return English, false
}

// printers are in the order of Languages.
var printers = sync.OnceValue(func() (all []func() *Printer) {
	for _, tag := range Languages() {
		all = append(all, sync.OnceValue(func() *Printer { return newPrinter(tag) }))
	}
	return all
})

// For returns the printer for a locale or tag: English if Linden lacks it.
func For[L chat.Locale | Tag](locale L) *Printer {
	tag, _ := Match(chat.Locale(locale))
	return printers()[slices.Index(Languages(), tag)]()
}

// must stops on a fault in the embedded files, which the tests rule out.
func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Errorf("i18n files: %w", err))
	}
	return value
}
