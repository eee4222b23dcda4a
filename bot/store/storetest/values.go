package storetest

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/store"
)

func putAndGet(s subject) {
	if err := s.store.Ping(s.Context()); err != nil {
		s.Fatalf("Ping: %v", err)
	}
	s.holds()
	s.commit(store.Change{})
	s.holds(entry("a", "x", ""))
	s.lists("a", nil)

	first := entry("a", "x", "1")
	s.commit(put(first, entry("a", "y", "2"), entry("b", "x", "3")))
	first.Value[0] = '!'
	s.get(first.Key)[0][0] = '!'
	s.holds(entry("b", "x", "3"), entry("c", "x", ""), entry("a", "x", "1"), entry("a", "z", ""), entry("b", "x", "3"))
	s.holds(entry("a", "z", ""), entry("a", "y", "2"))

	s.commit(put(entry("a", "x", "4"), entry("a", "y", ""), entry("b", "x", ""), entry("c", "x", "")))
	s.lists("a", map[string]string{"x": "4"})
	s.hasTables(map[store.Table]time.Duration{"a": 0})
}

var awkward = []string{"", "a", "a:", ":a", "a:t:b", "{a}", "}", "*", "[", "%3A", "\x00", "\xff\xfe", "a b\r\n", "Plzeň 🌳"}

func anyBytes(s subject) {
	var entries []store.Entry
	tables := map[store.Table]time.Duration{}
	for _, table := range awkward {
		tables[store.Table(table)] = 0
		for _, name := range awkward {
			entries = append(entries, entry(store.Table(table), name, table+"\x00\xff"+name))
		}
	}
	entries = append(entries, entry("a", strings.Repeat("n", 4000), strings.Repeat("v", 1<<20)))
	s.commit(put(entries...))
	s.holds(entries...)
	s.hasTables(tables)
	want := map[string]string{}
	for _, name := range awkward {
		want[name] = "*\x00\xff" + name
	}
	s.lists("*", want)
}

func spacesApart(s subject) {
	id := s.space.ID
	spaces := []store.Space{{Platform: "storetest:" + id}, {Platform: "storetest" + id}}
	for _, suffix := range awkward {
		spaces = append(spaces, store.Space{Platform: "storetest", ID: id + suffix})
	}
	for i, space := range spaces {
		subject{s.T, s.store, space}.commit(store.Change{
			Once: "same",
			Put:  []store.Entry{entry("a", "x", strconv.Itoa(i)), entry("b", "x", "1")},
		})
	}
	for i, space := range spaces {
		other := subject{s.T, s.store, space}
		other.holds(entry("a", "x", strconv.Itoa(i)))
		other.hasTables(map[store.Table]time.Duration{"a": 0, "b": 0})
	}
}

func expectations(s subject) {
	s.commit(store.Change{Expect: []store.Entry{entry("a", "x", "")}, Put: []store.Entry{entry("a", "x", "1")}})
	for _, wrong := range []store.Entry{entry("a", "x", ""), entry("a", "x", "1.0"), entry("a", "y", "1"), entry("c", "x", "1")} {
		s.commitGives(store.ErrConflict, store.Change{
			Expect: []store.Entry{entry("a", "x", "1"), wrong},
			Drop:   []store.Table{"a"},
			Put:    []store.Entry{entry("b", "x", "2")},
			Add:    []store.Increment{{Key: key("b", "n"), By: 1}},
			Expire: []store.Lifetime{{Table: "a", TTL: time.Hour}},
		})
	}
	s.hasTables(map[store.Table]time.Duration{"a": 0})
	s.commit(store.Change{Expect: []store.Entry{entry("a", "x", "1"), entry("a", "y", "")}, Put: []store.Entry{entry("a", "x", "2")}})
	s.holds(entry("a", "x", "2"))
}

func once(s subject) {
	change := store.Change{Once: "d1", Expect: []store.Entry{entry("a", "n", "9")}, Add: []store.Increment{{Key: key("a", "n"), By: 1}}}
	s.commitGives(store.ErrConflict, change)
	change.Expect = []store.Entry{entry("a", "n", "")}
	s.commit(change)
	s.commitGives(store.ErrDuplicate, change)
	s.commit(store.Change{Once: "d2", Sender: "U1"})
	s.commitGives(store.ErrDuplicate, store.Change{Once: "d2", Sender: "U1", Frees: true, Drop: []store.Table{"a"}})
	s.holds(entry("a", "n", "1"))
	s.hasTables(map[store.Table]time.Duration{"a": 0})
}

func order(s subject) {
	s.commit(put(entry("a", "old", "1"), entry("a", "m", "text"), entry("b", "n", "text")))
	s.commit(store.Change{
		Expect: []store.Entry{entry("a", "old", "1")},
		Drop:   []store.Table{"a", "absent"},
		Put:    []store.Entry{entry("a", "x", "1"), entry("a", "y", "1"), entry("a", "y", ""), entry("a", "x", "2"), entry("b", "n", "10")},
		Add:    []store.Increment{{Key: key("b", "n"), By: 5}, {Key: key("a", "m"), By: 1}, {Key: key("c", "n"), By: 1}},
		Expire: []store.Lifetime{{Table: "c", TTL: time.Hour}},
	})
	s.lists("a", map[string]string{"x": "2", "m": "1"})
	s.holds(entry("b", "n", "15"))
	s.hasTables(map[store.Table]time.Duration{"a": 0, "b": 0, "c": time.Hour})
}

