package journeys_test

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// travelled is a leg as a label or a reply has it, with all its passes.
type travelled struct {
	mode           string
	from, to       string
	start, end     *spot
	km             float64
	people, passes float64
}

var (
	labelledLeg = regexp.MustCompile(`^(\w+) (?:([\d.]+)|(.+?)>(.+?))(?: /(\d+))?(?: \*(\d+))?$`)
	labelledEnd = regexp.MustCompile(`( return)?(?: x(\d+))?$`)
)

func atLeastOne(digits string) float64 {
	n, _ := strconv.ParseFloat(digits, 64)
	return max(n, 1)
}

// unfold writes out the way back, and multiplies in the repeats.
func unfold(legs []travelled, back bool, times float64) []travelled {
	for _, leg := range slices.Backward(slices.Clone(legs)) {
		if leg.from, leg.to, leg.start, leg.end = leg.to, leg.from, leg.end, leg.start; back {
			legs = append(legs, leg)
		}
	}
	for i := range legs {
		legs[i].passes *= times
	}
	return legs
}

func labelled(t *testing.T, label string) []travelled {
	whole := labelledEnd.FindStringSubmatch(label)
	var legs []travelled
	for one := range strings.SplitSeq(strings.TrimSuffix(label, whole[0]), ", ") {
		m := labelledLeg.FindStringSubmatch(one)
		if m == nil {
			t.Fatalf("the label %q cannot be read", label)
		}
		km, _ := strconv.ParseFloat(m[2], 64)
		legs = append(legs, travelled{mode: m[1], km: km, from: m[3], to: m[4], people: atLeastOne(m[5]), passes: atLeastOne(m[6])})
	}
	return unfold(legs, whole[1] != "", atLeastOne(whole[2]))
}

func answered(r reading) []travelled {
	var legs []travelled
	for _, leg := range r.Legs {
		one := travelled{mode: leg.Mode, km: leg.Km, people: float64(max(leg.Occupants, 1)), passes: float64(max(leg.Times, 1))}
		if leg.Estimated {
			one.start, one.end = leg.From, leg.To
		}
		legs = append(legs, one)
	}
	return unfold(legs, r.Return, float64(max(r.Times, 1)))
}

// agree reports whether the same ways are gone between places, and the same
// typed kilometres a person by each mode.
func agree(want, got []travelled) bool {
	typed := map[string]float64{}
	for _, leg := range want {
		if leg.from == "" {
			typed[leg.mode] += leg.km * leg.passes / leg.people
			continue
		}
		same := func(other travelled) bool { return other.start != nil && other.passes == leg.passes }
		first := slices.IndexFunc(got, func(other travelled) bool { return same(other) && isLabelled(other.start, []string{leg.from}) })
		if first < 0 {
			return false
		}
		// A way over land may be cut at a ferry.
		last := first
		for last < len(got) && same(got[last]) && (got[last].mode == leg.mode && got[last].people == leg.people || got[last].mode == "ferry") && !isLabelled(got[last].end, []string{leg.to}) {
			last++
		}
		if last == len(got) || !same(got[last]) || !isLabelled(got[last].end, []string{leg.to}) || got[first].mode != leg.mode || got[first].people != leg.people ||
			last > first && !slices.ContainsFunc(got[first:last+1], func(other travelled) bool { return other.mode == "ferry" }) {
			return false
		}
		got = slices.Delete(got, first, last+1)
	}
	size := map[string]float64{}
	for _, leg := range got {
		if leg.start != nil {
			return false
		}
		size[leg.mode] += leg.km * leg.passes / leg.people
	}
	for mode := range size {
		typed[mode] += 0
	}
	for mode, km := range typed {
		if math.Abs(size[mode]-km) > 0.01*km {
			return false
		}
	}
	return true
}

// verdict is "wrong" for a figure that the label does not bear out, and "asked"
// for a question, a refusal or a choice of modes where the label has an answer.
func verdict(t *testing.T, label string, reply bottest.Reply) string {
	got := readingOf(t, reply)
	right := false
	switch route, compared := strings.CutPrefix(label, "compare "); {
	case reply.Kind == chat.Question, reply.Kind == chat.Error, reply.Kind == chat.Info:
		if label == "question" && reply.Kind != chat.Info || label == "talk" && reply.Kind != chat.Question {
			return "right"
		}
		return "asked"
	case label == "question", label == "talk":
	case label == "comparison":
		right = reply.Kind == chat.Comparison
	case compared:
		route, back := strings.CutSuffix(route, " return")
		from, to, _ := strings.Cut(route, ">")
		right = reply.Kind == chat.Comparison && got.From != nil && isLabelled(got.From, []string{from}) && isLabelled(got.To, []string{to}) && got.Return == back
	case reply.Kind == chat.Comparison:
		if legs := labelled(t, label); got.From == nil || isLabelled(got.From, []string{legs[0].from}) {
			return "asked"
		}
	default:
		right = reply.Kind == chat.Journey && agree(labelled(t, label), answered(got))
	}
	if right {
		return "right"
	}
	return "wrong"
}

func TestLabelledMessages(t *testing.T) {
	for _, language := range lang.Languages() {
		t.Run(string(language), func(t *testing.T) {
			t.Parallel()
			converse(t, "testdata/messages/"+string(language)+".txt", func(c conversation, reply bottest.Reply) {
				label, mayAsk := strings.CutSuffix(c.label, " ?")
				if v := verdict(t, label, reply); v == "wrong" || v == "asked" && !mayAsk {
					t.Errorf("line %d: %s\nwant %s\ngot  %s: %s", c.line, c.messages, label, gist(t, reply), reply.Headline)
				}
			})
		})
	}
}

// TestAccuracyOnFreshMessages gives the figures of docs/method.md. A file that the
// code is corrected against is fresh no longer, so it does not print the failures.
func TestAccuracyOnFreshMessages(t *testing.T) {
	for _, file := range []string{"fresh.txt", "fresh_requests.txt"} {
		all, byLanguage := map[string]int{}, map[string]int{}
		converse(t, "testdata/messages/"+file, func(c conversation, reply bottest.Reply) {
			v := verdict(t, c.label, reply)
			all[v]++
			byLanguage[string(c.locale)+" "+v]++
		})
		t.Log(file, all, byLanguage)
		if total := all["right"] + all["asked"] + all["wrong"]; all["right"]*100 < 80*total || all["wrong"]*100 > 3*total {
			t.Errorf("%s: want at least 80%% right and at most 3%% wrong, got %v", file, all)
		}
	}
}
