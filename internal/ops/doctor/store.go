package doctor

import (
	"context"
	"errors"
	"fmt"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/bolt"
	"github.com/lindenbot/linden/internal/ops/redisurl"
	"github.com/lindenbot/linden/internal/ops/storage"
)

// Store checks that the store takes a write and will keep it. The embedded file
// may be locked if the linden that holds it is the one serving on listen.
func Store(location storage.Location, listen string) Check {
	return Check{"Store", func(ctx context.Context) []Finding { return checkStore(ctx, location, listen) }}
}

func checkStore(ctx context.Context, location storage.Location, listen string) []Finding {
	subject := "embedded file"
	if location.RedisURL != "" {
		subject = "Redis"
	}
	s, err := location.Reach(ctx)
	var eviction string
	if err == nil {
		eviction = storage.Eviction(ctx, s)
		err = errors.Join(s.Ping(ctx), s.Close())
	}
	switch {
	case errors.Is(err, bolt.ErrLocked) && servesLinden(ctx, listen):
		return []Finding{advice(subject, err.Error(), "That is right if it is the linden on "+listen+", whose /readyz gives the file's state.")}
	case err != nil:
		return []Finding{Fault(subject, err.Error(), location.Remedy(err))}
	}
	findings := []Finding{Fine(subject, fmt.Sprintf("%s takes writes, format %d", location, store.Format))}
	if location.RedisURL != "" {
		findings = append(findings, redisSettings(ctx, location.RedisURL)...)
	}
	if eviction != "" {
		findings = append(findings, advice("eviction", "maxmemory-policy is "+eviction+", so a full Redis silently drops saved data", storage.EvictionRemedy))
	}
	return findings
}

// redisSettings asks one node. A managed Redis may withhold some of the
// answers, and then nothing is said of them.
func redisSettings(ctx context.Context, url string) []Finding {
	options, err := redisurl.Parse(url)
	if err != nil {
		return nil
	}
	client := goredis.NewUniversalClient(options)
	defer client.Close()
	info := goredis.NewInfoCmd(ctx, "info")
	_ = client.Process(ctx, info) // A refusal leaves every item empty.

	var findings []Finding
	switch sync := client.ConfigGet(ctx, "appendfsync").Val()["appendfsync"]; {
	case info.Item("Persistence", "aof_enabled") == "0":
		findings = append(findings, advice("durability", "the append-only file is off, so a restart of Redis loses saved data",
			"Set `appendonly yes` and `appendfsync always` in Redis."))
	case sync == "always":
		findings = append(findings, Fine("durability", "each write is on disk before it is confirmed"))
	case sync != "":
		findings = append(findings, advice("durability", "appendfsync is "+sync+", so a power cut can lose the latest writes",
			"Set `appendfsync always` in Redis."))
	}
	return findings
}