func counters(s subject) {
	n := key("a", "n")
	for _, step := range []struct {
		by   int64
		want string
	}{{0, "0"}, {7, "7"}, {-9, "-2"}, {2, "0"}, {1<<53 + 1, "9007199254740993"}} {
		s.commit(store.Change{Add: []store.Increment{{Key: n, By: step.by}}})
		s.holds(entry("a", "n", step.want))
	}
	s.commit(store.Change{Add: []store.Increment{{Key: n, By: 1}, {Key: n, By: 1}}})
	s.holds(entry("a", "n", "9007199254740995"))
}

func badIncrement(s subject) {
	for _, value := range []string{"text", "1.5", "007", strconv.FormatInt(math.MaxInt64, 10)} {
		s.commit(put(entry("a", "n", value)))
		for _, also := range []store.Entry{entry("b", "y", "1"), entry("a", "n", value)} {
			if s.try(store.Change{Put: []store.Entry{entry("b", "x", "1"), also}, Add: []store.Increment{{Key: key("a", "n"), By: 1}}}) == nil {
				s.Errorf("1 was added to %q", value)
			}
			s.holds(entry("a", "n", value), entry("b", "x", ""))
		}
	}
}

func expiry(s subject) {
	s.commit(store.Change{
		Put:    []store.Entry{entry("brief", "x", "1"), entry("brief", "n", "5"), entry("long", "x", "1")},
		Expire: []store.Lifetime{{Table: "brief", TTL: 1500 * time.Microsecond}, {Table: "long", TTL: time.Hour}},
	})
	for giveUp := time.Now().Add(30 * time.Second); len(s.get(key("brief", "x"))[0]) > 0; time.Sleep(5 * time.Millisecond) {
		if time.Now().After(giveUp) {
			s.Fatal("the table did not expire")
		}
	}
	s.lists("brief", nil)
	s.hasTables(map[store.Table]time.Duration{"long": time.Hour})

	s.commit(store.Change{Expire: []store.Lifetime{{Table: "brief"}}})
	s.commit(store.Change{Expect: []store.Entry{entry("brief", "x", "")}, Add: []store.Increment{{Key: key("brief", "n"), By: 1}}})
	s.lists("brief", map[string]string{"n": "1"})
	s.hasTables(map[store.Table]time.Duration{"brief": 0, "long": time.Hour})
}

func lifetimes(s subject) {
	var create, hour, rewrite store.Change
	for _, table := range []store.Table{"kept", "extended", "cleared", "dropped", "emptied"} {
		create.Put = append(create.Put, entry(table, "x", "1"))
		hour.Expire = append(hour.Expire, store.Lifetime{Table: table, TTL: time.Hour})
		rewrite.Put = append(rewrite.Put, entry(table, "y", "2"))
	}
	s.commit(create)
	s.commit(hour)
	s.commit(store.Change{
		Drop:   []store.Table{"dropped"},
		Put:    []store.Entry{entry("emptied", "x", "")},
		Expire: []store.Lifetime{{Table: "extended", TTL: 48 * time.Hour}, {Table: "cleared"}, {Table: "absent", TTL: time.Hour}},
	})
	rewrite.Put = append(rewrite.Put, entry("absent", "y", "2"))
	s.commit(rewrite)
	s.hasTables(map[store.Table]time.Duration{
		"kept": time.Hour, "extended": 48 * time.Hour, "cleared": 0, "dropped": 0, "emptied": 0, "absent": 0,
	})
}

func largeTable(s subject) {
	const size = 9000 // More than Lua can pass to one command.
	var change store.Change
	want := map[string]string{}
	for i := range size {
		name := strconv.Itoa(i)
		want[name] = "row " + name
		change.Put = append(change.Put, entry("rows", name, want[name]))
	}
	s.commit(change)
	s.lists("rows", want)

	// A visit that empties the table behind it still meets every value once.
	var done store.Change
	visits := 0
	err := s.store.List(s.Context(), s.space, "rows", func(e store.Entry) error {
		visits++
		if done.Put = append(done.Put, store.Entry{Key: e.Key}); len(done.Put) == size/10 {
			s.commit(done)
			done.Put = nil
		}
		return nil
	})
	if err != nil || visits != size {
		s.Errorf("List while deleting: %d visits, error %v; want %d", visits, err, size)
	}
	s.hasTables(nil)
}

func stopListing(s subject) {
	s.commit(put(entry("a", "x", "1"), entry("a", "y", "1"), entry("b", "x", "1")))
	visits, enough := 0, errors.New("enough")
	listed := s.store.List(s.Context(), s.space, "a", func(store.Entry) error { visits++; return enough })
	walked := s.store.Tables(s.Context(), func(store.TableInfo) error { visits++; return enough })
	if !errors.Is(listed, enough) || !errors.Is(walked, enough) || visits != 2 {
		s.Errorf("List gave %v and Tables %v after %d visits in all", listed, walked, visits)
	}
}

func finishedContext(s subject) {
	ctx, cancel := context.WithCancel(s.Context())
	cancel()
	_, got := s.store.Get(ctx, s.space, key("a", "x"))
	for method, err := range map[string]error{
		"Get":    got,
		"List":   s.store.List(ctx, s.space, "a", func(store.Entry) error { return nil }),
		"Commit": s.store.Commit(ctx, s.space, put(entry("a", "x", "1"))),
		"Tables": s.store.Tables(ctx, func(store.TableInfo) error { return nil }),
		"Ping":   s.store.Ping(ctx),
	} {
		if !errors.Is(err, context.Canceled) {
			s.Errorf("%s: got %v, want context.Canceled", method, err)
		}
	}
	s.holds(entry("a", "x", ""))
}
