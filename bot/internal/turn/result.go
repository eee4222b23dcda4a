package turn

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/trip"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/calc"
	"github.com/lindenbot/linden/calc/journey"
)

// resultSlots is how many of a user's answers in one channel keep their buttons.
const resultSlots = 50

// Ref names a result within its space, in at most 40 ASCII characters.
type Ref string

// Result is what lies behind an answer, kept for its buttons and follow-ups.
// Its content is its feature's own, but for a Total or a Journey embedded in it.
// The zero Result stands for one that has expired.
type Result struct {
	Ref Ref
	// Mine is set when the user at hand is the one who got the answer.
	Mine    bool
	feature Name
	content json.RawMessage
}

type storedResult[Content any] struct {
	Ref     Ref     `json:"ref"`
	Feature Name    `json:"feature"`
	Content Content `json:"content"`
}

// Total is the mass that an answer came to, for any feature to go on from.
type Total struct {
	Mass calc.Kilograms `json:"kg_co2e,omitempty"`
}

// Journey is the trip that an answer counted, for any feature to go on from.
type Journey struct {
	trip.Trip
	Set journey.SetName `json:"set"`
	Total
}

// Total returns the mass that the result shares, or 0.
func (r Result) Total() calc.Kilograms {
	total, _ := ContentOf[Total](r, r.feature)
	return total.Mass
}

// Journey returns the journey that the result shares, if it has one with its modes.
func (r Result) Journey() (Journey, bool) {
	shared, ok := ContentOf[Journey](r, r.feature)
	return shared, ok && !shared.Modeless()
}

// ContentOf returns what a feature remembered. It reports false for the result
// of another feature.
func ContentOf[Content any](r Result, own Name) (content Content, ok bool) {
	ok = r.feature == own && json.Unmarshal(r.content, &content) == nil
	return content, ok
}

// resultKey is where a result stands packed, with only the last part of its Ref.
func resultKey(owner Tag, slot string) store.Key {
	return store.Key{Table: conversationTable(owner), Name: "r/" + slot}
}

// unpackedKey is where earlier releases put a result, as JSON.
func unpackedKey(owner Tag, slot string) store.Key {
	return store.Key{Table: conversationTable(owner), Name: "memo/" + slot}
}

// Remember keeps a small value behind the answer in hand, and makes it the
// latest. If the store is away, the answer still goes out, without buttons.
func Remember[Content any](t *Turn, feature Name, content Content) Ref {
	c := &t.conversation
	slot, id := c.channel+strconv.Itoa(c.last.Results%resultSlots), NewID()
	if c.last.Packed < min(c.last.Results, resultSlots) {
		t.put(unpackedKey(t.user, slot), nil)
	}
	t.put(resultKey(t.user, slot), pack(t.encodeFast(&storedResult[Content]{Ref(id), feature, content})))
	ref := Ref(string(t.user) + "." + slot + "." + id)
	c.last.Results, c.last.Packed, c.last.Result, c.last.At, c.answered = c.last.Results+1, c.last.Packed+1, ref, t.Now, true
	c.remembered = true
	return ref
}

// Remembered reports whether the reply's buttons may need a result of this turn's.
func (t *Turn) Remembered() bool { return t.conversation.remembered }

// Recall reads a result, anyone's.
func (t *Turn) Recall(ref Ref) (Result, error) {
	owner, slot, id := cut3(string(ref))
	values, err := t.Peek(resultKey(Tag(owner), slot), unpackedKey(Tag(owner), slot))
	if err != nil {
		return Result{}, err
	}
	packed, text := values[0], unpack(values[0])
	if len(packed) > 0 && (packed[0] != packMark || text == nil) {
		return Result{}, fmt.Errorf("%w: a packed answer has an unknown mark or code", store.ErrNewer)
	}
	stored, err := Decode[storedResult[json.RawMessage]](text)
	if err == nil && (stored == nil || stored.Ref != Ref(id)) {
		if stored, err = Decode[storedResult[json.RawMessage]](values[1]); stored != nil && stored.Ref != ref {
			stored = nil
		}
	}
	if stored == nil {
		return Result{}, err
	}
	return Result{Ref: ref, Mine: Tag(owner) == t.user, feature: stored.Feature, content: stored.Content}, nil
}

// Latest reads the result behind the user's last answer here, within a day. A
// turn that began without the store has none.
func (t *Turn) Latest() (Result, error) {
	last := &t.conversation.last
	if last.Result == "" || t.Now.Sub(last.At) > questionLife {
		return Result{}, nil
	}
	t.conversation.consulted = true
	return t.Recall(last.Result)
}

// Opener answers from a result, which may have expired.
type Opener func(t *Turn, result Result) (chat.Reply, error)

// Opening makes an Opener of a handler of a feature's own content.
func Opening[Content any](own Name, handle func(*Turn, Content) (chat.Reply, error)) Opener {
	return func(t *Turn, result Result) (chat.Reply, error) {
		if content, ok := ContentOf[Content](result, own); ok {
			return handle(t, content)
		}
		return t.Expired(), nil
	}
}

// Recalling makes the handler of an action whose argument is a result's Ref.
func Recalling(open Opener) Handler {
	return func(t *Turn, ref string) (chat.Reply, error) {
		result, err := t.Recall(Ref(ref))
		if err != nil {
			return chat.Reply{}, err
		}
		return open(t, result)
	}
}

// ExplainLatest has the feature that gave the last answer give its method. It
// returns ErrPass if there is none.
func (t *Turn) ExplainLatest() (chat.Reply, error) {
	result, err := t.Latest()
	if feature := t.Env.Feature(result.feature); feature != nil && feature.Explain != nil {
		return feature.Explain(t, result)
	}
	if err == nil || errors.Is(err, ErrAway) {
		err = ErrPass
	}
	return chat.Reply{}, err
}
