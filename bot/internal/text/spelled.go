package text

import (
	"math"
	"strconv"

	"github.com/lindenbot/linden/internal/lang"
)

// joiner is the concept of "and" within a number.
const joiner lang.Concept = "numeral.and"

// numberOf returns the value of a word of the family "number".
func numberOf(token *Token) (float64, bool) {
	member, ok := token.In("number")
	if !ok {
		return 0, false
	}
	value, err := strconv.ParseFloat(member, 64)
	return value, err == nil
}

// numeral adds up number words as they come.
type numeral struct {
	thousands, rest float64
	// room is what the next word has to be less than.
	room    float64
	started bool
}

func (n *numeral) value() float64 { return n.thousands + n.rest }

// add takes the next word if it can go on with the number. joined says that
// "and" came before it.
func (n *numeral) add(word float64, joined bool) bool {
	scale := word == 1e3 || word == 1e6 || word == 1e9
	units := math.Mod(n.rest, 100)
	switch {
	case !n.started && scale:
		n.thousands, n.room = word, word
	case !n.started:
		n.rest, n.room = word, lowestPlace(word)
	case scale && !joined && n.rest > 0:
		n.thousands, n.rest, n.room = n.thousands+n.rest*word, 0, word
	case word == 100 && !joined && n.rest >= 1 && n.rest < 100:
		n.rest, n.room = n.rest*100, 100
	case word > 0 && word < n.room && (word >= 1 || joined):
		n.rest, n.room = n.rest+word, lowestPlace(word)
	case joined && units >= 1 && units < 10 && word >= 20 && word < 100 && lowestPlace(word) == 10:
		// Units before tens: "fünfundzwanzig".
		n.rest, n.room = n.rest+word, 1
	default:
		return false
	}
	n.started = true
	return true
}

func lowestPlace(word float64) float64 {
	switch {
	case word >= 100 && math.Mod(word, 100) == 0:
		return 100
	case word >= 20 && math.Mod(word, 10) == 0:
		return 10
	case word >= 1:
		return 1
	}
	return 0
}

// readWords turns runs of number words into numbers, and applies a scale word
// to the digits before it ("2 million").
func (n *node) readWords(text string, tokens []Token, language int) []Token {
	out := tokens[:0]
	for i := 0; i < len(tokens); i++ {
		token := tokens[i]
		var sum numeral
		word, isWord := numberOf(&token)
		switch {
		case token.Kind == Number:
			sum = numeral{rest: token.Value, started: true}
		case isWord && (!token.Foreign || len(token.Folded) > 3):
			sum.add(word, false)
		case token.Unknown() && n.compound(token.Folded, language, &sum):
		default:
			out = append(out, token)
			continue
		}
		token.Spelled = token.Kind != Number
		for i+1 < len(tokens) {
			next := i + 1
			joined := tokens[next].Is(joiner) && next+1 < len(tokens)
			if joined {
				next++
			}
			word, isWord := numberOf(&tokens[next])
			if isWord && word == 0.5 && joined && !token.Spelled {
				sum.room = 1
			}
			if !isWord || !sum.add(word, joined) {
				break
			}
			i, token.End, token.Senses = next, tokens[next].End, nil
		}
		token.Kind, token.Value, token.Raw = Number, sum.value(), text[token.Start:token.End]
		out = append(out, token)
	}
	return out
}

// compound reads a number that is written as one word, like "zweihundertzehn".
func (n *node) compound(word string, language int, sum *numeral) bool {
	const shortest, shortestPart, longestPart = 6, 3, 14
	if len(word) < shortest {
		return false
	}
	for joined := false; word != ""; {
		length := min(len(word), longestPart)
		for ; length > 0; length-- {
			part := n.next[word[:length]]
			if part == nil || part.senses == nil {
				continue
			}
			token := Token{Senses: part.senses[language]}
			if value, ok := numberOf(&token); ok && length >= shortestPart && sum.add(value, joined) {
				joined = false
				break
			}
			if token.Is(joiner) && sum.started && !joined && length < len(word) {
				joined = true
				break
			}
		}
		if length == 0 {
			return false
		}
		word = word[length:]
	}
	return true
}
