package redis

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/storetest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

var (
	space = store.Space{Platform: "slack", ID: "T1"}
	tally = store.Key{Table: "tally", Name: "people"}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, url string) *Store {
	t.Helper()
	s, err := Open(url)
	must(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func join(once store.Once) store.Change {
	return store.Change{Once: once, Add: []store.Increment{{Key: tally, By: 1}}}
}

func wantTally(t *testing.T, s *Store, want string) {
	t.Helper()
	values, err := s.Get(t.Context(), space, tally, store.Key{Table: "other"})
	if err != nil || string(values[0]) != want {
		t.Fatalf("the tally is %q, error %v; want %s", values, err, want)
	}
}

func TestContract(t *testing.T) {
	t.Run("single", func(t *testing.T) { storetest.Run(t, open(t, redistest.URL(t))) })
	for name, c := range map[string]struct {
		start    func(testing.TB, redistest.Security) *redistest.Group
		security redistest.Security
	}{
		"single with TLS":   {redistest.Single, redistest.Secured},
		"sentinel":          {redistest.Sentinel, redistest.Plain},
		"sentinel with TLS": {redistest.Sentinel, redistest.Secured},
		"cluster":           {redistest.Cluster, redistest.Plain},
		"cluster with TLS":  {redistest.Cluster, redistest.Secured},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			storetest.Run(t, open(t, c.start(t, c.security).URL))
		})
	}
}

func TestKeys(t *testing.T) {
	server := redistest.Start(t)
	s := open(t, server.URL())
	must(t, s.Commit(t.Context(), space, join("Ev1")))
	must(t, s.Commit(t.Context(), store.Space{Platform: "terminal", ID: "a}:{b"}, join("{x}")))
	keys := server.Client.Keys(t.Context(), "*").Val()
	slices.Sort(keys)
	want := []string{
		"linden:1:{slack:T1}:d:", "linden:1:{slack:T1}:t:tally",
		"linden:1:{terminal:a%7D%3A%7Bb}:d:", "linden:1:{terminal:a%7D%3A%7Bb}:t:tally",
	}
	if !slices.Equal(keys, want) {
		t.Errorf("got %q, want %q", keys, want)
	}
}

func TestDroppedReplyAppliesOnce(t *testing.T) {
	proxy := redistest.NewProxy(t, redistest.URL(t))
	s := open(t, proxy.URL)
	must(t, s.Commit(t.Context(), space, join("")))
	guarded, bulk := join(""), join("")
	guarded.Expect = []store.Entry{{Key: tally, Value: []byte("3")}}
	bulk.Drop = slices.Repeat([]store.Table{"other"}, maxBatchedArgs)
	for i, change := range []store.Change{join(""), join("Ev1"), guarded, bulk} {
		proxy.DropReplyTo("HINCRBY")
		must(t, s.Commit(t.Context(), space, change))
		if proxy.Dropped() != i+1 {
			t.Fatal("no reply was dropped")
		}
		wantTally(t, s, strconv.Itoa(i+2))
	}
}

func TestOneRoundTripEach(t *testing.T) {
	proxy := redistest.NewProxy(t, redistest.URL(t))
	s := open(t, proxy.URL)
	must(t, s.Commit(t.Context(), space, join("Ev1")))
	wantTally(t, s, "1")
	before := proxy.RoundTrips()
	must(t, s.Commit(t.Context(), space, join("Ev2")))
	wantTally(t, s, "2")
	if trips := proxy.RoundTrips() - before; trips != 2 {
		t.Errorf("a Commit and a Get took %d round trips", trips)
	}
}

func TestListIsPagedAndSurvivesResizing(t *testing.T) {
	const size = 100_000
	server := redistest.Start(t)
	s, key := open(t, server.URL()), tableKey(space, "rows")
	each := func(command string) {
		server.Do("eval", "for i = 1, "+strconv.Itoa(size)+" do redis.call("+command+") end return 0", 1, key)
	}
	each("'HSET', KEYS[1], i, 'row'")
	visits := map[string]int{}
	must(t, s.List(t.Context(), space, "rows", func(e store.Entry) error {
		switch visits[e.Key.Name]++; len(visits) {
		case size / 4:
			each("'HSET', KEYS[1], 'extra' .. i, 'row'")
		case size / 2:
			each("'HDEL', KEYS[1], 'extra' .. i")
		}
		return nil
	}))
	for i := 1; i <= size; i++ {
		if count := visits[strconv.Itoa(i)]; count != 1 {
			t.Fatalf("row %d was visited %d times", i, count)
		}
	}
	stats := server.Client.InfoMap(t.Context(), "commandstats").Item("Commandstats", "cmdstat_hscan")
	if calls, _ := strconv.Atoi(strings.TrimPrefix(strings.Split(stats, ",")[0], "calls=")); calls < size/pageSize/2 {
		t.Errorf("the table was read in %d calls", calls)
	}
}

