package storage

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	goredis "github.com/redis/go-redis/v9"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/bot/store/bolt"
)

// Explain adds the remedy to an error from the store.
func (l Location) Explain(err error) error { return fmt.Errorf("%w. %s", err, l.Remedy(err)) }

// Remedy tells an operator what to do about an error from the store.
func (l Location) Remedy(err error) string {
	switch {
	case errors.Is(err, store.ErrNewer):
		return "Upgrade Linden: a later release wrote this data."
	case l.RedisURL != "":
		return redisRemedy(err)
	case errors.Is(err, bolt.ErrLocked):
		return "Stop the other linden, or give this one its own LINDEN_DATA_DIR. To run several on the same data, set REDIS_URL."
	case errors.Is(err, bolt.ErrDamaged):
		return "Move the file aside, then run `linden restore FILE` with your latest backup, or start afresh."
	case errors.Is(err, store.ErrFull), errors.Is(err, syscall.ENOSPC):
		return "Free some space on that disk."
	default:
		return "Set LINDEN_DATA_DIR to a folder that this user can write to."
	}
}

func redisRemedy(err error) string {
	if errors.Is(err, store.ErrFull) {
		return "Redis is full. Raise its maxmemory, or have organisers delete old events."
	}
	for _, refusal := range []struct{ prefix, remedy string }{
		{"NOAUTH", "Put the password in REDIS_URL: redis://:password@host."},
		{"WRONGPASS", "Correct the user and password in REDIS_URL. A Sentinel's own password goes in ?sentinel_password=."},
		{"NOPERM", "Let this Redis user run scripts, and read and write the keys linden:*. In a Cluster it also needs CLUSTER SLOTS."},
		{"SELECT is not allowed", "This is a Cluster, which has only database 0. Take the number off REDIS_URL."},
		{"CLUSTERDOWN", "Bring back the Cluster's missing primary; `redis-cli --cluster check` names it."},
		{"READONLY", "This is a replica. Name the primary, or use redis+sentinel://."},
		{"MISCONF", "Redis cannot write to its disk. See its log."},
		{"LOADING", "Redis is still loading its data. Try again shortly."},
	} {
		if goredis.HasErrorPrefix(err, refusal.prefix) {
			return refusal.remedy
		}
	}
	if _, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return "Add ?ca_file=FILE to REDIS_URL for a private authority, or ?server_name=NAME if the certificate bears another name."
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return "Correct the file's path in REDIS_URL."
	}
	return "Check that Redis is running and that REDIS_URL names it, with rediss:// if it takes TLS."
}
