package redis

import (
	"context"
	"errors"
	"strconv"
	"sync"

	goredis "github.com/redis/go-redis/v9"
)

// probedSlots is how many keys, spread over the slots, findCluster asks for.
const probedSlots = 32

// findCluster notices that a plain address leads to a node which holds only some
// of the keys. It asks for keys, since a user may be denied INFO and CLUSTER, and
// since a Cluster that hides behind one endpoint is best used through that.
func (s *Store) findCluster(ctx context.Context) error {
	if s.clustered.Load() {
		return nil
	}
	cmds, err := s.single.Pipelined(ctx, func(pipeline goredis.Pipeliner) error {
		for i := range probedSlots {
			pipeline.Get(ctx, keyPrefix+strconv.Itoa(i)+"}")
		}
		return nil
	})
	for _, cmd := range cmds {
		if goredis.HasErrorPrefix(cmd.Err(), "MOVED") {
			s.clustered.Store(true)
			return nil
		}
	}
	if errors.Is(err, goredis.Nil) {
		return nil
	}
	return err
}

// primaries returns the nodes that between them hold every key.
func (s *Store) primaries(ctx context.Context) ([]goredis.UniversalClient, error) {
	if !s.clustered.Load() {
		return []goredis.UniversalClient{s.single}, nil
	}
	var mu sync.Mutex
	var nodes []goredis.UniversalClient
	err := s.cluster.ForEachMaster(ctx, func(_ context.Context, node *goredis.Client) error {
		mu.Lock()
		defer mu.Unlock()
		nodes = append(nodes, node)
		return nil
	})
	return nodes, err
}

// Eviction names the maxmemory-policy by which some node drops data when it is
// full. It is empty if none does, or if Redis will not say.
func (s *Store) Eviction(ctx context.Context) string {
	nodes, _ := s.primaries(ctx)
	for _, node := range nodes {
		info := goredis.NewInfoCmd(ctx, "info", "memory")
		_ = node.Process(ctx, info) // A refusal leaves every item empty.
		if policy := info.Item("Memory", "maxmemory_policy"); policy != "noeviction" && info.Item("Memory", "maxmemory") != "0" {
			return policy
		}
	}
	return ""
}
