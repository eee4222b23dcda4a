package redis

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/counter"
)

// receiptTTL outlasts every retry of one call.
const receiptTTL = 10 * time.Minute

// maxCounterLength keeps a stored count plus an increment inside 64 bits.
const maxCounterLength = 18

// maxFields bounds the fields of one HSET or HDEL, since Lua unpacks them on its stack.
const maxFields = 100

// commitScript takes as KEYS the hashes of recent and of older receipts, the key
// that an earlier release would have given the receipt, and then the tables. ARGV
// is the receipt's name, the call's token, the receipt's lifetime, and then the
// steps. A step is a verb, a number that packs an index into KEYS with the count
// of operands, and those.
//
// The receipt holds the token of the call that wrote it, which tells a retry
// (success) from another delivery (duplicate). Receipts share a hash, where each
// takes a tenth of the room of a key. A hash is made to last two lifetimes, and
// becomes the older one after the first.
//
// Redis cannot undo a script, so every check comes before the first write. A full
// Redis refuses a script only if that write takes memory. It is the receipt, unless
// the change frees memory: then a DEL of nothing comes before it.
var commitScript = newScript(`
local keys, args, call, i = KEYS, ARGV, redis.call, 4
local holder = call('HGET', keys[1], args[1])
if not holder and call('EXISTS', keys[2], keys[3]) > 0 then
	holder = call('HGET', keys[2], args[1]) or call('GET', keys[3])
end
if holder then return holder == args[2] and 0 or 1 end
while args[i] == 'expect' or args[i] == 'counter' do
	local value = call('HGET', keys[(args[i+1] - 2) / 1000], args[i+2]) or ''
	if args[i] == 'expect' then
		if value ~= args[i+3] then return 2 end
	elseif value ~= '' and value ~= '0' and (#value > tonumber(args[i+3]) or not value:find('^%-?[1-9]%d*$')) then
		return 3
	end
	i = i + 4
end
if args[i] == 'frees' then
	call('DEL', keys[3])
	i = i + 1
end
local left, life = call('PTTL', keys[1]), tonumber(args[3])
call('HSET', keys[1], args[1], args[2])
if left < life then
	if left >= 0 then
		call('UNLINK', keys[2])
		call('RENAME', keys[1], keys[2])
		call('HSET', keys[1], args[1], args[2])
	end
	call('PEXPIRE', keys[1], 2 * life)
end
while args[i] do
	local packed = tonumber(args[i+1])
	local count = packed % 1000
	call(args[i], keys[(packed - count) / 1000], unpack(args, i + 2, i + 1 + count))
	i = i + 2 + count
end
return 0`)

// receiptKeys is how many of commitScript's KEYS come before the tables.
const receiptKeys = 3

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
	// Names and tokens are numbers, which Redis keeps in 8 bytes and in 4.
	recent, older, sender, name, ttl := receiptKind, olderReceiptKind, "", rand.Int64(), receiptTTL
	if change.Once != "" {
		sum := sha256.Sum256([]byte(change.Once))
		recent, older, sender, name, ttl = onceKind, olderOnceKind, change.Sender, int64(binary.BigEndian.Uint64(sum[:])>>1), store.OnceTTL
	}
	prefix := spacePrefix(space)
	args := append(commitScript.args(receiptKeys+len(p.tables), 3+len(p.steps)),
		prefix+string(recent)+sender, prefix+string(older)+sender, prefix+string(loneOnceKind)+string(change.Once))
	for _, table := range p.tables {
		args = append(args, prefix+string(tableKind)+string(table))
	}
	cmd, err := s.run(ctx, commitScript, append(append(args, name, rand.Int32(), ttl.Milliseconds()), p.steps...))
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
	if change.Frees {
		p.steps = append(p.steps, "frees")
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
	table, deleting, n := entries[0].Key.Table, len(entries[0].Value) == 0, 1
	for n < min(len(entries), maxFields) && entries[n].Key.Table == table && (len(entries[n].Value) == 0) == deleting {
		n++
	}
	if deleting {
		p.begin("HDEL", table, n)
	} else {
		p.begin("HSET", table, 2*n)
	}
	for _, entry := range entries[:n] {
		if p.steps = append(p.steps, entry.Key.Name); !deleting {
			p.steps = append(p.steps, entry.Value)
		}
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
	// Lua counts from 1.
	p.steps = append(p.steps, verb, 1000*(1+receiptKeys+at)+operands)
}
