package discord

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/test/fakediscord"
	"github.com/lindenbot/linden/internal/test/reference"
)

func (r *rig) postTo(p replica, body []byte, at time.Time, tamper func(*http.Request)) (int, string) {
	r.t.Helper()
	request, err := r.Sign(r.t.Context(), p.url, body, at)
	if err != nil {
		r.t.Fatal(err)
	}
	if tamper != nil {
		tamper(request)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		r.t.Fatal(err)
	}
	defer response.Body.Close()
	answer, _ := io.ReadAll(response.Body)
	return response.StatusCode, strings.TrimSpace(string(answer))
}

func TestOnlySignedRequestsAreServed(t *testing.T) {
	r := newRig(t)
	r.signed = true
	bot := echo()
	p, now, ping := r.start(bot, inTime, withoutToken), time.Now(), []byte(`{"type":1}`)
	_, pong := r.postTo(p, ping, now, nil)
	is(t, "the answer to a ping", pong, `{"type":1}`)

	header := func(name, value string) func(*http.Request) {
		return func(r *http.Request) { r.Header.Set(name, value) }
	}
	for name, c := range map[string]struct {
		body   []byte
		at     time.Time
		tamper func(*http.Request)
		want   int
	}{
		"no signature":    {ping, now, header("X-Signature-Ed25519", ""), http.StatusUnauthorized},
		"short signature": {ping, now, header("X-Signature-Ed25519", "abcd"), http.StatusUnauthorized},
		"no timestamp":    {ping, now, header("X-Signature-Timestamp", ""), http.StatusUnauthorized},
		"other body":      {ping, now, func(r *http.Request) { r.Body = io.NopCloser(strings.NewReader(`{"type":2}`)) }, http.StatusUnauthorized},
		"old":             {r.ana.Ask("a").Body(), now.Add(-time.Hour), nil, http.StatusUnauthorized},
		"from the future": {ping, now.Add(time.Hour), nil, http.StatusUnauthorized},
		"huge":            {bytes.Repeat([]byte(" "), maxBody+1), now, nil, http.StatusRequestEntityTooLarge},
		"not JSON":        {[]byte("{"), now, nil, http.StatusBadRequest},
		"unknown type":    {r.ana.Ask("a").Set("type", 99).Body(), now, nil, http.StatusAccepted},
		"GET":             {ping, now, func(r *http.Request) { r.Method = http.MethodGet }, http.StatusMethodNotAllowed},
	} {
		status, _ := r.postTo(p, c.body, c.at, c.tamper)
		is(t, name, status, c.want)
	}
	is(t, "the requests that reached the bot", len(bot.Requests()), 0)
}

func TestWithoutAPublicKeyNothingIsServedOverHTTP(t *testing.T) {
	r := newRig(t)
	status, _ := r.postTo(r.start(echo(), inTime), []byte(`{"type":1}`), time.Now(), nil)
	is(t, "the status", status, http.StatusUnauthorized)
}

func TestHTTPNeedsNoBotToken(t *testing.T) {
	r := newRig(t)
	r.signed = true
	p := r.start(script(map[string]chat.Reply{"a": info("a"), "b": with(info("b"), func(r *chat.Reply) { r.Files = []chat.File{chart} })}), inTime, withoutToken)
	r.do(p, r.ana.Ask("a"))
	r.do(p, r.ana.Ask("b"))
	r.shows("private: a", "private: b")
	is(t, "Run", receive(t, p.ended), nil)
}

// The samples are fragments, so each is set into an interaction that the fake awaits.
func TestDiscordsSamplePayloadsAreAnswered(t *testing.T) {
	samples, err := filepath.Glob(reference.Path(t, "specs/discord/payloads/*.json"))
	if err != nil || len(samples) == 0 {
		t.Fatal("no samples:", err)
	}
	onBoth(t, func(t *testing.T, r *rig) {
		bot := echo()
		p := r.start(bot, inTime)
		for _, name := range samples {
			body, err := os.ReadFile(name)
			var sample map[string]json.RawMessage
			if err != nil || json.Unmarshal(body, &sample) != nil {
				t.Fatal(name, err)
			}
			status, _ := r.postTo(p, body, time.Now(), nil)
			is(t, name+" fails as it is", status >= http.StatusInternalServerError, false)

			delivery, want := r.ana.Ask(""), fakediscord.Message
			if string(sample["type"]) == "4" {
				delivery, want = r.ana.Type("compare", "from", ""), fakediscord.Suggestions
			}
			for field, value := range sample {
				if field != "id" && field != "token" && field != "application_id" {
					delivery.Set(field, value)
				}
			}
			is(t, name, r.send(delivery).Type, want)
			if strings.HasSuffix(name, "modal_submit_type4.json") {
				is(t, "the typed value", strings.HasPrefix(bot.Last().Values["game_feedback"], "The recent changes"), true)
			}
		}
	})
}
