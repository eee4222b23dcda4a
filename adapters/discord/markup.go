package discord

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
)

const zeroWidth = "\u200b"

var (
	// escape keeps the bot's own words from being read as markup.
	escape = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "~", `\~`, "`", "\\`", "|", `\|`, "[", `\[`, "<", `\<`, "@", "@"+zeroWidth)
	// unlink also breaks up links, invitations and the names of emoji.
	unlink = strings.NewReplacer("/", zeroWidth+"/", ":", `\:`)
	// A code span has no way to escape its own mark.
	inCode = strings.NewReplacer("`", "ˋ", "@", "@"+zeroWidth)

	blockMarker = regexp.MustCompile(`(?m)^( *)(?:([-+#>])|(\d+)(\.\s))`)
)

// markdown writes a text so that nothing in it pings, and only its examples
// and mentions are formatted.
func markdown(text chat.Text) string {
	var out strings.Builder
	for _, span := range text {
		switch {
		case span.Value == "":
		case span.Style == chat.Plain:
			writePlain(&out, span.Value)
		case span.Style == chat.Example:
			out.WriteString("`" + inCode.Replace(oneLine(span.Value)) + "`")
		case span.Style == chat.Mention && isSnowflake(span.Value):
			out.WriteString("<@" + span.Value + ">")
		default:
			out.WriteString(unlink.Replace(escape.Replace(oneLine(span.Value))))
		}
	}
	return out.String()
}

// writePlain leaves a link whole, in brackets that stop its preview.
func writePlain(out *strings.Builder, text string) {
	for strings.Contains(text, "://") {
		at := fit.Link.FindStringIndex(text)
		if at == nil {
			break
		}
		out.WriteString(escape.Replace(text[:at[0]]) + "<" + text[at[0]:at[1]] + ">")
		text = text[at[1]:]
	}
	out.WriteString(escape.Replace(text))
}

// oneLine removes line breaks and the controls that would reorder what follows.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Bidi_Control, r):
			return -1
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp):
			return ' '
		}
		return r
	}, text)
}

// unblock keeps a line from starting a heading, a quotation or a list, which
// would swallow a minus sign or renumber a figure.
func unblock(line string) string { return blockMarker.ReplaceAllString(line, `$1$3\$2$4`) }

var (
	token     = regexp.MustCompile(`<(@[!&]?|#|a?:\w+:|t:|/[^<>:]+:)(-?\d+)(?::\w)?>`)
	escaped   = regexp.MustCompile(`\\([^\pL\pN\s])`)
	lineStart = regexp.MustCompile(`(?m)^(?:>>>|>|#{1,3}|-#) `)
	// A lone asterisk stays, since "2*300 km" is arithmetic.
	emphasis = strings.NewReplacer("**", "", "__", "", "||", "", "`", "", "\u00a0", " ", zeroWidth, "")
	italics  = regexp.MustCompile(`(^|\s)[*_]([^\s*_](?:[^*_\n]*[^\s*_])?)[*_]($|[\s.,!?])`)
	struck   = regexp.MustCompile(`~~[^~]+~~`)
)

// plain undoes Discord's markup in what a user typed. It drops mentions of the
// bot and what is struck out, and lists the other users mentioned.
func plain(content string, self chat.UserID) (text string, mentions []chat.UserID) {
	text = token.ReplaceAllStringFunc(content, func(found string) string {
		parts := token.FindStringSubmatch(found)
		id := chat.UserID(parts[2])
		if parts[1] != "@" && parts[1] != "@!" || id == self {
			return " "
		}
		if !slices.Contains(mentions, id) {
			mentions = append(mentions, id)
		}
		return "@" + parts[2]
	})
	text = emphasis.Replace(struck.ReplaceAllString(strings.TrimSpace(text), ""))
	text = italics.ReplaceAllString(lineStart.ReplaceAllString(text, ""), "$1$2$3")
	return strings.TrimSpace(escaped.ReplaceAllString(text, "$1")), mentions
}
