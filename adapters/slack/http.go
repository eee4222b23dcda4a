package slack

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"

	sdk "github.com/slack-go/slack"
)

// maxBody leaves room for the largest view, 250 kB, when form-encoded.
const maxBody = 1 << 20

// ServeHTTP takes signed commands, events and interactions, all at one address.
// Without a signing secret it refuses them all. With a client id it also serves
// GET /slack/install, which leads to Slack, and /slack/oauth_redirect, the way back.
func (a *Adapter) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch browsing := a.oauth != nil && r.Method == http.MethodGet; {
	case r.Method == http.MethodPost:
		a.serveDelivery(w, r)
	case browsing && r.URL.Path == installPath:
		a.beginInstall(w, r)
	case browsing && r.URL.Path == redirectPath:
		a.finishInstall(w, r)
	default:
		w.Header().Set("Allow", http.MethodPost)
		http.Error(w, "only POST is allowed", http.StatusMethodNotAllowed)
	}
}

func (a *Adapter) serveDelivery(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if err != nil {
		status := http.StatusBadRequest
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			status = http.StatusRequestEntityTooLarge
		}
		http.Error(w, http.StatusText(status), status)
		return
	}
	var form url.Values
	isEvent := bytes.HasPrefix(bytes.TrimSpace(body), []byte("{"))
	if !isEvent {
		form, _ = url.ParseQuery(string(body)) // It leaves out a field that it cannot read.
	}
	acker := &httpAcker{w: w, request: r}
	switch {
	case form.Get("ssl_check") == "1":
		// It may be unsigned, so nothing else in it is acted on.
	case !isSigned(r.Header, body, a.config.SigningSecret):
		http.Error(w, "the signature is wrong or too old", http.StatusUnauthorized)
	case isEvent:
		a.onEvent(body, acker)
	case form.Has("payload"):
		a.onInteraction([]byte(form.Get("payload")), acker)
	default:
		a.onCommand(commandOf(form), acker)
	}
}

type httpAcker struct {
	w       http.ResponseWriter
	request *http.Request
	done    bool
}

// ack flushes a bare ack, so that the follow-up does not overtake it.
func (h *httpAcker) ack(payload []byte) bool {
	if h.done {
		return false
	}
	h.done = true
	h.w.Header().Set("Content-Length", strconv.Itoa(len(payload)))
	if payload == nil {
		_ = http.NewResponseController(h.w).Flush()
		return true
	}
	h.w.Header().Set("Content-Type", "application/json")
	_, err := h.w.Write(payload)
	return err == nil && h.request.Context().Err() == nil
}

// isSigned refuses a signature that is over five minutes old, and all of them
// if the secret is empty.
func isSigned(header http.Header, body []byte, secret string) bool {
	verifier, err := sdk.NewSecretsVerifier(header, secret)
	if err != nil {
		return false
	}
	_, err = verifier.Write(body)
	return err == nil && verifier.Ensure() == nil
}
