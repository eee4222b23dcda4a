package grammar

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/lang"
)

// naming is how a language writes names within a sentence, from names.words.
type naming struct {
	// endings pairs a typed ending with the dictionary's.
	endings [][2]string
	// articles gives the article that a word such as "au" has swallowed.
	articles     map[string]string
	capitalNouns bool
}

var namings = sync.OnceValue(func() map[lang.Tag]naming {
	all := map[lang.Tag]naming{}
	for _, tag := range lang.Languages() {
		n := naming{articles: map[string]string{}}
		for concept, phrase := range lang.Words(tag, "names", "") {
			if ending, ok := concept.Member("ending"); ok {
				n.endings = append(n.endings, [2]string{strings.Trim(phrase, "-"), strings.Trim(ending, "-")})
			} else if article, ok := concept.Member("article"); ok {
				n.articles[strings.ReplaceAll(text.Fold(phrase), "'", " ")] = article
			}
			n.capitalNouns = n.capitalNouns || concept == "capitals"
		}
		all[tag] = n
	}
	return all
})

// maxInflected is how many of a name's first words may be inflected.
const maxInflected = 2

// Forms lists the known places that an inflected name may stand for: "Praha"
// for "Prahy". It is empty in a language that does not inflect names.
func Forms(typed string, language lang.Tag) []string {
	forms, _, _ := namings()[language].forms(typed)
	return forms
}

func (n naming) forms(typed string) (forms []string, best place.Prominence, lookups int) {
	if len(n.endings) == 0 {
		return nil, best, 0
	}
	name, qualifier, qualified := strings.Cut(typed, ",")
	words := strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == '-' })
	tries := []string{""}
	for i, word := range words {
		choices := []string{word}
		if i < maxInflected {
			choices = n.uninflect(word)
		}
		var longer []string
		for _, try := range tries {
			for _, choice := range choices {
				longer = append(longer, strings.TrimSpace(try+" "+choice))
			}
		}
		tries = longer
	}
	for _, try := range tries[1:] {
		if qualified {
			try += "," + qualifier
		}
		if prominence := place.Recognise(try); prominence > place.NotAPlace {
			forms, best = append(forms, try), max(best, prominence)
		}
	}
	return forms, best, len(tries) - 1
}

// uninflect lists a word and then its possible dictionary forms.
func (n naming) uninflect(word string) []string {
	const shortestStem = 2
	forms, folded := []string{word}, text.Fold(word)
	for _, rule := range n.endings {
		stem, ok := strings.CutSuffix(folded, rule[0])
		if !ok || len(stem) < shortestStem || stem+rule[1] == folded {
			continue
		}
		form := stem + rule[1]
		if capital(word) {
			form = capitalised(form)
		}
		if !slices.Contains(forms, form) {
			forms = append(forms, form)
		}
	}
	return forms
}

func capitalised(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}

func capital(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}

// recognise tests the tokens from first up to end as a place's name.
func (r *reader) recognise(first, end int) (trip.Name, place.Prominence) {
	// A leg takes some thirty lookups. This many take about 20 ms.
	const mostLookups, longestInflected = 3000, 5
	name := trip.Name{Text: r.Span(first, end)}
	if r.lookups++; r.lookups > mostLookups {
		r.fault(trip.Overlong, first, first)
		return name, place.NotAPlace
	}
	prominence := place.Recognise(name.Text)
	naming := namings()[r.Language]
	if len(naming.endings) == 0 && r.answer {
		naming = namings()[r.user]
	}
	if article := naming.articles[r.At(first-1).Folded]; article != "" {
		whole := article + " " + name.Text
		if with := place.Recognise(whole); with > place.NotAPlace && with >= prominence {
			return trip.Name{Text: whole}, with
		}
	}
	// A name that no word governs stands in its dictionary form.
	if (r.role != noRole || r.answer) && end-first <= longestInflected || prominence == place.NotAPlace && end-first <= maxInflected {
		var inflected place.Prominence
		var tries int
		name.Forms, inflected, tries = naming.forms(name.Text)
		r.lookups += tries
		prominence = max(prominence, inflected)
	}
	return name, prominence
}
