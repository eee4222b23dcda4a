package roster_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/internal/roster"
)

// A row whose town was unknown and is then given counts as if the file had said so.
func TestACorrectedRowEqualsOneThatWasRight(t *testing.T) {
	tried, refused := 0, 0
	for _, e := range examples(t) {
		options := at("Vienna")
		if _, venue, ok := strings.Cut(e.name, " @ "); ok {
			options = at(venue)
		}
		right := read(t, e.file, options)
		for _, want := range right.Entries {
			if want.Origin == nil || strings.Count(e.file, want.Origin.Name) != 1 || len(want.Trip.Legs) != 1 {
				continue
			}
			wrong, err := roster.Read(t.Context(), strings.NewReader(strings.Replace(e.file, want.Origin.Name, "Xqzzyville", 1)), options)
			if err != nil || wrong.Nature != right.Nature || len(wrong.Entries) != len(right.Entries)-1 || !reflect.DeepEqual(wrong.Unused(), right.Unused()) {
				continue // One bad cell of two or three can change what a file is.
			}
			i := slices.IndexFunc(wrong.Problems, func(p roster.Problem) bool { return p.Row == want.Row && p.Reason.Cause.Lack() == roster.LacksPlace })
			if i < 0 {
				continue
			}
			tried++
			got, err := wrong.Source.Correct(t.Context(), options.Venue, map[int]roster.Problem{want.Row: wrong.Problems[i]}, want.Origin.Label())
			if errors.Is(err, roster.ErrNoCell) {
				refused++
			} else if err != nil || len(got.Entries) != 1 {
				t.Errorf("%s, row %d: %v %s", e.name, want.Row, err, brief(got))
			} else if got.Entries[0].Remark = want.Remark; brief(got) != brief(&roster.Roster{Entries: []roster.Entry{want}}) || got.Entries[0].Trip.Legs[0].Distance != want.Trip.Legs[0].Distance {
				t.Errorf("%s, row %d: got %s, want %s", e.name, want.Row, brief(got), brief(&roster.Roster{Entries: []roster.Entry{want}}))
			}
		}
	}
	if tried < 100 || refused > tried/10 {
		t.Errorf("%d of %d rows had no cell to correct", refused, tried)
	}
}

func TestASourceKeepsNoCellThatIsNotRead(t *testing.T) {
	const file = "name,email,city,diet,price\nAnn,ann@example.org,Brno,coeliac,120\nBo,bo@example.org,Xqzzyville,halal,120\n"
	stored, err := json.Marshal(read(t, file, at("Vienna")).Source.Lines[1:])
	if want := `[{"n":2,"cells":["Ann","","Brno"]},{"n":3,"cells":["Bo","","Xqzzyville"]}]`; err != nil || string(stored) != want {
		t.Errorf("got %s, %v", stored, err)
	}
	if read(t, "city\nBrno\n", at("Vienna")).Source != nil {
		t.Error("a file with no problem was kept")
	}
}
