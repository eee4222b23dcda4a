package events_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/internal/sheet"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

const attendees = "name,city,country,mode,people\n" +
	"Ana,Brno,Czechia,train,2\n" +
	"Bo,Xqzzyville,,train,1\n" +
	"=cmd|' /C calc'!A0,Lisbon,Portugal,plane,3\n"

const attendeesKg = 2*brnoByTrain + 3*lisbonByPlane

func attach(u *bottest.User, text, name, content string) bottest.Reply {
	file := chat.Attachment{Name: name, Open: func(ctx context.Context) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(content)), ctx.Err()
	}}
	return u.Send(func(r *chat.Request) { r.Text, r.Attachments = text, []chat.Attachment{file} })
}

// exported returns an export's rows without their headings, and the sum of its totals.
func exported(t testing.TB, u *bottest.User, format string) (rows []sheet.Row, total float64) {
	t.Helper()
	const totalColumn = 10
	reply := wantPrivate(t, u.Say("event export "+format))
	if len(reply.Files) != 1 || reply.Files[0].Name != "linden-team-day."+format {
		t.Fatalf("no export:\n%s", reply.Text)
	}
	book, err := sheet.Read(bytes.NewReader(reply.Files[0].Content), nil)
	if err != nil {
		t.Fatal(err)
	}
	if heading := book.Tables[0].Rows[0].Cell(totalColumn); heading != "kg CO2e total" {
		t.Fatalf("the column is headed %q", heading)
	}
	rows = book.Tables[0].Rows[1:]
	for _, row := range rows {
		mass, _ := strconv.ParseFloat(row.Cell(totalColumn), 64)
		total += mass
	}
	return rows, total
}

func near(got, want float64) bool { return math.Abs(got-want) < 1e-4 }

