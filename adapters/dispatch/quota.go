package dispatch

import (
	"time"

	"golang.org/x/sync/semaphore"
)

// quota bounds the requests of one sort.
type quota struct {
	// A request holds one of the places until its reply is delivered, and one of
	// the workers, for at most the timeout, while the bot has it.
	places, workers *semaphore.Weighted
	timeout         time.Duration
}

func newQuota(workers, queue int, timeout time.Duration) quota {
	return quota{semaphore.NewWeighted(int64(workers + queue)), semaphore.NewWeighted(int64(workers)), timeout}
}
