package redis

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/store"
)

// formatKey holds the newest format that has written to this Redis. It is the
// one key whose name no format may change.
const formatKey = "linden:format"

var keyPrefix = "linden:" + strconv.Itoa(store.Format) + ":{"

// keyKind follows the hash tag.
type keyKind string

const (
	tableKind keyKind = "}:t:"
	// The next two are the hashes of a sender's recent and older Onces.
	onceKind      keyKind = "}:d:"
	olderOnceKind keyKind = "}:e:"
	// The next two are the same for a space's changes that have no Once.
	receiptKind      keyKind = "}:w:"
	olderReceiptKind keyKind = "}:x:"
	// loneOnceKind is a key for one Once. Earlier releases wrote it.
	loneOnceKind keyKind = "}:o:"
)

// spacePrefix begins keys such as linden:1:{slack:T1}:t:settings. The hash tag
// puts a space in one Cluster slot. It is escaped, and the name comes after it, so
// no name can move a key to another slot or space.
func spacePrefix(space store.Space) string {
	return keyPrefix + url.QueryEscape(space.Platform) + ":" + url.QueryEscape(space.ID)
}

func tableKey(space store.Space, table store.Table) string {
	return spacePrefix(space) + string(tableKind) + string(table)
}

var tablePattern = keyPrefix + "*" + string(tableKind) + "*"

func parseTableKey(key string) (store.TableInfo, bool) {
	tag, table, isTable := strings.Cut(strings.TrimPrefix(key, keyPrefix), string(tableKind))
	platform, id, _ := strings.Cut(tag, ":")
	info := store.TableInfo{Table: store.Table(table)}
	info.Space.Platform, _ = url.QueryUnescape(platform)
	info.Space.ID, _ = url.QueryUnescape(id)
	return info, isTable && tableKey(info.Space, info.Table) == key
}
