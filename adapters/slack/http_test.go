package slack

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/reference"
)

const commandBody = "team_id=T1&channel_id=C1&user_id=UANA&command=%2Fcarbon&text=train+Brno+to+Prague&trigger_id=1.2.3"

func signed(body, secret string, age time.Duration) *http.Request {
	request := httptest.NewRequest(http.MethodPost, "/slack/events", strings.NewReader(body))
	fakeslack.Sign(request.Header, secret, time.Now().Add(-age), []byte(body))
	return request
}

func serve(handler http.Handler, request *http.Request) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	return response
}

func TestOnlyAFreshSignedPostIsActedOn(t *testing.T) {
	r := newRig(t, signedHTTP)
	adapter := r.script(echo)
	const secret = fakeslack.SigningSecret
	altered := signed(commandBody+"4", secret, 0)
	altered.Header = signed(commandBody, secret, 0).Header
	unsigned := func(method, body string) *http.Request {
		return httptest.NewRequest(method, "/", strings.NewReader(body))
	}
	for name, c := range map[string]struct {
		request *http.Request
		status  int
	}{
		"unsigned":          {unsigned(http.MethodPost, commandBody), 401},
		"unsigned event":    {unsigned(http.MethodPost, `{"type":"url_verification","challenge":"x"}`), 401},
		"another secret":    {signed(commandBody, "other", 0), 401},
		"altered":           {altered, 401},
		"old":               {signed(commandBody, secret, 6*time.Minute), 401},
		"from the future":   {signed(commandBody, secret, -6*time.Minute), 401},
		"too large":         {signed(commandBody+strings.Repeat("x", maxBody), secret, 0), 413},
		"GET":               {unsigned(http.MethodGet, ""), 405},
		"certificate check": {unsigned(http.MethodPost, commandBody+"&ssl_check=1"), 200},
		"empty":             {signed("", secret, 0), 200},
		"broken event":      {signed(`{"event":`, secret, 0), 200},
		"broken payload":    {signed("payload=%7B%zz", secret, 0), 200},
	} {
		if got := serve(adapter, c.request).Code; got != c.status {
			t.Errorf("%s: status %d, want %d", name, got, c.status)
		}
	}
	equal(t, len(r.bot.Requests()), 0)
	equal(t, strings.Contains(serve(adapter, signed(commandBody, secret, 4*time.Minute)).Body.String(), "heard train Brno to Prague"), true)
}

func TestWithoutASecretEveryRequestIsRefused(t *testing.T) {
	r := newRig(t, socketMode)
	equal(t, serve(r.script(echo), signed(commandBody, "", 0)).Code, http.StatusUnauthorized)
}

func TestTheURLChallengeIsEchoed(t *testing.T) {
	r := newRig(t, signedHTTP)
	r.script(echo)
	ack := r.send(r.Raw(fakeslack.Event, []byte(`{"type":"url_verification","challenge":"3eZbrw"}`)))
	equal(t, string(ack.Payload), `{"challenge":"3eZbrw"}`)
}

func TestSlacksOwnExampleOfASignatureVerifies(t *testing.T) {
	var example struct {
		Secret                     string `json:"example_signing_secret"`
		Timestamp, Body, Signature string
	}
	if err := json.Unmarshal(reference.Read(t, "specs/slack/signature_vector.json"), &example); err != nil {
		t.Fatal(err)
	}
	seconds, _ := strconv.ParseInt(example.Timestamp, 10, 64)
	header := http.Header{"X-Slack-Request-Timestamp": {example.Timestamp}, "X-Slack-Signature": {example.Signature}}
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Until(time.Unix(seconds, 0)))
		equal(t, isSigned(header, []byte(example.Body), example.Secret), true)
	})
}
