// Package redis keeps the bot's state in Redis, where any number of replicas
// can share it. A table is a hash, and a change is one script.
package redis

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync/atomic"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/redisurl"
)

// Store is a store.Store in a single Redis, behind Sentinel or in a Cluster.
type Store struct {
	// cluster is used in place of single once clustered is set. Neither connects
	// until it is used.
	single    goredis.UniversalClient
	cluster   *goredis.ClusterClient
	clustered atomic.Bool
	batcher   *batcher
	// format is what Redis last said that it holds, or 0 before it has said.
	format atomic.Int64
}

// Open reads a URL of one of these forms, with rediss in place of redis for TLS:
//
//	redis://[user:password@]host[:port][/db]
//	redis+sentinel://[user:password@]host[:port],host[:port][/db]?master_name=NAME
//	redis+cluster://[user:password@]host[:port],host[:port]
//
// A redis:// address that turns out to be a node of a Cluster leads to all of it.
// Open does not connect, so it succeeds while Redis is down; Ping does. Data of
// a newer format is noticed on first use and at every Ping, and from then on
// each method fails with store.ErrNewer.
func Open(url string) (*Store, error) {
	options, err := redisurl.Parse(url)
	if err != nil {
		return nil, fmt.Errorf("the Redis URL: %w", err)
	}
	s := &Store{cluster: goredis.NewClusterClient(options.Cluster())}
	s.clustered.Store(options.IsClusterMode)
	if !options.IsClusterMode {
		s.single, s.batcher = goredis.NewUniversalClient(options), startBatcher(s.pipeline)
	}
	return s, nil
}

func (s *Store) client() goredis.UniversalClient {
	if s.clustered.Load() {
		return s.cluster
	}
	return s.single
}

// formatScript always writes, so it fails on a replica, on a full Redis and on
// one that cannot reach its disk.
var formatScript = newScript(`
local held = math.max(tonumber(redis.call('GET', KEYS[1])) or 0, tonumber(ARGV[1]))
redis.call('SET', KEYS[1], held)
return held`)

// Ping implements store.Store. In a Cluster every primary must answer.
func (s *Store) Ping(ctx context.Context) error {
	if err := s.findCluster(ctx); err != nil {
		return err
	}
	cmd, err := s.run(ctx, formatScript, append(formatScript.args(1, 1), formatKey, store.Format))
	if err != nil {
		return err
	}
	format, err := cmd.Int64()
	if err != nil {
		return err
	}
	s.format.Store(format)
	// Scans and pipelines have separate pools, and after an outage each goes on
	// failing for up to a second. The script tried only that of the pipelines.
	nodes, err := s.primaries(ctx)
	if err != nil {
		return err
	}
	for _, node := range nodes {
		if err := node.Ping(ctx).Err(); err != nil {
			return err
		}
	}
	return s.checkFormat(ctx)
}

// checkFormat costs round trips only until Redis has answered once.
func (s *Store) checkFormat(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if s.format.Load() == 0 {
		if err := s.findCluster(ctx); err != nil {
			return err
		}
		held, err := s.client().Get(ctx, formatKey).Result()
		if err != nil && !errors.Is(err, goredis.Nil) {
			return err
		}
		format, _ := strconv.ParseInt(held, 10, 64)
		s.format.CompareAndSwap(0, max(format, store.Format))
	}
	if format := s.format.Load(); format > store.Format {
		return fmt.Errorf("%w: Redis holds format %d, and this release reads format %d", store.ErrNewer, format, store.Format)
	}
	return nil
}

// Close implements store.Store.
func (s *Store) Close() error {
	if s.single == nil {
		return s.cluster.Close()
	}
	defer s.batcher.close()
	return errors.Join(s.single.Close(), s.cluster.Close())
}
