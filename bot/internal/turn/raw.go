package turn

import "github.com/lindenbot/linden/bot/store"

// Write is Put for a value that is already encoded.
func (t *Turn) Write(key store.Key, value []byte) {
	t.state.lasting = true
	t.put(key, value)
}
