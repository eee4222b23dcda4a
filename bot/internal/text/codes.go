package text

import (
	"slices"
	"strings"
)

// markCodes finds the runs of three-letter words that dashes, slashes or arrows
// join. In capitals they are codes unless the run is a phrase ("ONE-WAY"); in
// small letters, only if one of them is no word.
func (n *node) markCodes(tokens []Token) {
	for i := 0; i < len(tokens); i++ {
		if !isTriple(&tokens[i]) || tokens[i].Glued && tokens[i-1].Kind == Word {
			continue
		}
		upper := tokens[i].Raw != tokens[i].Folded
		var run []int
		for at := i; at < len(tokens) && isTriple(&tokens[at]) && upper == (tokens[at].Raw != tokens[at].Folded); at = following(tokens, at) {
			run = append(run, at)
		}
		end := run[len(run)-1] + 1
		// "BUS - LHR" and "fly-lhr-sin" begin with their mode.
		if n.knowsAs(tokens[i].Folded, "mode") && (!upper || len(run) > 1 && tokens[i+1].Kind == Mark && !tokens[i+1].Glued) {
			run = run[1:]
		}
		_, phrase := n.longest(tokens[i:], -1)
		partOfName := end < len(tokens) && tokens[end].Glued && tokens[end].Kind == Word && !upper
		if len(run) > 1 && i+phrase < end && !partOfName && (upper || slices.ContainsFunc(run, func(at int) bool { return !n.knows(tokens[at].Folded) })) {
			for _, at := range run {
				tokens[at].Code = true
			}
		}
		i = end - 1
	}
}

// isTriple reports whether a token is three Latin letters of one case.
func isTriple(token *Token) bool {
	raw := token.Raw
	return token.Kind == Word && len(raw) == 3 && strings.Trim(token.Folded, "abcdefghijklmnopqrstuvwxyz") == "" &&
		(raw == token.Folded || raw == strings.ToUpper(token.Folded))
}

// following returns the token that a dash or the like joins to token i, or the end.
func following(tokens []Token, i int) int {
	switch {
	case i+1 == len(tokens):
	case tokens[i+1].Kind == Word && tokens[i+1].Glued && tokens[i+1].Start > tokens[i].End:
		return i + 1
	case tokens[i+1].Kind == Mark && strings.ContainsAny(tokens[i+1].Raw, "-–—/>→➡➔⇒↔"):
		return i + 2
	}
	return len(tokens)
}