func TestNewerFormatIsRefused(t *testing.T) {
	url := redistest.URL(t)
	running := open(t, url)
	must(t, running.Ping(t.Context()))
	must(t, running.client().Set(t.Context(), formatKey, 2, 0).Err())
	if err := running.Ping(t.Context()); !errors.Is(err, store.ErrNewer) || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("Ping gave %v, want ErrNewer naming format 2", err)
	}
	for _, s := range []*Store{running, open(t, url)} {
		_, read := s.Get(t.Context(), space, tally)
		for _, err := range []error{read, s.Commit(t.Context(), space, join("")), s.Tables(t.Context(), nil), s.List(t.Context(), space, "a", nil)} {
			if !errors.Is(err, store.ErrNewer) {
				t.Errorf("got %v, want ErrNewer", err)
			}
		}
	}
}

func TestFullRedisReadsButTakesNoPartOfAChange(t *testing.T) {
	server := redistest.Start(t)
	s := open(t, server.URL())
	must(t, s.Commit(t.Context(), space, join("Ev1")))
	server.Do("config", "set", "maxmemory", "1")
	if err := s.Commit(t.Context(), space, join("Ev1")); !errors.Is(err, store.ErrDuplicate) {
		t.Errorf("a repeat gave %v, want ErrDuplicate", err)
	}
	change := join("")
	change.Drop = []store.Table{tally.Table}
	for _, err := range []error{s.Ping(t.Context()), s.Commit(t.Context(), space, change)} {
		if !errors.Is(err, store.ErrFull) {
			t.Errorf("got %v, want ErrFull", err)
		}
	}
	wantTally(t, s, "1")

	change = join("Ev2")
	change.Frees = true
	must(t, s.Commit(t.Context(), space, change))
	wantTally(t, s, "2")
}

func TestAOnceOutlastsItsLifetimeAndThenGoes(t *testing.T) {
	server := miniredis.RunT(t)
	s := open(t, "redis://"+server.Addr())
	const step = store.OnceTTL / 4
	for now := range 20 {
		must(t, s.Commit(t.Context(), space, join(store.Once("Ev"+strconv.Itoa(now)))))
		server.FastForward(step - time.Second)
		for then := max(0, now-3); then <= now; then++ {
			if err := s.Commit(t.Context(), space, join(store.Once("Ev"+strconv.Itoa(then)))); !errors.Is(err, store.ErrDuplicate) {
				t.Fatalf("at step %d, a repeat of step %d gave %v", now, then, err)
			}
		}
	}
	must(t, s.Commit(t.Context(), space, join("Ev10")))
	if server.FastForward(2 * store.OnceTTL); len(server.Keys()) != 1 {
		t.Errorf("%q are left, want only the tally", server.Keys())
	}
}

func TestAOnceOfAnEarlierReleaseIsHonoured(t *testing.T) {
	s := open(t, redistest.URL(t))
	must(t, s.client().Set(t.Context(), "linden:1:{slack:T1}:o:Ev1", "3w5e11264sgsf", time.Hour).Err())
	if err := s.Commit(t.Context(), space, join("Ev1")); !errors.Is(err, store.ErrDuplicate) {
		t.Errorf("got %v, want ErrDuplicate", err)
	}
}

func TestWrongCredentialsFail(t *testing.T) {
	url := redistest.Single(t, redistest.Secured).URL
	unverified, _, _ := strings.Cut(url, "?")
	for want, url := range map[string]string{"WRONGPASS": strings.Replace(url, "node-secret", "other", 1), "certificate": unverified} {
		if err := open(t, url).Ping(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %s", err, want)
		}
	}
}
