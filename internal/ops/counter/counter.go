// Package counter works out the increments of a change before any of it is
// written, so that a store can refuse the whole change if one cannot be made.
package counter

import (
	"errors"
	"slices"
	"strconv"

	"github.com/lindenbot/linden/bot/store"
)

// ErrInvalid refuses an increment.
var ErrInvalid = errors.New("store: an increment meets a value that is not a counter, or overflows it")

// Sums returns the value that each increment leaves, in order. It calls read
// for the counters that the change has not itself dropped or written.
func Sums(change store.Change, read func(store.Key) ([]byte, error)) ([]store.Entry, error) {
	if len(change.Add) == 0 {
		return nil, nil
	}
	written := make(map[store.Key][]byte, len(change.Put)+len(change.Add))
	for _, entry := range change.Put {
		written[entry.Key] = entry.Value
	}
	sums := make([]store.Entry, len(change.Add))
	for i, increment := range change.Add {
		value, known := written[increment.Key]
		var err error
		if !known && !slices.Contains(change.Drop, increment.Key.Table) {
			if value, err = read(increment.Key); err != nil {
				return nil, err
			}
		}
		if value, err = add(value, increment.By); err != nil {
			return nil, err
		}
		written[increment.Key] = value
		sums[i] = store.Entry{Key: increment.Key, Value: value}
	}
	return sums, nil
}

func add(value []byte, by int64) ([]byte, error) {
	var count int64
	if len(value) > 0 {
		var err error
		count, err = strconv.ParseInt(string(value), 10, 64)
		if err != nil || strconv.FormatInt(count, 10) != string(value) {
			return nil, ErrInvalid
		}
	}
	sum := count + by
	if (sum < count) != (by < 0) {
		return nil, ErrInvalid
	}
	return strconv.AppendInt(nil, sum, 10), nil
}
