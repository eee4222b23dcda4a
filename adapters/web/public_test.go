package web_test

import (
	"bufio"
	"context"
	"net/http"
	"strings"
	"testing"

	"github.com/lindenbot/linden/adapters/web"
	"github.com/lindenbot/linden/bot"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/memstore"
	"github.com/lindenbot/linden/internal/test/bottest"
)

func TestTheLinksInChat(t *testing.T) {
	r := newRig(t)
	reply := r.olga.Say("event link").Is(chat.Info, publicURL+r.join, publicURL+r.join+"/live").Lacks(r.organiser)
	if got := scan(t, reply.Files[0].Content); got != publicURL+r.join {
		t.Errorf("the code leads to %s", got)
	}
	if shared := r.olga.Press(reply, "Share").Lacks(r.organiser); shared.Audience != chat.Everyone {
		t.Error("the guests' link was not shared")
	}
	if secret := r.olga.Say("event page").Is(chat.Info, publicURL+r.organiser); secret.Audience != chat.Confidential {
		t.Error("the organiser's link is not confidential")
	}
	for _, command := range []string{"event link", "event page"} {
		r.room.User("ana").Say(command).Is(chat.Error, "Only the organisers")
		without := bottest.New(t, bot.Config{Store: memstore.New()}).User("olga")
		without.Say("event new Gala in Brno")
		without.Say(command).Is(chat.Error, "LINDEN_PUBLIC_URL")
	}
}

func TestALinkGivesOnlyItsOwnRights(t *testing.T) {
	r := newRig(t)
	r.phone().post(r.join, "journey", "train 250 km", "name", "Ana")
	shown, stranger := r.phone().get(r.organiser), r.phone()
	stranger.get("/o/" + r.join[3:]).is(http.StatusNotFound)
	stranger.get("/e/" + r.organiser[3:]).is(http.StatusNotFound)
	for _, action := range []string{shown.button("Close the event"), shown.button("Export CSV"), shown.button("Replace the organiser"), "remove", "correct"} {
		stranger.post(r.join, "do", action, "entry", shown.entry("Ana"), "text", "online").is(http.StatusUnprocessableEntity).lacks("Ana", r.organiser)
	}
	r.holds(1, 20)

	// The organiser of one event is nothing in the rest of its space.
	other := r.room.User("ivo")
	other.Request.Channel = "elsewhere"
	card := other.Say("event new Gala in Brno")
	for _, action := range []string{"event:close:" + string(card.Card.ID) + ".", "c:t:space settings language de", "home", strings.Replace(shown.tool("add"), "add", "import", 1)} {
		stranger.post(r.organiser, "do", action).is(http.StatusUnprocessableEntity, "expired")
	}
	other.Say("event join Prague").Is(chat.Event)
}

func (r *rig) stored() (all string) {
	ctx := context.Background()
	if err := r.store.Tables(ctx, func(info store.TableInfo) error {
		return r.store.List(ctx, info.Space, info.Table, func(entry store.Entry) error {
			all += string(entry.Key.Table) + " " + string(entry.Value) + "\n"
			return nil
		})
	}); err != nil {
		r.t.Fatal(err)
	}
	return all
}

func TestLinksAreReplacedAndDeleted(t *testing.T) {
	r := newRig(t)
	guest, olga, old := r.phone(), r.phone(), *r
	guest.post(r.join, "journey", "train 250 km", "name", "Zdenka")
	shown := olga.get(r.organiser)
	olga.post(r.organiser, "do", shown.button("Replace the guests")).is(http.StatusOK, "new link").lacks(old.join)
	moved := olga.post(r.organiser, "do", shown.button("Replace the organiser")).is(http.StatusOK, "link is new")
	if r.readLinks(); moved.path != r.organiser {
		t.Errorf("the organiser is at %s, want %s", moved.path, r.organiser)
	}
	guest.get(r.join).is(http.StatusOK, "20.0 kg")

	question := olga.post(r.organiser, "do", shown.button("Delete the event"))
	olga.post(r.organiser, "do", question.button("Delete for good")).is(http.StatusOK, "is deleted")
	for _, path := range []string{old.join, old.organiser, r.join, r.organiser, r.join + "/live", r.join + "/totals.json", r.join + "/other"} {
		guest.get(path).is(http.StatusNotFound, "no event at this link")
	}
	guest.post(r.join, "journey", "Brno").is(http.StatusNotFound, "deleted")
	for _, trace := range []string{"links ", "event-links/", r.join, r.organiser, "Zdenka"} {
		if all := r.stored(); strings.Contains(all, trace) {
			t.Errorf("%q is still in:\n%s", trace, all)
		}
	}
}

