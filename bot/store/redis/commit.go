package redis

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/counter"
)

// receiptTTL outlasts every retry of one call.
const receiptTTL = 10 * time.Minute

// maxCounterLength keeps a stored count plus an increment inside 64 bits.
const maxCounterLength = 18

// maxFields bounds the fields of one HSET, since Lua unpacks them on its stack.
const maxFields = 100

// commitScript takes the receipt's key and then the tables as KEYS. ARGV is the
// call's token, the receipt's lifetime, and then the steps. A step is a verb, a
// number that packs an index into KEYS with the count of operands, and those.
//
// The receipt holds the token of the call that wrote it, which tells a retry
// (success) from another delivery (duplicate). Redis cannot undo a script, so
// every check comes before the first write. That write is the receipt, since a
// full Redis refuses only a script's first write.
var commitScript = newScript(`
local keys, args, i, refusal = KEYS, ARGV, 3, nil
while not refusal and (args[i] == 'expect' or args[i] == 'counter') do
	local value = redis.call('HGET', keys[(args[i+1] - 2) / 1000], args[i+2]) or ''
	if args[i] == 'expect' then
		if value ~= args[i+3] then refusal = 2 end
	elseif value ~= '' and value ~= '0' and (#value > tonumber(args[i+3]) or not value:find('^%-?[1-9]%d*$')) then
		refusal = 3
	end
	i = i + 4
end
local claim = not refusal and redis.pcall('SET', keys[1], args[1], 'NX', 'PX', args[2])
if not claim or claim.err then
	local holder = redis.call('GET', keys[1])
	return holder and (holder == args[1] and 0 or 1) or refusal or claim
end
while args[i] do
	local packed = tonumber(args[i+1])
	local count = packed % 1000
	redis.call(args[i], keys[(packed - count) / 1000], unpack(args, i + 2, i + 1 + count))
	i = i + 2 + count
end
return 0`)

// outcomes are indexed by what commitScript returns.
var outcomes = [...]error{nil, store.ErrDuplicate, store.ErrConflict, counter.ErrInvalid}

// Commit implements store.Store. Counters are limited to 18 characters.
func (s *Store) Commit(ctx context.Context, space store.Space, change store.Change) error {
	if err := s.checkFormat(ctx); err != nil {
		return err
	}
	p, err := planOf(change)
	if err != nil {
		return err
	}
	token := strconv.FormatUint(rand.Uint64(), 36)
	receipt, ttl := keyOf(space, onceKind, string(change.Once)), store.OnceTTL
	if change.Once == "" {
		receipt, ttl = keyOf(space, receiptKind, token), receiptTTL
	}
	args := append(commitScript.args(1+len(p.tables), 2+len(p.steps)), receipt)
	for _, table := range p.tables {
		args = append(args, tableKey(space, table))
	}
	cmd, err := s.run(ctx, commitScript, append(append(args, token, ttl.Milliseconds()), p.steps...))
	if err != nil {
		return err
	}
	outcome, err := cmd.Int()
	if err != nil {
		return err
	}
	return outcomes[outcome]
}

// plan is a change as commitScript reads it.
type plan struct {
	tables []store.Table
	steps  []any
}

func planOf(change store.Change) (plan, error) {
	count := len(change.Expect) + len(change.Drop) + len(change.Put) + 2*len(change.Add) + len(change.Expire)
	p := plan{steps: make([]any, 0, 4*count)}
	for _, expected := range change.Expect {
		p.step("expect", expected.Key.Table, expected.Key.Name, expected.Value)
	}
	// The counters that the change writes are checked here, and the rest in Redis.
	sums, err := counter.Sums(change, func(key store.Key) ([]byte, error) {
		p.step("counter", key.Table, key.Name, maxCounterLength)
		return nil, nil
	})
	if err != nil {
		return p, err
	}
	for _, table := range change.Drop {
		p.step("UNLINK", table)
	}
	for rest := change.Put; len(rest) > 0; {
		rest = p.put(rest)
	}
	for i, increment := range change.Add {
		if len(sums[i].Value) > maxCounterLength {
			return p, counter.ErrInvalid
		}
		p.step("HINCRBY", increment.Key.Table, increment.Key.Name, increment.By)
	}
	for _, lifetime := range change.Expire {
		if lifetime.TTL == 0 {
			p.step("PERSIST", lifetime.Table)
		} else {
			p.step("PEXPIRE", lifetime.Table, (lifetime.TTL + time.Millisecond - 1).Milliseconds())
		}
	}
	return p, nil
}

// put makes one step of the leading entries, and returns the others.
func (p *plan) put(entries []store.Entry) []store.Entry {
	first := entries[0]
	if len(first.Value) == 0 {
		p.step("HDEL", first.Key.Table, first.Key.Name)
		return entries[1:]
	}
	n := 1
	for n < min(len(entries), maxFields) && entries[n].Key.Table == first.Key.Table && len(entries[n].Value) > 0 {
		n++
	}
	p.begin("HSET", first.Key.Table, 2*n)
	for _, entry := range entries[:n] {
		p.steps = append(p.steps, entry.Key.Name, entry.Value)
	}
	return entries[n:]
}

func (p *plan) step(verb any, table store.Table, operands ...any) {
	p.begin(verb, table, len(operands))
	p.steps = append(p.steps, operands...)
}

// begin starts a step whose operands follow.
func (p *plan) begin(verb any, table store.Table, operands int) {
	at := slices.Index(p.tables, table)
	if at < 0 {
		at, p.tables = len(p.tables), append(p.tables, table)
	}
	// Lua counts from 1, and the receipt comes first.
	p.steps = append(p.steps, verb, 1000*(at+2)+operands)
}
