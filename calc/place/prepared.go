package place

// A prepared reading holds all that does not depend on the leg's other end. It
// may be shared, so it never changes.
type prepared struct {
	reading
	// serious are the candidates that are not negligible.
	serious []sited
	// likeliest is the first candidate in full.
	likeliest Place
}

// A sited candidate has its anchor, and its rank among all the candidates.
type sited struct {
	candidate
	anchor
	rank int
}

// readings holds nil for a phrase that names nothing as it stands.
var readings recent[*prepared]

func readingOf(q Query) *prepared {
	if len(q.Forms) == 0 && q.As == AsAnything && len(q.Text) <= longestRecent {
		if known := readings.get(asking{q.Text, q.Language, q.Travel}, readAsTyped); known != nil {
			return known
		}
	}
	return prepare(read(q))
}

func readAsTyped(phrase asking) *prepared {
	if p, isPoint := parsePoint(phrase.text); isPoint {
		return prepare(reading{point: p})
	}
	m := newMatcher(phrase.text, Query{Language: phrase.language, Travel: phrase.travel})
	r := m.exact()
	if r.isEmpty() {
		return nil
	}
	r.rank(phrase.text)
	return prepare(r)
}

// prepare takes a reading whose candidates are sorted.
func prepare(r reading) *prepared {
	p := &prepared{reading: r}
	for rank, c := range r.candidates {
		if !r.isNegligible(c) {
			p.serious = append(p.serious, sited{c, r.anchorOf(c), rank})
		}
	}
	if len(r.candidates) > 0 {
		p.likeliest = placeOf(r.candidates[0].id)
	}
	return p
}
