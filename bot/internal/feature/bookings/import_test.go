package bookings_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/bottest"
)

// A train emits 0.04 kg a km, so the rows' 100, 200, 400… km tell every sum apart.
const (
	numbered = "Booking ref,Name,Department,Date,Mode,From,To,km,Status\n"
	plain    = "Date,Name,Mode,km\n"
)

func newTeam(t testing.TB) (*bottest.Room, *bottest.User) {
	room := bottest.New(t, bot.Config{})
	admin := room.User("admin")
	admin.Request.Admin = func(context.Context) bool { return true }
	return room, admin
}

func send(u *bottest.User, text, name, content string) bottest.Reply {
	file := chat.Attachment{
		Name: name, Size: int64(len(content)),
		Open: func(context.Context) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil },
	}
	return u.Send(func(r *chat.Request) {
		r.Text, r.Attachments = text, []chat.Attachment{file}
	})
}

func total(admin *bottest.User, period string) bottest.Reply {
	return admin.Say("team export csv " + period)
}

func TestLaterExports(t *testing.T) {
	const (
		out  = "R1,Ann,Ops,2025-01-31,train,Brno,Prague,200,OK\n"
		back = "R1,Ann,Ops,2025-02-02,train,Prague,Brno,200,OK\n"
		bob  = "R2,Bob,Ops,2025-01-20,train,Brno,Vienna,150,OK\n"
		ann  = "2025-01-10,Ann,train,100\n"
		cy   = "2025-01-20,Cy,train,400\n"
	)
	with := strings.NewReplacer
	for name, c := range map[string]struct {
		files []string
		km    float64
		last  string
	}{
		"the same file":             {[]string{numbered + out, numbered + out}, 200, "nothing changes"},
		"the same rows, reordered":  {[]string{numbered + out + bob, numbered + bob + out}, 350, "nothing changes"},
		"an overlap":                {[]string{numbered + bob + out, numbered + out + back}, 550, "New: 1 · Already there: 1"},
		"a booking's later leg":     {[]string{numbered + out, numbered + back}, 400, "New: 1"},
		"a corrected distance":      {[]string{numbered + out + bob, numbered + with("200", "250").Replace(out)}, 400, "Corrected: 1"},
		"a corrected date":          {[]string{numbered + out, numbered + with("01-31", "03-01").Replace(out)}, 200, "Corrected: 1"},
		"a corrected destination":   {[]string{numbered + out, numbered + with("Prague,200", "Olomouc,100").Replace(out)}, 100, "Corrected: 1"},
		"a corrected department":    {[]string{numbered + out, numbered + with("Ops", "Sales").Replace(out)}, 200, "Corrected: 1"},
		"a corrected name":          {[]string{numbered + out + bob, numbered + out + with("Bob", "Robert").Replace(bob)}, 350, "Corrected: 1"},
		"the old file once more":    {[]string{numbered + out, numbered + with("200", "250").Replace(out), numbered + out}, 250, "nothing changes"},
		"a real repeat":             {[]string{plain + ann + ann, plain + ann + ann + ann + cy}, 700, "New: 2 · Already there: 2"},
		"a ticket listed twice":     {[]string{numbered + out + out}, 200, "New: 1"},
		"no numbers, one corrected": {[]string{plain + ann + cy, plain + with("100", "120").Replace(ann) + cy}, 520, "Corrected: 1"},
		"no numbers, one moved":     {[]string{plain + ann + cy, plain + with("01-10", "01-09").Replace(ann) + "2025-01-10,Di,train,200\n" + cy}, 700, "Corrected: 1"},
		"another file of that day":  {[]string{plain + ann, plain + with("100", "200").Replace(ann)}, 300, "New: 1"},
		"the same trip next week":   {[]string{plain + ann + cy, plain + cy + with("01-10", "01-27").Replace(ann)}, 600, "New: 1"},
		"a later cancellation":      {[]string{numbered + out + bob, numbered + with("OK", "Cancelled").Replace(out) + bob}, 150, "Earlier entries refunded: 1"},
		"a later refund":            {[]string{numbered + out + back, numbered + with("OK", "Refund", "01-31", "03-15").Replace(out) + bob}, 350, "refunded: 1"},
		"a refund by number alone":  {[]string{numbered + out + back + bob, numbered + "R1,,,2025-03-15,,,,,Refund\n" + bob}, 150, "refunded: 2"},
		"a refunded fee":            {[]string{numbered + out, numbered + "R1,Ann,Ops,2025-03-15,Baggage fee,,,,Refund\n" + bob}, 350, "New: 1"},
		"a refunded ticket again":   {[]string{numbered + out, numbered + with("OK", "Refund").Replace(out) + bob, numbered + bob + out}, 150, "nothing changes"},
		"a survey answered anew": {[]string{
			"Name,Mode,km,Days a week,Year\nAnn,train,10,5,2025\n", "Name,Mode,km,Days a week,Year\nAnn,train,10,2,2025\n",
		}, 10 * 2 * 2 * 46, "Corrected: 1"},
	} {
		t.Run(name, func(t *testing.T) {
			_, admin := newTeam(t)
			var last bottest.Reply
			for i, file := range c.files {
				last = send(admin, "team import", string(rune('a'+i))+".csv", file)
			}
			last.Is(last.Kind, c.last)
			total(admin, "2025").Has("km", c.km).Has("kg_co2e", c.km*0.04)
		})
	}
}

