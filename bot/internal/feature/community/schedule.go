package community

import (
	"slices"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/journal"
	"github.com/lindenbot/linden/bot/internal/text"
	"github.com/lindenbot/linden/bot/internal/text/date"
	"github.com/lindenbot/linden/bot/internal/turn"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	digestWork = "digest"
	// A digest goes out from postingHour on, each space at its own minute of the spread.
	postingHour = 9
	spread      = 30
	retryAfter  = 10 * time.Minute
)

var scheduleKey = store.Key{Table: table, Name: "digest"}

// schedule is where a space's digest goes, and how often.
type schedule struct {
	Channel  chat.ChannelID `json:"channel"`
	Monthly  bool           `json:"monthly,omitempty"`
	Language lang.Tag       `json:"language"`
	Units    lang.Units     `json:"units"`
	Zone     turn.TimeZone  `json:"zone,omitempty"`
	// ID tells this schedule from any that an admin sets later.
	ID string `json:"id"`
	// Posted is the last day of the latest digest. It is written before that is
	// posted, so a replica that dies in between loses a digest and repeats none.
	Posted date.Day `json:"posted,omitempty"`
	// Next is when a digest is due.
	Next time.Time `json:"next"`
	// Barred is set once the channel has refused one.
	Barred bool `json:"barred,omitempty"`
}

// around is the week or month that holds a day.
func (s *schedule) around(day date.Day) date.Period {
	if s.Monthly {
		return day.Month()
	}
	return day.Week()
}

// latest is the last whole week or month.
func (s *schedule) latest(today date.Day) date.Period { return s.around(s.around(today).First - 1) }

func (s *schedule) save(t *turn.Turn, next time.Time) {
	s.Next = next
	turn.Put(t, scheduleKey, s)
	t.Owe(turn.Scheduled, digestWork, next)
}

func digestCommand(t *turn.Turn, typed string) (chat.Reply, error) {
	s, err := turn.Get[schedule](t, scheduleKey)
	if err != nil {
		return chat.Reply{}, err
	}
	monthly := says(t, typed, "community.monthly")
	switch {
	case strings.Contains(typed, "#"):
		return t.Refuse("community.digest.in_channel"), nil
	case monthly, says(t, typed, "community.weekly"), says(t, typed, "community.on"):
		return setSchedule(t, s, monthly)
	case says(t, typed, "community.cancel"):
		if !t.Admin() {
			return t.Refuse("community.digest.admins"), nil
		}
		t.Delete(scheduleKey)
		return t.Tell("community.digest.off"), nil
	}
	today := journal.Today(t)
	found, rest, err := readPast(t, typed, (&schedule{Monthly: s != nil && s.Monthly}).latest(today))
	travels := func(token text.Token) bool { _, is := token.In("mode"); return is }
	switch {
	case err != nil:
		return chat.Reply{}, err
	case slices.ContainsFunc(words.Scan(rest, t.P.Tag()).Tokens, travels):
		return chat.Reply{}, turn.ErrPass // "Resumen: tren de Madrid a Sevilla".
	case !onlyFiller(t, rest):
		return t.Refuse("community.digest.unread", lang.Quote("Typed", typed)), nil
	case found.Doubt != "":
		return *journal.Doubt(t, found, func(period date.Period) chat.Action { return turn.Command("digest " + journal.Words(period)) }), nil
	}
	reply, err := digest(t, found.Period, today)
	reply.Notes = append(reply.Notes, s.status(t))
	return reply, err
}

func (s *schedule) status(t *turn.Turn) chat.Text {
	switch {
	case !t.Request.Confirms:
		return t.P.Text("community.digest.by_hand")
	case s == nil:
		return t.P.Text("community.digest.off")
	case s.Barred:
		return t.P.Text("community.digest.barred")
	}
	key := lang.Key("community.digest.weekly")
	if s.Monthly {
		key = "community.digest.monthly"
	}
	where := "community.digest.elsewhere"
	if s.Channel == t.Request.Channel {
		where = "community.digest.here"
	}
	return t.P.Text(key, lang.Str("Where", t.P.String(lang.Key(where))), lang.Str("Zone", string(s.Zone)))
}

// setSchedule has the first digest posted at once, which proves that the channel takes it.
func setSchedule(t *turn.Turn, old *schedule, monthly bool) (chat.Reply, error) {
	s := schedule{Channel: t.Request.Channel, Monthly: monthly, Language: t.P.Tag(), Units: t.Settings.Units, Zone: zoneOf(t), ID: turn.NewID()}
	switch {
	case !t.Request.Confirms:
		reply, err := digest(t, s.latest(journal.Today(t)), journal.Today(t))
		reply.Notes = append(reply.Notes, s.status(t))
		return reply, err
	case !t.Admin():
		return t.Refuse("community.digest.admins"), nil
	case t.Request.Direct || s.Channel == "":
		return t.Refuse("community.digest.in_channel"), nil
	}
	reply := chat.Reply{Kind: chat.Info, Headline: s.status(t), Announces: true}
	if old != nil && !old.Barred && old.Channel == s.Channel && old.Monthly == monthly {
		s.Posted = old.Posted
	}
	if s.Posted < s.latest(todayIn(t, s.Zone)).Last {
		reply.Notes = []chat.Text{t.P.Text("community.digest.first")}
	}
	s.save(t, t.Now)
	return reply, nil
}

// dueDigest records the latest digest as posted, and returns it. After an outage,
// earlier ones are passed over.
func dueDigest(t *turn.Turn) (*turn.Bulletin, error) {
	s, err := turn.Get[schedule](t, scheduleKey)
	if s == nil || s.Barred {
		return nil, err
	}
	if t.Now.Before(s.Next) {
		s.save(t, s.Next)
		return nil, nil
	}
	today, before := todayIn(t, s.Zone), s.Posted
	period := s.latest(today)
	minute := time.Duration(journal.IDOf(string(t.Request.Space))%spread) * time.Minute
	s.Posted = max(before, period.Last)
	if s.save(t, clockIn(s.Zone, s.around(today).Last+1, postingHour).Add(minute)); before >= period.Last {
		return nil, nil
	}
	t.P, t.Settings.Units = lang.For(s.Language), s.Units
	reply, err := digest(t, period, today)
	unposted := func(t *turn.Turn, barred bool) error {
		now, err := turn.Get[schedule](t, scheduleKey)
		if now != nil && now.ID == s.ID && now.Posted == period.Last {
			now.Posted, now.Barred = before, barred
			now.save(t, t.Now.Add(retryAfter))
		}
		return err
	}
	return &turn.Bulletin{ID: chat.DeliveryID(s.ID + period.Last.Time().Format("20060102")), Channel: s.Channel, Reply: reply, Unposted: unposted}, err
}
