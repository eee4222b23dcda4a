package place

import (
	"hash/maphash"
	"strings"
	"sync/atomic"
)

// longestRecent is the longest phrase that is remembered, in bytes.
const longestRecent = 40

var seed = maphash.MakeSeed()

// asking is all that a phrase's meanings depend on.
type asking struct {
	text, language string
	travel         Travel
}

// recent remembers what was worked out for the latest phrases, one for each slot
// of a hash. People name the same few towns again and again, and a walk through
// the index misses the processor's cache at nearly every step: without this, a
// slash command under load takes 8% more CPU.
type recent[T any] [4096]atomic.Pointer[remembered[T]]

type remembered[T any] struct {
	asking
	answer T
}

// get returns what work does, which must depend on nothing but the phrase.
// Callers share the answer, so they must not change it.
func (r *recent[T]) get(phrase asking, work func(asking) T) T {
	if len(phrase.text)+len(phrase.language) > longestRecent {
		return work(phrase)
	}
	slot := &r[(maphash.String(seed, phrase.text)+uint64(phrase.travel))%uint64(len(r))]
	if known := slot.Load(); known != nil && known.asking == phrase {
		return known.answer
	}
	// Copies, so as not to keep the whole message.
	own := asking{strings.Clone(phrase.text), strings.Clone(phrase.language), phrase.travel}
	answer := work(own)
	slot.Store(&remembered[T]{own, answer})
	return answer
}
