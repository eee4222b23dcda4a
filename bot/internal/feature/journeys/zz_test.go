package journeys_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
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
func TestDev(t *testing.T) {
	all := map[string]int{}
	converse(t, os.Getenv("F"), func(c conversation, reply bottest.Reply) {
		v := verdict(t, strings.TrimSuffix(c.label, " ?"), reply)
		all[v]++
		if v != "right" {
			t.Logf("%s @%s %s = %s | %s | %s", v, c.locale, c.messages, c.label, gist(t, reply), reply.Headline)
		}
	})
	t.Log(all)
}