func TestUndoingAnImportBringsBackWhatItChanged(t *testing.T) {
	_, admin := newTeam(t)
	first := send(admin, "team import", "jan.csv", numbered+"R1,Ann,Ops,2025-01-10,train,,,100,OK\nR2,Bob,Ops,2025-01-20,train,,,200,OK\nR3,Cy,Ops,2025-01-21,train,,,400,OK\n")
	feb := numbered + "R1,Ann,Ops,2025-01-10,train,,,800,OK\nR2,Bob,Ops,2025-01-20,train,,,200,Refunded\nR3,Cy,Ops,2025-01-21,train,,,400,OK\n"
	send(admin, "team import", "feb.csv", feb)
	total(admin, "2025").Has("km", 1200)
	admin.Press(admin.Say("team undo"), "feb.csv").Is(chat.Info, "“feb.csv” is undone")
	total(admin, "2025").Has("km", 700)

	send(admin, "team import", "feb.csv", feb)
	admin.Press(first, "Undo import").Is(chat.Info, "jan.csv")
	total(admin, "2025").Has("km", 1200)
	admin.Press(first, "Undo import").Is(chat.Error)
}

func TestOnlyAdminsImportUndoAndSeeRows(t *testing.T) {
	room, admin := newTeam(t)
	member, file := room.User("member"), numbered+"R1,Ann,Ops,2025-01-10,train,Brno,Prague,200,OK\nR2,Bob,Ops,2025-01-11,train,Xqzzy,Prague,,OK\n"
	imported := send(admin, "team import", "a.csv", file)
	for _, reply := range []bottest.Reply{imported, admin.Press(imported, "Details").Is(chat.Info, "Row 3", "Xqzzy", "“Department” = department"), admin.Say("team export 2025")} {
		if reply.Audience != chat.Confidential {
			t.Errorf("this is not private:\n%s", reply.Text)
		}
	}
	for _, reply := range []bottest.Reply{
		send(member, "team import", "b.csv", file), member.Say("team export 2025"), member.Say("team undo"), member.Press(imported, "Undo import"), member.Press(imported, "Details"),
	} {
		reply.Is(chat.Error, "Only admins")
	}
	total(admin, "2025").Has("km", 200)
}

func TestAFileWithNoWordsGoesWhereItBelongs(t *testing.T) {
	room, admin := newTeam(t)
	bookings := numbered + "R1,Ann,Ops,2025-01-10,train,Brno,Prague,200,OK\n"
	send(admin, "", "a.csv", bookings).Is(chat.Ledger, "`event import`")
	send(admin, "", "b.csv", "Name,Mode,km,Days a week\nAnn,train,10,5\n").Is(chat.Ledger, "commuting survey")
	send(admin, "", "c.csv", "Name,Department,Order date,Ticket ID,City\nAnn,Ops,2025-01-10,T1,Brno\nBob,IT,2025-01-11,T2,Vienna\n").Is(chat.Question).Lacks("Imported")
	send(room.User("member"), "", "d.csv", bookings).Is(chat.Event)
}

func TestBadFilesAndWordsAreRefused(t *testing.T) {
	_, admin := newTeam(t)
	admin.Say("team import").Is(chat.Error, "Attach")
	admin.Say("team undo").Is(chat.Error, "no such import")
	send(admin, "team import", "a.pdf", "%PDF-1.4").Is(chat.Error, "PDF")
	send(admin, "team import bananas", "a.csv", plain+"2025-01-10,Ann,train,100\n").Is(chat.Error, "“bananas”")
	send(admin, "team import", "a.csv", "Date,Name,Category,Description,Amount\n2025-01-10,Ann,Airfare,Client visit,310\n").Is(chat.Error, "No row", "don’t count from prices")
	send(admin, "team import return", "a.csv", plain+"2025-01-10,Ann,train,100\n").Has("km", 200)
}

