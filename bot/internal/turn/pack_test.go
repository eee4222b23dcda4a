package turn

import (
	"bytes"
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
