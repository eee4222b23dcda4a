package turn

import "github.com/lindenbot/linden/bot/store"

// Write is Put for a value that is already encoded.
func (t *Turn) Write(key store.Key, value []byte) {
	t.state.lasting = true
	t.put(key, value)
}

// Written returns what the turn last wrote under a key, or nil.
func (t *Turn) Written(key store.Key) (value []byte) {
	for _, entry := range t.state.change.Put {
		if entry.Key == key {
			value = entry.Value
		}
	}
	return value
}