func TestAnOverlapDoesNotBringAForgottenNameBack(t *testing.T) {
	room, admin := newTeam(t)
	row := "R1,Ann Lee,Ops,2025-01-10,train,Brno,Prague,200,OK\n"
	send(admin, "team import", "a.csv", numbered+row)
	ann := room.User("ann")
	ann.Request.UserName = "Ann Lee"
	ann.Say("forget me")
	ann.Say("yes")
	send(admin, "team import", "b.csv", numbered+row+"R2,Bob,Ops,2025-01-11,train,Brno,Prague,200,OK\n").Is(chat.Ledger, "New: 1 · Already there: 1")
	if rows := total(admin, "2025").Has("km", 400).Files[0].Content; strings.Contains(string(rows), "Ann") {
		t.Errorf("the name is back:\n%s", rows)
	}
}

func TestATripThatWasLoggedByHandIsFlagged(t *testing.T) {
	room, admin := newTeam(t)
	ann := room.User("ann")
	ann.Request.UserName = "Ann Lee"
	ann.Say("log fly London to Lisbon on 10 January 2025 for work").Is(chat.Question)
	ann.Say("yes")
	ann.Say("log train 300 km on 12 March 2025")
	file := "Date,Name,Mode,From,To,km\n2025-01-10,LEE/ANN MS,air,LHR,LIS,\n2025-01-10,Bob,air,LHR,LIS,\n2025-03-12,Ann Lee,train,,,300\n"
	send(admin, "team import", "a.csv", file).Is(chat.Ledger, "counted twice: 1", "LEE/ANN (10 Jan 2025)").Has("also_logged.0", 2)
	if rows := string(total(admin, "2025").Files[0].Content); strings.Count(rows, "may also be logged by hand") != 1 {
		t.Errorf("one row should be flagged:\n%s", rows)
	}
}

func TestTheWayBackOfALoggedReturnTripIsFlagged(t *testing.T) {
	_, admin := newTeam(t)
	admin.Request.UserName = "Ann Lee"
	admin.Say("log fly London to Lisbon return on 10 January 2025")
	admin.Say("me edit 1 for work").Is(chat.Info, "· work")
	file := "Date,Name,Mode,From,To\n2025-01-10,Ann Lee,air,LHR,LIS\n2025-01-15,Ann Lee,air,LIS,LHR\n2025-01-20,Ann Lee,air,LHR,LIS\n2025-03-01,Ann Lee,air,LIS,LHR\n"
	send(admin, "team import", "a.csv", file).Is(chat.Ledger, "counted twice: 2").Has("also_logged.1", 3)
}

func TestARefundFindsItsSumHoweverItIsWritten(t *testing.T) {
	for sums, km := range map[string]float64{"1000|(1,000.00)": 100, "99.5|-99.50": 100, "1.200,00 €|-1200": 100, "1000|-10.00": 300, "120|-12.0": 300} {
		_, admin := newTeam(t)
		paid, back, _ := strings.Cut(sums, "|")
		send(admin, "team import", "a.csv", "Date;Name;Mode;km;Fare\n2025-01-10;Ann;train;200;"+paid+"\n2025-01-10;Ann;train;200;"+back+"\n2025-01-11;Bob;train;100;5\n").Has("km", km)
	}
}

func TestAStayIsReadFromItsDescription(t *testing.T) {
	for typed, kg := range map[string]float64{"2 nights Paris": 2 * 6.7, "Hotel Bristol Berlin - 3 nights": 3 * 13.2, "1 night in New York": 16.1, "Hilton 2 nights": 0} {
		_, admin := newTeam(t)
		send(admin, "team import", "a.csv", "Employee,Date,Expense Type,Description,km\nAnn,2025-01-10,Hotel,"+typed+",\nBob,2025-01-10,Taxi,Airport,10\n").Has("categories.hotel", kg)
	}
}

func TestASecondAnswerToASurveyIsFlagged(t *testing.T) {
	_, admin := newTeam(t)
	file := "Email,Mode,Distance km,Days per week\na@x.org,car,10,5\nb@x.org,car,10,3\nb@x.org,bus,10,2\na@x.org,car,12,5\n"
	send(admin, "team import", "a.csv", file).Is(chat.Ledger, "counted too: 1 (row 5)")
}
