package journal

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/lindenbot/linden/bot/store"
)

// A page is a run of entries as it is stored: pageVersion, their number, and then
// each one's fields in the order of coder.entry. Whole numbers are varints. A text
// stands in full where it first occurs, and as its number after that.
const pageVersion = 1

var errPage = errors.New("journal: a stored page is damaged")

// coder writes a page or reads one, so that the fields are listed only once.
type coder struct {
	data []byte
	// written numbers the texts so far. It is nil in a coder that reads.
	written map[string]int
	read    []string
	// lines holds those of the entries read.
	lines  []Line
	failed bool
}

func (c *coder) entry(e *Entry) {
	whole(c, &e.ID)
	whole(c, &e.When.First)
	whole(c, &e.When.Last)
	c.flags(&e.Work, &e.Return)
	word(c, &e.Person)
	word(c, &e.Name)
	word(c, &e.Department)
	word(c, &e.Reference)
	whole(c, &e.Row)
	whole(c, &e.Said)
	word(c, &e.Factors)
	whole(c, &e.Times)
	fraction(c, &e.Days)
	fraction(c, &e.Saved)
	if count := c.length(len(e.Lines)); c.written == nil && count > 0 {
		end := len(c.lines) + count
		c.lines = slices.Grow(c.lines, count)[:end]
		e.Lines = c.lines[end-count : end : end]
	}
	for i := range e.Lines {
		c.line(&e.Lines[i])
	}
}

func (c *coder) line(l *Line) {
	word(c, &l.Category)
	fraction(c, &l.Quantity)
	fraction(c, &l.Factor)
	whole(c, &l.Occupants)
	fraction(c, &l.Mass)
	word(c, &l.Source.Publication)
	whole(c, &l.Source.Year)
	word(c, &l.Source.Row)
	fraction(c, &l.Source.Base)
	fraction(c, &l.Source.Ratio)
	word(c, &l.Source.RatioRow)
	word(c, &l.Source.Fallback)
	for _, at := range [...]*Place{&l.From, &l.To} {
		word(c, &at.Name)
		word(c, &at.Code)
		word(c, &at.Country)
	}
	word(c, &l.Mode)
	word(c, &l.Class)
	word(c, &l.Fuel)
	whole(c, &l.Passes)
	word(c, &l.Basis)
	c.flags(&l.Assumed, &l.ByRail)
}

// number writes n and returns it, or returns the next one.
func (c *coder) number(n uint64) uint64 {
	if c.written != nil {
		c.data = binary.AppendUvarint(c.data, n)
		return n
	}
	n, size := binary.Uvarint(c.data)
	if size <= 0 {
		c.failed = true
		return 0
	}
	c.data = c.data[size:]
	return n
}

// length is number for a count of things, each of which takes a byte at least.
func (c *coder) length(n int) int {
	count := c.number(uint64(n))
	if c.written == nil && count > uint64(len(c.data)) {
		c.failed = true
		return 0
	}
	return int(count)
}

func (c *coder) flags(flags ...*bool) {
	var set uint64
	for i, flag := range flags {
		if *flag {
			set |= 1 << i
		}
	}
	if set = c.number(set); c.written == nil {
		for i, flag := range flags {
			*flag = set>>i&1 == 1
		}
	}
}

func whole[T ~int | ~int32 | ~uint64](c *coder, field *T) {
	if n := c.number(uint64(*field)); c.written == nil {
		*field = T(n)
	}
}

// fraction reverses a float's bytes, which makes round numbers short.
func fraction[T ~float64](c *coder, field *T) {
	if n := c.number(bits.ReverseBytes64(math.Float64bits(float64(*field)))); c.written == nil {
		*field = T(math.Float64frombits(bits.ReverseBytes64(n)))
	}
}

// word writes 0 for the empty text, 1 before a new one, and 2 and up for the earlier ones.
func word[T ~string](c *coder, field *T) {
	if c.written == nil {
		*field = T(c.readWord())
		return
	}
	s := string(*field)
	if n, known := c.written[s]; known {
		c.number(uint64(n))
		return
	}
	c.written[s] = len(c.written) + 1
	c.number(1)
	c.length(len(s))
	c.data = append(c.data, s...)
}

func (c *coder) readWord() string {
	switch n := c.number(0); {
	case n == 1:
		size := c.length(0)
		c.read, c.data = append(c.read, string(c.data[:size])), c.data[size:]
		return c.read[len(c.read)-1]
	case n < uint64(len(c.read)):
		return c.read[n]
	}
	c.failed = true
	return ""
}

func encode(entries []Entry) []byte {
	c := coder{data: []byte{pageVersion}, written: map[string]int{"": 0}}
	c.length(len(entries))
	for i := range entries {
		c.entry(&entries[i])
	}
	return c.data
}

// room is memory that pages are read into, each in place of the one before.
type room struct {
	entries []Entry
	lines   []Line
	texts   []string
}

// decode gives no entries for an absent page. Without a room, they may be kept.
func decode(page []byte, r *room) ([]Entry, error) {
	if len(page) == 0 {
		return nil, nil
	} else if page[0] != pageVersion {
		return nil, fmt.Errorf("%w: a ledger's page is of version %d", store.ErrNewer, page[0])
	}
	r = cmp.Or(r, &room{})
	c := coder{data: page[1:], read: append(r.texts[:0], "", "")}
	count := c.length(0)
	entries := slices.Grow(r.entries[:0], count)[:count]
	clear(entries)
	c.lines = slices.Grow(r.lines[:0], count)
	for i := 0; i < len(entries) && !c.failed; i++ {
		c.entry(&entries[i])
	}
	if c.failed || len(c.data) > 0 {
		return nil, errPage
	}
	*r = room{entries, c.lines, c.read}
	return entries, nil
}
