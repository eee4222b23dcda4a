package roster_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/roster"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/calc/journey"
	"github.com/lindenbot/linden/internal/lang"
)

// checkSound holds what callers rely on, whatever the file.
func checkSound(t *testing.T, r *roster.Roster) {
	t.Helper()
	seen := map[int]bool{}
	var reasons []roster.Reason
	for _, e := range r.Entries {
		if seen[e.Row] || e.People < 1 || e.Trip.Nights < 0 || len(e.Trip.Legs) > journey.MaxLegs || (e.Trip.Online || e.Stay != nil && e.Origin == nil && len(e.Trip.Legs) == 0) != (len(e.Trip.Legs) == 0) {
			t.Errorf("unsound entry %+v", e)
		}
		for _, leg := range e.Trip.Legs {
			if _, err := journey.CDV().Count(leg.Leg); err != nil {
				t.Errorf("row %d: %v", e.Row, err)
			}
		}
		seen[e.Row], reasons = true, append(reasons, e.Remark)
	}
	for _, p := range r.Problems {
		if seen[p.Row] || p.People < 0 || p.Reason.Cause == "" {
			t.Errorf("unsound problem %+v", p)
		}
		seen[p.Row], reasons = true, append(reasons, p.Reason)
	}
	for _, tag := range lang.Languages() {
		said := reading(r, tag)
		for _, reason := range reasons {
			said += reason.Text(lang.For(tag)).String()
		}
		if strings.Contains(said, "⟦") {
			t.Errorf("%s lacks a message: %s", tag, said)
		}
	}
}

// checkFile holds that a file is refused by name, or else that every row but a
// header's is counted, listed or named in the reading.
func checkFile(t *testing.T, file []byte, options roster.Options) {
	t.Helper()
	r, err := roster.Read(t.Context(), bytes.NewReader(file), options)
	if _, refused := roster.Refusal(lang.For(lang.English), err); err != nil && !refused {
		t.Fatal(err)
	}
	if err != nil || bytes.Contains(file, []byte("⟦")) {
		return
	}
	checkSound(t, r)
	if book, err := sheet.Read(bytes.NewReader(file), nil); err == nil && len(book.Tables) == 1 && !book.Encoding.Guessed() {
		if rest := len(book.Tables[0].Rows) - len(r.Entries) - len(r.Problems) - r.Unlisted(); rest != 0 && rest != 1 {
			t.Errorf("%d rows are unaccounted for", rest)
		}
	}
}

// TestCellsInTheWrongPlaces moves the examples' cells into each other's tables.
func TestCellsInTheWrongPlaces(t *testing.T) {
	split := func(file string) []string {
		return strings.SplitAfter(strings.NewReplacer(";", ",", `"`, "", "\n", ",\n").Replace(file), ",")
	}
	all := examples(t)
	random := rand.New(rand.NewPCG(1, 2))
	options := at("Vienna")
	for range 400 {
		cells := split(all[random.IntN(len(all))].file)
		for range 1 + random.IntN(6) {
			others, i := split(all[random.IntN(len(all))].file), random.IntN(len(cells))
			other := strings.Trim(others[random.IntN(len(others))], ",\n") + ","
			if strings.HasPrefix(cells[i], "\n") {
				other = "\n" + other
			}
			cells[i] = other
		}
		file := strings.Join(cells, "")
		if checkFile(t, []byte(file), options); t.Failed() {
			t.Fatal(file)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, e := range examples(f) {
		f.Add([]byte(e.file))
	}
	options := at("Vienna")
	f.Fuzz(func(t *testing.T, file []byte) { checkFile(t, file, options) })
}
