package place

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lindenbot/linden/calc/place/internal/index"
)

// maxText is the longest phrase that is looked up, in bytes.
const maxText = 300

// notable is the score of a town of about 40,000 people, or of a smaller one that is well known.
const notable index.Score = 92

// A candidate is a site that a phrase may mean.
type candidate struct {
	id    index.SiteID
	class index.Class
	score index.Score // prominence, adjusted for how the phrase matched
}

// A reading is everything that a phrase may mean, before the journey is considered.
type reading struct {
	point      *Place      // coordinates, or a place of the postal table
	candidates []candidate // best first, once read returns
	lookalikes []index.SiteID
	area       index.AreaID
	areaScore  index.Score

	airport   bool // the phrase says "airport"
	qualified bool // it names where the place is
	word      bool // it is an everyday word
	capitals  bool // its name is typed in capitals
	loose     bool // some of it was not used, so the answer must be shown in full
	doubtful  bool // the candidates are only suggestions
}

func (r *reading) isEmpty() bool { return r.point == nil && len(r.candidates) == 0 && r.area == 0 }

// read tries the query's text and forms as they stand, and only then less strictly.
func read(q Query) reading {
	if len(q.Text) > maxText {
		return reading{}
	}
	if q.As != AsAnything {
		m := newMatcher(q.Text, q)
		return m.areaOnly(q.As)
	}
	if p, ok := parsePoint(q.Text); ok {
		return reading{point: p}
	}
	m := newMatcher(q.Text, q)
	r := m.exact()
	for _, form := range q.Forms {
		if len(form) <= maxText {
			guess := newMatcher(form, q)
			r.merge(guess.exact())
		}
	}
	if r.isEmpty() {
		r = m.inexact(!q.Exact)
	}
	r.rank(q.Text)
	return r
}

// rank puts the candidates for a text in their final order.
func (r *reading) rank(text string) {
	r.heedAccents(text)
	r.sort()
	r.temperExonym()
}

// merge adds the reading of a guessed form, which counts a little less than what was typed.
func (r *reading) merge(guess reading) {
	const guessed = 3
	guess.candidates = slices.DeleteFunc(guess.candidates, func(c candidate) bool { return c.class == index.Code })
	if guess.isEmpty() || guess.point != nil || guess.word && guess.top() < notable {
		return
	}
	if guess.top() > r.top() {
		r.airport, r.qualified, r.word, r.loose, r.doubtful = guess.airport, guess.qualified, guess.word, guess.loose, guess.doubtful
		r.lookalikes = nil
	}
	for _, c := range guess.candidates {
		c.score -= guessed
		r.candidates = append(r.candidates, c)
	}
	if guess.areaScore-guessed > r.areaScore {
		r.area, r.areaScore = guess.area, guess.areaScore-guessed
	}
}

// heedAccents sets back the minor towns that lack the accents typed, if another has them.
func (r *reading) heedAccents(text string) {
	spelt := func(c candidate) bool { return spellsAccents(text, c.id) }
	if len(r.candidates) < 2 || !slices.ContainsFunc(r.candidates, spelt) {
		return
	}
	for i, c := range r.candidates {
		if c.score < notable && !spelt(c) {
			r.candidates[i].score -= outclassed
		}
	}
}

// temperExonym cuts the lead of a foreign city over a town that bears the same
// name where the language is spoken: Valencia's over Valence.
func (r *reading) temperExonym() {
	if len(r.candidates) < 2 || r.candidates[0].class < index.Exonym {
		return
	}
	abroad := r.candidates[0]
	home := slices.IndexFunc(r.candidates, func(c candidate) bool {
		return c.class == index.Main && c.score >= notable-4 && isSpokenIn(index.Languages[abroad.class-index.Exonym], atlas.CountryOf(c.id))
	})
	if home < 0 {
		return
	}
	base := r.candidates[home].score
	for i := range r.candidates[:home] {
		r.candidates[i].score = base + (r.candidates[i].score-base)*2/5
	}
}

// top is the highest score of any meaning.
func (r *reading) top() index.Score {
	top := r.areaScore
	for _, c := range r.candidates {
		top = max(top, c.score)
	}
	return top
}

func (r *reading) sort() {
	slices.SortStableFunc(r.candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
}

// baseLanguage is "pt" for "pt-BR".
func baseLanguage(tag string) string {
	if i := strings.IndexAny(tag, "-_"); i >= 0 {
		tag = tag[:i]
	}
	return strings.ToLower(tag)
}

// isSpokenIn reports whether a language is at home in a country. English is at
// home in too many to say anything of its writer.
func isSpokenIn(language, country string) bool {
	var countries string
	switch language {
	case "es":
		countries = "ES MX AR CO CL PE VE EC GT CU BO DO HN PY SV NI CR PA UY PR"
	case "pt":
		countries = "BR PT AO MZ CV"
	case "fr":
		countries = "FR BE CH LU MC"
	case "de":
		countries = "DE AT CH LI"
	case "cs":
		countries = "CZ SK"
	}
	return strings.Contains(countries, country)
}
