package fit

import "regexp"

// Link finds an address in the bot's own words, less the marks that end a sentence.
var Link = regexp.MustCompile(`https?://[^\s<>]*[^\s<>.,;:)]`)
