package journal

import (
	"encoding/hex"
	"reflect"
	"strconv"
	"testing"

	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/calc/journey"
)

// fill gives every field a value of its own, so that one left out of the page shows.
func fill(v reflect.Value, next *int) {
	switch *next++; v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i), next)
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), next)
		fill(v.Index(1), next)
	case reflect.String:
		v.SetString("ž" + strconv.Itoa(*next%40))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Float64:
		v.SetFloat(-float64(*next) / 7)
	case reflect.Uint64:
		v.SetUint(1<<63 + uint64(*next))
	default:
		v.SetInt(int64(*next - 20))
	}
}

func TestAPageKeepsEveryField(t *testing.T) {
	var entries []Entry
	fill(reflect.ValueOf(&entries).Elem(), new(0))
	entries[0].Batch, entries[1].Batch = "", ""
	entries = append(entries, Entry{})
	page := encode(entries)
	if got, err := decode(page, nil); err != nil || !reflect.DeepEqual(got, entries) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, entries)
	}
	for size := 1; size < len(page); size++ {
		if _, err := decode(page[:size], nil); err == nil {
			t.Fatalf("a page cut to %d bytes was read", size)
		}
	}
}

var storedEntry = Entry{
	ID: 1 << 40, When: date.Year(2025), Work: true, Person: "ana", Name: "Ana", Department: "Sales", Reference: "B1", Row: 2,
	Count: Count{Factors: "cdv", Times: 138, Days: 138, Saved: -1.5, Lines: []Line{{
		Category: Commuting, Quantity: 4968, Factor: 0.164, Occupants: 1, Mass: 814.752, Source: journey.Source{Publication: "cdv", Row: "car"},
		From: Place{Name: "Brno", Country: "CZ"}, To: Place{"Prague", "PRG", "CZ"}, Mode: journey.Car, Fuel: journey.Diesel, Passes: 276, Basis: Mapped, Assumed: true,
	}}},
}

// Stored pages have to open for good, so this one is never changed.
func TestAPageOfVersion1Opens(t *testing.T) {
	page, _ := hex.DecodeString("0101808080808020f99c01e59f01010103616e610103416e61010553616c657301024231020001036364768a01c0c28102bff103010109636f6d6d7574696e67c0e6a203bf88f79fefb6d1d0cb0101c092daa380e3a4babc010600010363617200000000010442726e6f000102435a010650726167756501035052470a0800010664696573656c940201066d617070656401")
	if got, err := decode(page, nil); err != nil || !reflect.DeepEqual(got, []Entry{storedEntry}) {
		t.Errorf("got %+v, %v", got, err)
	}
}
