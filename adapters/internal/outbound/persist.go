package outbound

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"
)

// Backoff is the wait after a failure, which doubles from First up to Max.
type Backoff struct{ First, Max time.Duration }

type finalError struct{ error }

// Final marks a failure that another attempt cannot mend.
func Final(err error) error { return finalError{err} }

// Persist repeats an attempt until it succeeds or ctx ends, and tells failed of
// each failure. It returns only an error that came from Final.
func (b Backoff) Persist(ctx context.Context, attempt func(context.Context) error, failed func(error)) error {
	for wait := b.First; ; wait = min(2*wait, b.Max) {
		err := attempt(ctx)
		if err == nil || ctx.Err() != nil {
			return nil
		}
		if final, ok := errors.AsType[finalError](err); ok {
			return final.error
		}
		failed(err)
		select {
		case <-time.After(wait/2 + rand.N(wait)):
		case <-ctx.Done():
			return nil
		}
	}
}
