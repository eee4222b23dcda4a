//go:build unix

package faults

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/ops/storage"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

func roomOn(t *testing.T, location storage.Location) *bottest.Room {
	s, err := location.Reach(t.Context())
	must(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return bottest.New(t, bot.Config{Store: s})
}

func importRoster(user *bottest.User, people int) {
	user.SendRoster("name,mode,distance km\n" + strings.Repeat("Ida,train,500\n", people)).Is(chat.Event)
}

// This test keeps the cores busy, so it runs apart from those that have deadlines to meet.
func TestBackupOfABusyRedisRestoresEventsThatAgreeWithThemselves(t *testing.T) {
	lindentest.Command(t, nil) // The build need not compete with the crowd.
	url := redistest.Start(t).URL()
	live := roomOn(t, storage.Location{RedisURL: url})
	olga := live.User(organiser)
	olga.Say("event new Team Day in Vienna")
	importRoster(olga, 1)

	busy, rest := context.WithCancel(t.Context())
	var crowd sync.WaitGroup
	defer crowd.Wait()
	defer rest()
	for lane := range 3 {
		crowd.Go(func() {
			for i := 0; busy.Err() == nil; i++ {
				user := live.User(chat.UserID(fmt.Sprint("U", lane, "-", i%100)))
				if user.Say([]string{joining, "event leave"}[i/100%2]); lane == 0 && i%5 == 0 {
					importRoster(olga, 1+i%7)
				}
			}
		})
	}
	var files []string
	for range 5 {
		files = append(files, filepath.Join(t.TempDir(), "linden.backup"))
		(&workspace{t: t, env: []string{"REDIS_URL=" + url}}).run("", []string{"backup", files[len(files)-1]}, 0)
	}
	rest()

	for _, file := range files {
		dir := t.TempDir()
		(&workspace{t: t, env: []string{"LINDEN_DATA_DIR=" + dir}}).run("", []string{"restore", file}, 0)
		olga := roomOn(t, storage.Location{DataDir: dir}).User(organiser)
		export := olga.Say("event export csv")
		if len(export.Files) == 0 {
			t.Fatalf("the event is broken: %s", export.Text)
		}
		// The export lists the entries, and the card shows the counters.
		people := bytes.Count(export.Files[0].Content, []byte("\n")) - 1
		olga.Say("event card").Has("people", float64(people)).Has("kg_co2e", 40*float64(people))
	}
}
