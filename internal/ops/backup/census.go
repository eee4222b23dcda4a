package backup

import (
	"context"
	"fmt"
	"hash/maphash"

	"github.com/lindenbot/linden/bot/store"
)

type tableID struct {
	space store.Space
	table store.Table
}

// digest stands for a table's values, whatever order they were read in.
type digest struct {
	values int
	sum    uint64
}

// census describes some data closely enough to tell it from any other,
// without holding it.
type census map[tableID]digest

var seed = maphash.MakeSeed()

func (c census) add(id tableID, entry store.Entry) {
	d := c[id]
	d.values++
	d.sum += maphash.Comparable(seed, [2]string{entry.Key.Name, string(entry.Value)})
	c[id] = d
}

// censusOf counts all that a store holds.
func censusOf(ctx context.Context, s store.Store) (census, error) {
	c := census{}
	return c, s.Tables(ctx, func(info store.TableInfo) error {
		return s.List(ctx, info.Space, info.Table, func(entry store.Entry) error {
			c.add(tableID{info.Space, info.Table}, entry)
			return nil
		})
	})
}

// Summary says how much was moved.
type Summary struct {
	Spaces, Tables, Values int
}

func (c census) summary() Summary {
	spaces, values := map[store.Space]bool{}, 0
	for id, d := range c {
		spaces[id.space] = true
		values += d.values
	}
	return Summary{Spaces: len(spaces), Tables: len(c), Values: values}
}

func (s Summary) String() string {
	return count(s.Values, "value") + " in " + count(s.Tables, "table") + " of " + count(s.Spaces, "space")
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