func tables(t testing.TB, room *bottest.Room) map[store.Table]time.Duration {
	t.Helper()
	lives := map[store.Table]time.Duration{}
	err := room.Config.Store.Tables(t.Context(), func(info store.TableInfo) error {
		lives[info.Table] = info.TTL
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return lives
}

func lastingRosters(t testing.TB, room *bottest.Room) (n int) {
	t.Helper()
	for table, ttl := range tables(t, room) {
		if ttl == 0 && strings.HasPrefix(string(table), "event-roster/") {
			n++
		}
	}
	return n
}

func TestEveryRowIsCountedOrListed(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	wantPrivate(t, attach(olga, "here's the list", "list.csv", attendees)).
		Is(chat.Event, "Row 3:", "Xqzzyville", "1 person of the 6 listed is missing").
		Has("people", 6).Has("counted", 5).Has("problems.0.row", 3).Near("kg_co2e", attendeesKg, loose)
	wantCard(t, room, card, "5 people", "1 person of the 6 listed is missing")

	many := "city\nBrno\n" + strings.Repeat("Xqzzyville\nBrno\n", 25)
	attach(olga, "", "many.csv", many).Is(chat.Event, "Row 3 and 24 more like it").Has("problems.24.row", 51)
}

func TestACorrectedFileReplacesTheImportAndKeepsTheJoins(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	room.User("ana").Say("event join car 100 km")
	attach(olga, "event import", "list.csv", attendees).Is(chat.Event, "perhaps counted twice (1): Ana")
	attach(olga, "", "fixed.csv", strings.Replace(attendees, "Xqzzyville", "Brno", 1)).
		Is(chat.Event, "replaces the earlier import, “list.csv” (6 people)").Has("counted", 7).Near("kg_co2e", attendeesKg+brnoByTrain+32.8, loose)

	attach(olga, "", "scan.csv", "%PDF-1.7\n\x00\x01").Is(chat.Error, "I imported nothing from “scan.csv”")
	olga.Send(func(r *chat.Request) { r.Attachments = []chat.Attachment{{Name: "huge.csv", Size: sheet.MaxBytes + 1}} }).Is(chat.Error, "10 MB")
	wantCard(t, room, card, "7 people")
	if n := lastingRosters(t, room); n != 1 {
		t.Errorf("%d rosters are stored", n)
	}
	olga.Say("event remove the roster").Is(chat.Info, "fixed.csv")
	wantCard(t, room, card, "1 person", "32.8 kg")
}

func TestAFileWaitsForItsEvent(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	olga := room.User("olga")
	attach(olga, "car 100 km", "photo.jpg", "\xff\xd8\xff").Is(chat.Journey)
	olga.Say("event import").Is(chat.Error, "Attach a CSV")

	attach(olga, "", "Team Day.csv", attendees).Is(chat.Question, "Where does it take place?")
	room.Restart()
	olga.Say("Vienna").Is(chat.Event, "Team Day · Vienna").Near("kg_co2e", attendeesKg, loose)

	attach(olga, "event new Summit in Lisbon", "list.csv", attendees).Is(chat.Event, "Summit · Lisbon").Has("counted", 5)
	question := attach(olga, "", "one.csv", "city\nBrno\n").Is(chat.Question, "Which event?")
	olga.Press(question, "Team Day").Near("kg_co2e", brnoByTrain, loose)
	attach(olga, "event import Summit", "one.csv", "city\nBrno\n").Is(chat.Event, "Summit").Has("people", 1)
	for table, ttl := range tables(t, room) {
		if strings.HasPrefix(string(table), "event-upload/") && (ttl == 0 || ttl > time.Hour) {
			t.Errorf("%s is kept for %v", table, ttl)
		}
	}
}

func TestALogNeedsNoVenueAndOnePressDoublesIt(t *testing.T) {
	room := bottest.New(t, bot.Config{})
	olga := room.User("olga")
	log := attach(olga, "", "trips.csv", "date,mode,km\n2026-03-02,train,100\n2026-03-09,train,250\n").
		Is(chat.Event, "travel log, each row once", "Rows counted: 2").Has("km", 350)
	room.Restart()
	doubled := olga.Press(log, "Count there and back").Is(chat.Event, "each row there and back").Has("km", 700)
	olga.Press(log, "Count there and back").Is(chat.Error, "replaced")
	room.User("ana").Press(doubled, "Details").Is(chat.Error)
	wantPrivate(t, olga.Press(doubled, "Details")).Is(chat.Info, "“km” = distance")
	again := olga.Press(doubled, "Count one way").Has("km", 350)
	if n := lastingRosters(t, room); n != 1 {
		t.Errorf("%d rosters are stored", n)
	}

	// Another upload takes the place of the kept file.
	attach(olga, "event new Gala in Vienna", "list.csv", attendees)
	olga.Press(again, "Count there and back").Is(chat.Error, "send it again")
}

func TestAnImportWithEveryFaultFitsAPhone(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	file := "name,city,mode,people,status,score\n" + strings.Repeat("A,Xqzzyville,,1,,4\nB,Gothemburg,,1,,9\nC,Europe,,1,,2\nD,,,1,,7\nE,Brno,,lots,,7\n"+
		"F,Brno,train,1,cancelled,1\nG,Spain,,1,,3\nH,Brno,pogo stick,1,,5\nI,Graz,carpool,1,,8\nJ,Linz,bus,,,2\nK,Lisbon,walk,1,,6\n", 20)
	reply := attach(olga, "", "list.csv", file).Is(chat.Event, "Row 2 and 19 more like it", "Rows with other problems: 60", "add-ons: 20", "“score”")
	if lines := 1 + len(reply.Rows) + len(reply.Notes); lines > 17 {
		t.Errorf("%d lines:\n%s", lines, reply.Text)
	}
	olga.Press(reply, "Details").Is(chat.Info, "Row 12 and 19 more like it", "A shared car is taken to hold two")
}

func TestHotelNightsAreByTheRoomAndWhereTheyAreSpent(t *testing.T) {
	olga := bottest.New(t, bot.Config{}).User("olga")
	// DESNZ gives 10.4 kg for a room and night in the UK: two rooms, three nights.
	attach(olga, "", "trips.csv", "Product,From,To,Travellers,Nights,Rooms\nHotel,,London,4,3,2\nBicycle,Brno,Vyškov,1,,\n").
		Near("modes.0.kg_co2e", 62.4, loose)
}

// dying is a store whose replica is cut off after so many more commits.
type dying struct {
	store.Store
	left atomic.Int64
}

func (d *dying) Commit(ctx context.Context, space store.Space, change store.Change) error {
	if d.left.Add(-1) < 0 {
		return errors.New("cut off")
	}
	return d.Store.Commit(ctx, space, change)
}

func TestAnImportCutOffAtAnyWriteChangesNothing(t *testing.T) {
	s := &dying{Store: memstore.New()}
	s.left.Store(math.MaxInt64)
	room, olga, card := teamDay(t, bot.Config{Store: s})
	attach(olga, "", "list.csv", attendees)
	large := "city\n" + strings.Repeat("Brno\n", 2500)
	for writes := int64(0); ; writes++ {
		s.left.Store(writes)
		reply := attach(olga, "", "large.csv", large)
		s.left.Store(math.MaxInt64)
		if n := lastingRosters(t, room); n != 1 {
			t.Fatalf("cut off after %d writes, %d rosters are stored for good", writes, n)
		}
		if reply.Kind != chat.Error {
			break
		}
		reply.Is(chat.Error, "not saved")
		wantCard(t, room, card, "5 people")
		if rows, _ := exported(t, olga, "csv"); len(rows) != 3 {
			t.Fatalf("cut off after %d writes, the export has %d rows", writes, len(rows))
		}
	}
	wantCard(t, room, card, "2,500 people")
	if rows, _ := exported(t, olga, "csv"); len(rows) != 2500 {
		t.Errorf("the export has %d rows", len(rows))
	}
}

func TestAnExportImportsAgain(t *testing.T) {
	_, olga, _ := teamDay(t, bot.Config{})
	first := attach(olga, "", "list.csv", "city,state,country\nPortland,Maine,US\nPortland,Oregon,US\nBrno,,CZ\n").Has("counted", 3)
	want, _ := strconv.ParseFloat(string(first.Field("kg_co2e")), 64)
	attach(olga, "", "again.csv", string(olga.Say("event export").Files[0].Content)).Has("counted", 3).Has("kg_co2e", want)
}

func TestTheExportAddsUpToTheCard(t *testing.T) {
	room, olga, card := teamDay(t, bot.Config{})
	olga.Say("event export").Is(chat.Error, "Nobody is in")
	room.User("zoe").Say("event join car 33.3 km with 2 friends, 1 night")
	attach(olga, "", "list.csv", attendees)
	olga.Say("event export docx").Is(chat.Error, "docx")

	drawn, _, err := room.Bot.Redraw(t.Context(), *card.Card)
	if err != nil {
		t.Fatal(err)
	}
	var shown struct {
		Mass float64 `json:"kg_co2e"`
	}
	if figures, _ := drawn.Figures.MarshalJSON(); json.Unmarshal(figures, &shown) != nil || shown.Mass == 0 {
		t.Fatalf("the card's figures are %s", figures)
	}
	for _, format := range []string{"csv", "xlsx"} {
		rows, total := exported(t, olga, format)
		if len(rows) != 4 || !near(total, shown.Mass) {
			t.Fatalf("%s: %d rows of %v kg, and the card has %v kg", format, len(rows), total, shown.Mass)
		}
		if got := strings.Join(rows[0].Cells, "|"); !strings.Contains(got, "zoe") || !strings.Contains(got, "hotel night is not in the total") {
			t.Errorf("%s: %s", format, got)
		}
		if got := strings.Join(rows[2].Cells, "|"); !strings.HasPrefix(got, "3|Bo|1|") || !strings.Contains(got, "Not counted") {
			t.Errorf("%s: %s", format, got)
		}
	}
	if csv := olga.Say("event export").Files[0].Content; !bytes.Contains(csv, []byte("'=cmd")) {
		t.Errorf("a name could become a formula:\n%s", csv)
	}
}
