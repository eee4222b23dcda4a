// Package look is what all of Linden's web pages share: their style, their
// security headers and their choice of language.
package look

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"net/http"
	"strings"

	"golang.org/x/text/language"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// Style stands in each page, so that a page is one response.
//
//go:embed page.css
var Style string

//go:embed parts.html
var parts string

// Templates starts a set that has "meta", the top of a page's head, and "tree",
// the paths of a linden. Its function "text" draws a chat.Text.
func Templates() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{"text": text}).Parse(parts))
}

// text is the one place where a reply's spans become markup.
func text(t chat.Text) template.HTML {
	var html strings.Builder
	for _, span := range t {
		switch escaped := template.HTMLEscapeString(span.Value); span.Style {
		case chat.Plain:
			html.WriteString(escaped)
		case chat.Example:
			html.WriteString("<code>" + escaped + "</code>")
		case chat.Mention:
			html.WriteString("<bdi>@" + escaped + "</bdi>")
		default:
			html.WriteString("<bdi>" + escaped + "</bdi>")
		}
	}
	return template.HTML(html.String())
}

// Hashes lists inline styles or scripts for a content security policy.
func Hashes(contents ...string) (list string) {
	for _, content := range contents {
		// A browser hashes with plain line ends, whatever a checkout on Windows has made of them.
		sum := sha256.Sum256([]byte(strings.ReplaceAll(content, "\r\n", "\n")))
		list += " 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	return list
}

// Protect sets the headers of a page whose address may hold a secret.
func Protect(header http.Header, policy string) {
	header.Set("Content-Security-Policy", policy)
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-store")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Robots-Tag", "noindex")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
}

// Accepted is the browser's favourite among the languages that Linden speaks, or empty.
func Accepted(header string) chat.Locale {
	const longest = 256
	tags, _, _ := language.ParseAcceptLanguage(header[:min(len(header), longest)]) // A malformed header names none.
	for _, tag := range tags {
		if _, ok := lang.Match(chat.Locale(tag.String())); ok {
			return chat.Locale(tag.String())
		}
	}
	return ""
}
