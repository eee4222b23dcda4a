package web_test

import (
	"bytes"
	"fmt"
	"mime/multipart"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

func (p *phone) upload(name, content string) response {
	p.t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	_ = form.WriteField("do", "upload")
	file, _ := form.CreateFormFile("roster", name)
	_, _ = file.Write([]byte(content))
	_ = form.Close()
	return p.do(http.MethodPost, p.organiser, form.FormDataContentType(), &body)
}

// entry returns the key of the entry that is listed under a name.
func (r response) entry(name string) string {
	r.t.Helper()
	return r.find(`(?s)class="who">(?:<bdi>)?` + regexp.QuoteMeta(name) + `.*?name="entry" value="([^"]+)"`)
}

func TestTheOrganiserCorrectsAndRemovesAnyEntry(t *testing.T) {
	r := newRig(t)
	guest, member, olga := r.phone(), r.room.User("ana"), r.phone()
	guest.post(r.join, "journey", "plane 1000 km")
	member.Request.UserName = "Ana"
	member.Say("event join plane 1000 km")
	listed := olga.upload("list.csv", "name,mode,km one way\nYusuf,plane,1000\nZoe,car,100\n").is(http.StatusOK, "list.csv")
	r.holds(4, 3*560+32.8)
	for _, name := range []string{"Web guest", "Ana", "Yusuf"} {
		olga.post(r.organiser, "do", "correct", "entry", listed.entry(name), "text", "train 250 km").is(http.StatusOK)
	}
	r.holds(4, 3*20+32.8)
	guest.get(r.join).is(http.StatusOK, "20.0 kg")
	olga.post(r.organiser, "do", "correct", "entry", listed.entry("Ana"), "text", "car -5 km").is(http.StatusUnprocessableEntity).find(`value="(car -5 km)"`)
	member.Say("event leave").Is(chat.Info, "no longer")
	for _, name := range []string{"Web guest", "Zoe"} {
		olga.post(r.organiser, "do", "remove", "entry", listed.entry(name)).is(http.StatusOK)
	}
	if got := r.totals().Mass; got != 20 {
		t.Errorf("%v kg are left, want 20", got)
	}
	olga.post(r.organiser, "do", listed.button("Remove the roster")).is(http.StatusOK, "No entries")
}

func TestACorrectedGroupKeepsItsSizeUnlessToldAnother(t *testing.T) {
	r := newRig(t)
	r.olga.Say("event add 9 people: plane 1000 km")
	olga := r.phone()
	group := olga.get(r.organiser).entry("Guest 1")
	olga.post(r.organiser, "do", "correct", "entry", group, "text", "train 250 km")
	r.holds(9, 180)
	olga.post(r.organiser, "do", "correct", "entry", group, "text", "12 people: train 250 km")
	r.holds(12, 240)
}

func TestOneAnswerFixesEveryRowLikeIt(t *testing.T) {
	r := newRig(t)
	olga := r.phone()
	listed := olga.upload("list.csv", "name,city\nA,Springfield\nB,springfield\nC,Brno\n").is(http.StatusOK, "2 people of the 3 listed are missing")
	question := olga.post(r.organiser, "do", listed.button("Fix the rows")).is(http.StatusOK, "Springfield")
	olga.post(r.organiser, "do", question.button("Springfield, Illinois")).is(http.StatusOK).lacks("missing from the total")
	olga.upload("big.csv", strings.Repeat("Brno\n", 2_200_000)).is(http.StatusRequestEntityTooLarge, "10 MB")
	olga.post(r.organiser, "do", "upload").is(http.StatusUnprocessableEntity, "Choose a file")
}

func TestTheOrganisersQuestions(t *testing.T) {
	r := newRig(t)
	olga := r.phone()
	shown := olga.get(r.organiser)
	for _, entry := range []string{"A: plane 1000 km", "B: train 250 km", "C: car 100 km", "1 person: train 500 km"} {
		for range 2 {
			olga.post(r.organiser, "do", shown.tool("add"), "text", entry, "once", "same").is(http.StatusOK)
		}
	}
	r.holds(4, 652.8)
	olga.post(r.organiser, "do", shown.tool("price"), "text", "25 EUR per tonne").is(http.StatusOK, "16.32 EUR")
	olga.post(r.organiser, "do", shown.tool("expect"), "text", "10").is(http.StatusOK, "1.63 t")
	olga.post(r.organiser, "do", shown.tool("whatif"), "text", "25% online").is(http.StatusOK, "92.8 kg")
	olga.post(r.organiser, "do", shown.tool("expect"), "text", "lots").is(http.StatusUnprocessableEntity).find(`value="(lots)"`)
	olga.post(r.organiser, "do", shown.tool("expect"), "text", "").is(http.StatusOK, "Your answer")
	olga.post(r.organiser, "do", "answer", "text", "-5").is(http.StatusUnprocessableEntity).find(`id="answer" name="text" value="(-5)"`)
	olga.post(r.organiser, "do", "answer", "text", "20").is(http.StatusOK, "3.26 t")
	r.phone().get(r.join+"/totals.json").lacks("EUR", "cost")

	for label, start := range map[string]string{"Export CSV": "\ufeff", "Export for Excel": "PK"} {
		got := olga.post(r.organiser, "do", shown.button(label))
		if !strings.HasPrefix(got.html, start) || !strings.HasPrefix(got.header.Get("Content-Disposition"), "attachment; filename=linden-team-day") {
			t.Errorf("%s gave %.20q as %v", label, got.html, got.header)
		}
	}
	if got := olga.post(r.organiser, "do", shown.find(`value="(event:export:[^"]*pdf)"`)); !strings.HasPrefix(got.html, "%PDF") {
		t.Errorf("the report is %.20q", got.html)
	}
	olga.post(r.organiser, "do", shown.find(`value="(event:export:[^"]*png)"`)).find(`href="data:image/png;base64,[^"]+" download="([^"]+png)"`)

	closed := olga.post(r.organiser, "do", shown.button("Close the event")).is(http.StatusOK, "is closed")
	r.phone().get(r.join+"/live").is(http.StatusOK, "Thank you").lacks("Scan to")
	olga.post(r.organiser, "do", closed.button("Reopen")).is(http.StatusOK, "is open")
}

func TestEveryExampleAndPresentValueWorksWhenSent(t *testing.T) {
	for _, tag := range lang.Languages() {
		r := newRig(t)
		r.olga.Say("event add 5 people from Berlin")
		olga, address := r.phone(), r.organiser+"?lang="+string(tag)
		for _, verb := range []string{"add", "price", "expect", "rename", "whatif", "hubs", "venues"} {
			action := olga.get(address).tool(verb)
			got := olga.post(address, "do", action, "text", lang.For(tag).String(lang.Key("web.tool."+verb+".example"))).is(http.StatusOK).lacks(`id="answer"`)
			if present := got.find(`id="` + action + `" name="text" value="([^"]*)"`); present != "" {
				olga.post(address, "do", action, "text", present).is(http.StatusOK).find(`id="` + action + `" name="text" value="(` + regexp.QuoteMeta(present) + `)"`)
			}
		}
		olga.post(address, "do", "correct", "entry", olga.get(address).entry("Guest 1"), "text", lang.For(tag).String("web.entries.example")).is(http.StatusOK).lacks(`id="answer"`)
	}
}

func TestTheListIsSearchedAndPaged(t *testing.T) {
	r := newRig(t)
	roster := "name,city\nŽofie,Graz\n"
	for i := range 59 {
		roster += fmt.Sprintf("P%d,Berlin\n", i)
	}
	olga := r.phone()
	olga.upload("list.csv", roster).is(http.StatusOK, "1–25 of 60").lacks("Žofie")
	olga.get(r.organiser+"?sheet=99").is(http.StatusOK, "51–60 of 60", "Žofie")
	olga.get(r.organiser+"?find=zof").is(http.StatusOK, "Žofie").lacks(">P1<")
	olga.get(r.organiser+"?find=graz").is(http.StatusOK, "Žofie").lacks(">P1<")
}
