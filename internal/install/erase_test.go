package install

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/bolt"
	"github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/test/redistest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func onEach(t *testing.T, test func(*testing.T, *Registry)) {
	for name, open := range map[string]func(*testing.T) (store.Store, error){
		"file":  func(t *testing.T) (store.Store, error) { return bolt.Open(filepath.Join(t.TempDir(), "linden.db")) },
		"Redis": func(t *testing.T) (store.Store, error) { return redis.Open(redistest.URL(t)) },
	} {
		t.Run(name, func(t *testing.T) {
			s, err := open(t)
			must(t, err)
			defer s.Close()
			test(t, NewRegistry(s, "discord"))
		})
	}
}

// put stores values that are written as "platform space table name value".
func put(t *testing.T, s store.Store, lines ...string) {
	for _, line := range lines {
		part := strings.Fields(line)
		entry := store.Entry{Key: store.Key{Table: store.Table(part[2]), Name: part[3]}, Value: []byte(part[4])}
		must(t, s.Commit(t.Context(), store.Space{Platform: part[0], ID: part[1]}, store.Change{Put: []store.Entry{entry}}))
	}
}

func holds(t *testing.T, s store.Store, want ...string) {
	t.Helper()
	var got []string
	must(t, s.Tables(t.Context(), func(info store.TableInfo) error {
		return s.List(t.Context(), info.Space, info.Table, func(e store.Entry) error {
			if info.Space != registrySpace {
				got = append(got, strings.Join([]string{info.Space.Platform, info.Space.ID, string(info.Table), e.Key.Name, string(e.Value)}, " "))
			}
			return nil
		})
	}))
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Errorf("the store holds\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestErasureTakesAllOfASpaceAndNothingElse(t *testing.T) {
	onEach(t, func(t *testing.T, r *Registry) {
		stays := []string{
			"discord 10 events e x", "slack 1 events e x", "discord @7 spaces/u 10 1", "discord @7 user/u 1 x", "slack T spaces/u 1 1",
			`linden links links a {"platform":"slack","space":"1"}`, `linden links links b {"platform":"discord","space":"10"}`,
			`linden due reminders/card/slack c {"space":"1"}`, "linden other table 1 not-json",
		}
		put(t, r.Store, stays...)
		put(t, r.Store, "discord 1 events e x", "discord 1 of-a-later/feature n x", "discord @7 spaces/u 1 1",
			`linden links links d {"platform":"discord","space":"1"}`, `linden due reminders/card/discord e {"space":"1"}`)
		_, err := r.Update(t.Context(), "1", func(record *Record) { record.Arrive(r.Now()) })
		must(t, err)
		must(t, r.Erase(t.Context(), "1"))
		holds(t, r.Store, stays...)
		if record, err := r.Get(t.Context(), "1"); err != nil || record.Exists() {
			t.Errorf("the record is %+v (%v)", record, err)
		}
	})
}

func TestASweepSparesWhoReturnsMeanwhileAndWaitsOnlySoLongForThePlatform(t *testing.T) {
	onEach(t, func(t *testing.T, r *Registry) {
		start := r.Now()
		for _, space := range []chat.SpaceID{"1", "2"} {
			put(t, r.Store, "discord "+string(space)+" events e x")
			_, err := r.Update(t.Context(), space, func(record *Record) { record.Leave(start) })
			must(t, err)
		}
		var erased []chat.SpaceID
		keeper := Keeper{
			Erased: func(space chat.SpaceID) { erased = append(erased, space) },
			Back: func(ctx context.Context, asked Record) (bool, error) {
				if asked.Space == "2" {
					return false, errors.New("no answer")
				}
				_, err := r.Update(ctx, asked.Space, func(record *Record) { record.Arrive(r.Now()) })
				return false, err
			},
		}
		for _, days := range []time.Duration{6, 7, 9, 10} {
			r.Now = func() time.Time { return start.Add(days * 24 * time.Hour) }
			if err := r.Sweep(t.Context(), keeper); (err != nil) != (days == 7 || days == 9) || (len(erased) > 0) != (days == 10) {
				t.Errorf("after %d days: %v, with %v erased", days, err, erased)
			}
		}
		holds(t, r.Store, "discord 1 events e x")
	})
}
