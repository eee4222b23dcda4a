package slack

import (
	"strings"

	"github.com/lindenbot/linden/adapters/internal/fit"
)

var (
	escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace
	// pings puts a zero-width space into whatever looks like a mention. A second
	// pass adds nothing, so text that was cut to fit still fits.
	pings = strings.NewReplacer(
		"<!", "<\u200b!", "<@", "<\u200b@\u200b", "<#", "<\u200b#",
		"@here", "@\u200bhere", "@channel", "@\u200bchannel", "@everyone", "@\u200beveryone",
	)
)

// defuse is the second guard against pings. The first is that users' text goes
// only where Slack parses nothing; this one holds when it is copied elsewhere.
func defuse(text string) string {
	if strings.IndexByte(text, '<') < 0 && strings.IndexByte(text, '@') < 0 {
		return text
	}
	return pings.Replace(text)
}

// notification makes the top-level text of a message.
func notification(text string) string {
	text = fit.Clip(escape(text), maxNotification)
	if len(text) > maxEditBytes {
		text = strings.ToValidUTF8(text[:maxEditBytes-len("…")], "") + "…"
	}
	if entity := strings.LastIndexByte(text, '&'); entity > strings.LastIndexByte(text, ';') {
		return text[:entity] + "…"
	}
	return text
}