func TestPostsFromOtherSitesAreRefused(t *testing.T) {
	r := newRig(t)
	closing := r.phone().get(r.organiser).button("Close the event")
	for _, header := range []http.Header{
		{"Origin": {"https://other.example"}}, {"Sec-Fetch-Site": {"cross-site"}, "Origin": {"null"}}, {"Sec-Fetch-Site": {"same-site"}}, {"Origin": {"null"}},
	} {
		other := r.phone()
		other.header = header
		other.post(r.organiser, "do", closing).is(http.StatusForbidden, "another site")
	}
	r.phone().get(r.organiser+"?do="+closing).is(http.StatusOK, "Close the event")
	proxied := r.phone()
	proxied.header.Set("Origin", publicURL)
	proxied.header.Set("X-Forwarded-Host", "other.example")
	proxied.post(r.organiser, "do", closing).is(http.StatusOK, "is closed", publicURL+r.join).lacks("other.example")
}

func TestUsersTextStaysTextAndNamesStayPrivate(t *testing.T) {
	r := newRig(t)
	const markup = `"><img src=x>`
	r.olga.Say("event rename Day " + markup)
	guest := r.phone()
	pages := []response{
		guest.post(r.join, "journey", markup),
		guest.post(r.join, "journey", "plane from Reykjavik", "name", "Zdenka"+markup),
		guest.get(r.organiser + "?find=%22%3E%3Cimg+src%3Dx%3E"),
		guest.upload(markup+".csv", "name,city\n<img src=x>,<img src=x>\n"),
		guest.get("/e/none"),
	}
	for _, path := range []string{"", "/live", "/totals.json"} {
		pages = append(pages, r.phone().get(r.join+path).is(http.StatusOK).lacks("Zdenka", "Reykjav", r.organiser))
	}
	for _, got := range pages {
		got.lacks("<img src=x", `src="http`)
		if policy := got.header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") ||
			got.header.Get("Referrer-Policy") != "no-referrer" || got.header.Get("Cache-Control") != "no-store" {
			t.Errorf("%s has the headers %v", got.path, got.header)
		}
	}
}

// watch opens a projector's stream, until the test ends.
func (r *rig) watch() (status int, lines *bufio.Scanner) {
	got, err := http.Get(r.server.URL + r.join + "/stream")
	if err != nil {
		r.t.Fatal(err)
	}
	r.t.Cleanup(func() { got.Body.Close() })
	return got.StatusCode, bufio.NewScanner(got.Body)
}

func await(t testing.TB, lines *bufio.Scanner, part string) {
	for lines.Scan() {
		if strings.Contains(lines.Text(), part) {
			return
		}
	}
	t.Errorf("the stream ended without %q", part)
}

func TestStreamsAreLimitedAndEndWithTheirLink(t *testing.T) {
	r := newRig(t)
	var streams []*bufio.Scanner
	for range 200 {
		_, lines := r.watch()
		streams = append(streams, lines)
	}
	if status, _ := r.watch(); status != http.StatusTooManyRequests {
		t.Errorf("one stream too many has status %d", status)
	}
	r.room.User("ana").Say("event join plane 1000 km")
	for _, lines := range streams {
		await(t, lines, "<b>560</b>")
	}
	olga := r.phone()
	olga.post(r.organiser, "do", olga.get(r.organiser).button("Replace the guests"))
	await(t, streams[0], "event: gone")
}

func TestThePublicAddressIsChecked(t *testing.T) {
	for address, local := range map[string]bool{
		"https://linden.example.org": false, "https://example.org/linden": false, "http://192.168.1.5:8080": false,
		"http://127.0.0.1:8080": true, "http://[::1]:80": true, "http://localhost": true, "http://0.0.0.0:8080": true,
	} {
		if adapter, err := web.New(web.Config{PublicURL: address}, nil); err != nil || adapter.Local() != local {
			t.Errorf("%s: %v, want local %v", address, err, local)
		}
	}
	for _, address := range []string{"", "linden.example.org", "ftp://example.org", "https://", "https://a:b@example.org", "https://example.org?x"} {
		if _, err := web.New(web.Config{PublicURL: address}, nil); err == nil {
			t.Errorf("%q was taken", address)
		}
	}
}
