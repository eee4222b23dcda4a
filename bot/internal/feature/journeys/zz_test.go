package journeys_test

import (
	"os"
	"strconv"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
)

func TestSGD(t *testing.T) {
	room := newRoom(t)
	n := [2]map[string]int{{}, {}}
	for i, c := range referenceLines[struct{ Text, From, To string }](t, "sgd_travel_en.jsonl") {
		reply := room.User(chat.UserID(strconv.Itoa(i))).Say(c.Text)
		g := readingOf(t, reply)
		v := "wrong"
		is := func(s *spot, l string) bool { return s != nil && isLabelled(s, []string{l}) }
		if reply.Kind == chat.Journey && len(g.Legs) > 1 && is(g.Legs[0].From, c.From) && is(g.Legs[0].To, c.To) && is(g.To, c.From) {
			g.To = g.Legs[0].To
		}
		switch {
		case reply.Kind == chat.Question || reply.Kind == chat.Error || reply.Kind == chat.Info:
			v = "asked"
		case is(g.From, c.From) && is(g.To, c.To):
			v = "right"
		case is(g.From, c.To) && is(g.To, c.From):
			v = "reversed"
		}
		n[i%2][v]++
		if v != "right" && (i%2 == 0 || os.Getenv("ALL") != "") {
			t.Log(v, c.Text, "|", gist(t, reply), "|", reply.Headline)
		}
	}
	t.Log(n)
}
