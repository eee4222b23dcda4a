package load

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	redisstore "github.com/lindenbot/linden/bot/store/redis"
	"github.com/lindenbot/linden/internal/test/bottest"
	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// heldBy is used_memory without the buffers of connections.
func heldBy(t *testing.T, redis *redistest.Server) int {
	info := redis.Client.InfoMap(t.Context(), "memory")
	all, _ := strconv.Atoi(info.Item("Memory", "used_memory"))
	clients, _ := strconv.Atoi(info.Item("Memory", "mem_clients_normal"))
	return all - clients
}

// These tests log the figures of docs/storage.md.
func TestRoomThatAUserTakesInRedis(t *testing.T) {
	const people, limit = 20, 25_000
	slack := fakeslack.New()
	defer slack.Close()
	redis := redistest.Start(t)
	replica, linden := serveOnRedis(t, lindentest.SlackHTTP(slack), redis.URL())
	commands := newCommands(slack)
	linden.drive(t, 1, commands.next(1)) // Redis learns the scripts.
	used := func() int {
		replica.Await("the replies to be struck off", func() bool { return len(redis.Client.Keys(t.Context(), "*:t:unsent/*").Val()) == 0 })
		return heldBy(t, redis)
	}
	used()
	redis.Do("flushall")
	commands.users = people
	empty, answers := used(), 0
	for _, more := range []int{10, 40, 50} {
		linden.drive(t, 8, commands.next(people*more))
		answers += more
		inKeys := 0
		for _, key := range redis.Client.Keys(t.Context(), "*").Val() {
			inKeys += int(redis.Client.MemoryUsage(t.Context(), key, 0).Val())
		}
		each := (used() - empty) / people
		t.Logf("%d answers: %d bytes a user by used_memory, %d by MEMORY USAGE", answers, each, inKeys/people)
		if each > limit || each < 100*answers {
			t.Errorf("%d answers take %d bytes, and the limit is %d", answers, each, limit)
		}
	}
}

func TestRoomThatLastingRecordsTakeInRedis(t *testing.T) {
	const count, rows = 100, 5000
	redis := redistest.Start(t)
	s, err := redisstore.Open(redis.URL())
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	room := bottest.New(t, bot.Config{Store: s})
	olga := room.User("olga")
	olga.Say("event new Summit in Vienna")
	roster := "name,from\n"
	for i := range rows {
		roster += fmt.Sprintf("Participant %d,%s\n", i, mainland[i%len(mainland)])
	}
	olga.SendRoster(roster).Is(chat.Event)
	for i := range count {
		room.User(chat.UserID(fmt.Sprint("U", i))).Say("event join train from Brno").Is(chat.Event)
		olga.Press(olga.Say("train Brno to Prague"), "Save")
	}
	for pattern, c := range map[string]struct{ records, limit int }{
		"event-roster/*": {rows, 120}, "event-entries/*": {count, 1500}, "ledger-personal": {count, 200},
	} {
		size := 0
		for _, key := range redis.Client.Keys(t.Context(), "*:t:"+pattern).Val() {
			size += int(redis.Client.MemoryUsage(t.Context(), key, 0).Val())
		}
		t.Logf("%s: %d bytes a record by MEMORY USAGE", pattern, size/c.records)
		if size < c.records || size > c.records*c.limit {
			t.Errorf("%s takes %d bytes for %d records", pattern, size, c.records)
		}
	}
}
