package journal

import (
	"reflect"
	"strconv"
	"testing"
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
