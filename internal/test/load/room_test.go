package load

import (
	"strconv"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

// The figures of docs/storage.md are this test's log.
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
		info := redis.Client.InfoMap(t.Context(), "memory")
		all, _ := strconv.Atoi(info.Item("Memory", "used_memory"))
		clients, _ := strconv.Atoi(info.Item("Memory", "mem_clients_normal"))
		return all - clients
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
