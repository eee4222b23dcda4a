package bot_test

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/calc/place"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// sample is a line of testdata/messages.jsonl (model-labelled): a message or a
// conversation, and the values in its last reply's JSON by their paths.
type sample struct {
	Ask       string
	Chat      []string
	Flags     []string
	Expect    map[string]json.RawMessage
	Tolerance float64
}

func TestSampleMessages(t *testing.T) {
	file, err := os.ReadFile("testdata/messages.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(file) {
		s := sample{Tolerance: 0.001}
		if err := json.Unmarshal(line, &s); err != nil {
			t.Fatal(err)
		}
		if s.Ask != "" {
			s.Chat = []string{s.Ask}
		}
		t.Run(strings.Join(s.Chat, "; "), func(t *testing.T) {
			flags := map[string]string{}
			for pair := range slices.Chunk(s.Flags, 2) {
				flags[pair[0]] = pair[1]
			}
			user := bottest.New(t, bot.Config{Store: memstore.New(), Overrides: bot.Settings{
				Language: flags["--lang"], Units: flags["--units"], Factors: flags["--factors"], Zone: flags["--zone"], Species: flags["--species"],
			}}).User("U1")
			var reply bottest.Reply
			for _, message := range s.Chat {
				reply = user.Say(message)
			}
			for path, want := range s.Expect {
				if !s.holds(reply, path, want) {
					t.Errorf("%s is %s, want %s\n%s", path, reply.Field(path), want, reply.Text)
				}
			}
		})
	}
}

func decoded[T any](raw json.RawMessage) (value T, ok bool) {
	err := json.Unmarshal(raw, &value)
	return value, err == nil
}

func (s sample) holds(reply bottest.Reply, path string, want json.RawMessage) bool {
	got := reply.Field(path)
	if list, counted := strings.CutSuffix(path, ".#"); counted {
		items, _ := decoded[[]json.RawMessage](reply.Field(list))
		return strconv.Itoa(len(items)) == string(want)
	}
	switch string(want) {
	case "null":
		return got == nil
	case "false":
		return got == nil || string(got) == "false"
	}
	if words, ok := decoded[string](want); ok && path == "text+" {
		return strings.Contains(reply.Text, words)
	}
	if kinds, ok := decoded[[]chat.Kind](want); ok {
		return slices.Contains(kinds, reply.Kind)
	}
	if at, ok := decoded[[2]place.Degrees](want); ok {
		found, ok := decoded[place.Place](got)
		return ok && place.Distance(found, place.Place{Lat: at[0], Lon: at[1]}) <= 40
	}
	if number, ok := decoded[float64](want); ok {
		reply.Near(path, number, s.Tolerance)
		return true
	}
	return bytes.Equal(got, want)
}
