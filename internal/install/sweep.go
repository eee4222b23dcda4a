package install

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lindenbot/linden/bot/chat"
)

const (
	sweepEvery = time.Minute
	// lease outlasts the work on one record, on any replica's clock.
	lease       = 2 * time.Minute
	workTimeout = 30 * time.Second
	// retryAfter follows a look at a record that failed.
	retryAfter = 5 * time.Minute
	// patience is how long after the grace an erasure waits for the platform to
	// say whether the space is back. Slack allows 14 business days in all.
	patience   = 3 * 24 * time.Hour
	sideBySide = 8
)

// Keeper is a platform's part in a sweep.
type Keeper struct {
	// Tend, if set, looks after a leased installation that is due, and ends by
	// setting when it is next due.
	Tend func(context.Context, Record) error
	// Back asks whether a space has the bot again, since its return may have
	// gone unheard.
	Back func(context.Context, Record) (bool, error)
	// Erased is told of each erasure.
	Erased func(chat.SpaceID)
}

// Keep sweeps until ctx ends, and tells failed what went wrong in each sweep.
func (r *Registry) Keep(ctx context.Context, keeper Keeper, failed func(error)) {
	for {
		if err := r.Sweep(ctx, keeper); err != nil && ctx.Err() == nil {
			failed(err)
		}
		select {
		case <-time.After(sweepEvery):
		case <-ctx.Done():
			return
		}
	}
}

// Lease gives a record to this replica alone for a while, if it is free and wanted.
func (r *Registry) Lease(ctx context.Context, space chat.SpaceID, wanted func(Record) bool) (record Record, won bool, err error) {
	record, err = r.Update(ctx, space, func(record *Record) {
		if won = record.Exists() && !record.Leased.After(r.Now()) && wanted(*record); won {
			record.Leased = r.Now().Add(lease)
		}
	})
	return record, won && err == nil, err
}

// Release ends a lease, and changes the record, unless a removal or an
// installation has ended it first.
func (r *Registry) Release(ctx context.Context, leased Record, change func(*Record)) error {
	_, err := r.Update(ctx, leased.Space, func(record *Record) {
		if record.Leased.Equal(leased.Leased) {
			record.Leased = time.Time{}
			change(record)
		}
	})
	return err
}

func (r *Registry) isDue(record Record) bool {
	return !record.Due.IsZero() && !record.Due.After(r.Now())
}

// Sweep does the work that is due and that no other replica has taken.
func (r *Registry) Sweep(ctx context.Context, keeper Keeper) error {
	due, failure := r.List(ctx, r.isDue)
	var (
		mu    sync.Mutex
		gone  []Record
		group errgroup.Group
	)
	group.SetLimit(sideBySide)
	for _, listed := range due {
		group.Go(func() error {
			record, won, err := r.Lease(ctx, listed.Space, r.isDue)
			if !won {
				return err
			}
			erase, err := r.look(ctx, keeper, record)
			if err != nil {
				later := r.Release(ctx, record, func(record *Record) { record.Due = r.Now().Add(retryAfter) })
				return fmt.Errorf("%s: %w", record.Space, errors.Join(err, later))
			}
			if erase {
				mu.Lock()
				defer mu.Unlock()
				gone = append(gone, record)
			}
			return nil
		})
	}
	failure = errors.Join(failure, group.Wait())
	return errors.Join(failure, r.eraseLeased(ctx, keeper, gone))
}

// look reports whether a leased space is to be erased.
func (r *Registry) look(ctx context.Context, keeper Keeper, record Record) (erase bool, err error) {
	ctx, cancel := context.WithTimeout(ctx, workTimeout)
	defer cancel()
	if !record.Left() {
		if keeper.Tend == nil {
			return false, r.Release(ctx, record, func(record *Record) { record.Due = time.Time{} })
		}
		return false, keeper.Tend(ctx, record)
	}
	switch back, err := keeper.Back(ctx, record); {
	case back:
		return false, r.Release(ctx, record, func(record *Record) {
			record.Arrive(r.Now())
			record.Due = r.Now()
		})
	case err != nil && r.Now().Sub(record.Removed) < Grace+patience:
		return false, err
	}
	return true, nil
}

// eraseLeased spares a space that has come back since it was leased. Records go
// last, so that an erasure which is cut short is done again.
func (r *Registry) eraseLeased(ctx context.Context, keeper Keeper, leased []Record) error {
	var spaces []chat.SpaceID
	for _, record := range leased {
		if now, err := r.Get(ctx, record.Space); err != nil {
			return err
		} else if now.Left() {
			spaces = append(spaces, record.Space)
		}
	}
	if err := r.eraseData(ctx, spaces); err != nil {
		return err
	}
	for _, space := range spaces {
		_, err := r.Update(ctx, space, func(record *Record) {
			if record.Left() {
				*record = Record{}
			}
		})
		if err != nil {
			return err
		}
		keeper.Erased(space)
	}
	return nil
}
