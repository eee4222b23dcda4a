package community

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	membersTable store.Table = "community-members"
	// maxMembers bounds the logs that a board reads.
	maxMembers = 2000
)

// member is someone who has agreed to be on the boards.
type member struct {
	User chat.UserID `json:"user"`
	// Zone says when an entry of theirs is no longer a plan.
	Zone turn.TimeZone `json:"zone,omitempty"`
	// Answers say, by its mark, whether an unusual entry is to count.
	Answers map[journal.ID]bool `json:"answers,omitempty"`
}

func memberKey(t *turn.Turn) store.Key { return store.Key{Table: membersTable, Name: string(t.User())} }

func members(t *turn.Turn) (map[turn.Tag]*member, error) {
	all := map[turn.Tag]*member{}
	return all, t.List(membersTable, func(stored store.Entry) (err error) {
		all[turn.Tag(stored.Key.Name)], err = turn.Decode[member](stored.Value)
		return err
	})
}

func zoneOf(t *turn.Turn) turn.TimeZone {
	location, _ := t.Location()
	return turn.TimeZone(location.String())
}

func todayIn(t *turn.Turn, zone turn.TimeZone) date.Day {
	return date.Of(t.Now.In(cmp.Or(zone.Location(), time.UTC)))
}

// clockIn is when the clocks of a zone show an hour of a day.
func clockIn(zone turn.TimeZone, day date.Day, hour int) time.Time {
	year, month, n := day.Time().Date()
	return time.Date(year, month, n, hour, 0, 0, 0, cmp.Or(zone.Location(), time.UTC))
}

// private is a reply of one line for the user alone.
func private(t *turn.Turn, key lang.Key, args ...lang.Arg) chat.Reply {
	reply := t.Tell(key, args...)
	reply.Audience = chat.Confidential
	return reply
}

func join(t *turn.Turn, _ string) (chat.Reply, error) {
	m, err := turn.Get[member](t, memberKey(t))
	if err != nil {
		return chat.Reply{}, err
	}
	reply := private(t, "community.joined")
	if m == nil {
		all, err := members(t)
		if err != nil || len(all) >= maxMembers {
			return t.Refuse("community.full", lang.Str("Limit", t.P.Int(maxMembers))), err
		}
		m = &member{User: t.Request.User, Zone: zoneOf(t)}
		turn.Put(t, memberKey(t), m)
		if reply.Stale, err = liveCards(t); err != nil {
			return reply, err
		}
	}
	reply.Notes = []chat.Text{t.P.Text("community.terms"), t.P.Text("community.how")}
	reply.Buttons = []chat.Button{button(t, "board", verbBoard, ""), button(t, "leave", verbLeave, "")}
	return reply, m.remind(t, &reply)
}

func leave(t *turn.Turn, _ string) (reply chat.Reply, err error) {
	reply = private(t, "community.left")
	reply.Stale, err = depart(t)
	return reply, err
}

// depart takes the user off the boards, and returns every card that may show them.
func depart(t *turn.Turn) ([]chat.Card, error) {
	if m, err := turn.Get[member](t, memberKey(t)); m == nil {
		return nil, err
	}
	t.Delete(memberKey(t))
	return allCards(t)
}

// forget leaves the user's challenges to the admins.
func forget(t *turn.Turn) ([]chat.Card, error) {
	all, err := challenges(t)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(all, func(c challenge) bool { return c.By == t.User() }) {
		for i := range all {
			if all[i].By == t.User() {
				all[i].By = ""
			}
		}
		turn.Put(t, challengesKey, all)
	}
	return depart(t)
}

// logged tells a member what their month now comes to, and anyone else of a
// challenge that their log would help.
func logged(t *turn.Turn, reply *chat.Reply) error {
	m, err := turn.Get[member](t, memberKey(t))
	if err != nil {
		return err
	}
	entries, err := journal.Changed(t)
	if err != nil {
		return err
	}
	if m == nil {
		return invite(t, reply, entries)
	}
	before := len(m.Answers)
	if before > 0 {
		marks := map[journal.ID]bool{}
		for i := range entries {
			marks[markOf(&entries[i])] = true
		}
		maps.DeleteFunc(m.Answers, func(mark journal.ID, _ bool) bool { return !marks[mark] })
	}
	if zone := zoneOf(t); zone != m.Zone || len(m.Answers) < before {
		m.Zone = zone
		turn.Put(t, memberKey(t), m)
	}
	today := journal.Today(t)
	counted, doubts := m.sift(entries)
	month := tally{view: view{Period: today.Month()}}
	if month.add(m, today, counted, nil); month.total != (score{}) {
		reply.Notes = append(reply.Notes, t.P.Text("community.month", lang.Str("Score", month.total.words(t))))
	}
	offerCheck(t, reply, doubts)
	stale, err := liveCards(t)
	reply.Stale = append(reply.Stale, stale...)
	return err
}

func invite(t *turn.Turn, reply *chat.Reply, entries []journal.Entry) error {
	if len(entries) == 0 {
		return nil
	}
	all, err := challenges(t)
	latest := slices.MaxFunc(entries, func(a, b journal.Entry) int { return cmp.Compare(a.Row, b.Row) })
	for _, c := range all.open(t) {
		if c.part(c.of(&latest, journal.Today(t))) > 0 {
			reply.Notes = append(reply.Notes, t.P.Text("community.invite", lang.Str("Goal", c.title(t))))
			break
		}
	}
	return err
}
