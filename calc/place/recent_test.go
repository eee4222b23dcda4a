package place

import (
	"reflect"
	"strconv"
	"strings"
	"testing"
)

func TestRecentPhrasesNeverGetAnothersAnswer(t *testing.T) {
	var memory recent[asking]
	worked := 0
	echo := func(phrase asking) asking { worked++; return phrase }
	// More phrases than slots, so that some share one.
	for i := range 2 * len(memory) {
		text := strconv.Itoa(i)
		for _, phrase := range []asking{{text, "en", Air}, {text, "fr", Air}, {text, "fr", Ground}} {
			before := worked
			if first, again := memory.get(phrase, echo), memory.get(phrase, echo); first != phrase || again != phrase || worked != before+1 {
				t.Fatalf("%v gave %v and %v, worked out %d times", phrase, first, again, worked-before)
			}
		}
	}
}

func TestAnEarlierLookUpLeavesNoTrace(t *testing.T) {
	var queries []Query
	for text := range strings.SplitSeq("Portland|Valence|Springfield|London airport|Washington|Georgia|Amsterdm|Berln|SEA", "|") {
		for _, near := range []string{"Boston", "Seattle", "Lyon"} {
			for _, language := range []string{"en", "fr"} {
				for _, travel := range []Travel{Air, Ground} {
					for _, exact := range []bool{false, true} {
						queries = append(queries, Query{Text: text, Language: language, Travel: travel, Exact: exact, Near: new(Resolve(Query{Text: near}).Place)})
					}
				}
			}
		}
	}
	for _, q := range queries {
		fresh := prepare(read(q))
		got, want := Resolve(q), fresh.settle(q, anchorAt(q.Near))
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%+v gave %+v, want %+v", q, got, want)
		}
		clear(got.Others) // They are the caller's own.
	}
}
