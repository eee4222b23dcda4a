package turn

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lindenbot/linden/internal/test/property"
)

func TestAnyTextUnpacksAsItWas(t *testing.T) {
	piece := rapid.OneOf(rapid.SampledFrom(phrases[:]), rapid.StringMatching(`[0-9.,"{}a]{0,9}`), rapid.String(),
		rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) }))
	property.Check(t, func(t *rapid.T) {
		text := []byte(strings.Repeat(strings.Join(rapid.SliceOf(piece).Draw(t, "pieces"), ""), rapid.IntRange(1, 30).Draw(t, "times")))
		if got := unpack(pack(text)); !bytes.Equal(got, text) {
			t.Fatalf("got %q", got)
		}
		unpack(text) // What was never packed must not panic.
	})
}

func TestARepeatFarBackIsNotCopied(t *testing.T) {
	text := []byte(`"a long name"` + strings.Repeat("x", maxDistance) + `"a long name"`)
	if !bytes.Equal(unpack(pack(text)), text) {
		t.Error("the text changed")
	}
}

// What is stored must go on meaning the same: a new phrase only adds to this.
func TestCodesKeepTheirMeaning(t *testing.T) {
	packed := []byte("\x00id\x02train\x07\x97.5\x08CZ\x0a\x0cPlze\x7f\xc5\x7f\x88\x0b\x1f\x0f\x00\x20\xe4")
	const want = `{"ref":"id","feature":"trip","content":{"legs":[{"mode":"train","km":23.5,"from_country":"CZ` +
		`","origin":{"name":"Plzeň"},"destination":{"name":"Plzeň","class":"`
	if got := unpack(packed); string(got) != want {
		t.Errorf("got %s", got)
	}
	const released, sum = 48, "5d5882c0"
	if got := fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(strings.Join(phrases[:released], "\n")))); got != sum {
		t.Errorf("a phrase has changed: their checksum is %s", got)
	}
}
