package fakeslack

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"
)

// DeliverTo sends deliveries by signed HTTP to these request URLs in turn. With
// none, as at first, they go by Socket Mode.
func (s *Server) DeliverTo(urls ...string) { s.change(func() { s.targets = urls }) }

// Sign sets the headers that prove a body came from Slack at a given time.
func Sign(header http.Header, secret string, at time.Time, body []byte) {
	stamp := strconv.FormatInt(at.Unix(), 10)
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte("v0:" + stamp + ":"))
	mac.Write(body)
	header.Set("X-Slack-Request-Timestamp", stamp)
	header.Set("X-Slack-Signature", "v0="+hex.EncodeToString(mac.Sum(nil)))
}

func (d *Delivery) httpBody() (body []byte, contentType string) {
	form := url.Values{}
	switch d.kind {
	case Event:
		return encode(d.payload), "application/json"
	case Interaction:
		form.Set("payload", string(encode(d.payload)))
	case Command:
		for name, value := range d.payload {
			form.Set(name, fmt.Sprint(value))
		}
	}
	return []byte(form.Encode()), "application/x-www-form-urlencoded"
}

func (s *Server) overHTTP(ctx context.Context, target string, d *Delivery, attempt int, deadline time.Duration) ([]byte, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, deadline, ErrLate)
	defer cancel()
	body, contentType := d.httpBody()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, target, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", contentType)
	if attempt > 0 {
		request.Header.Set("X-Slack-Retry-Num", strconv.Itoa(attempt))
		request.Header.Set("X-Slack-Retry-Reason", "http_timeout")
	}
	Sign(request.Header, SigningSecret, time.Now(), body)
	response, err := s.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	switch {
	case err != nil:
		return nil, err
	case response.StatusCode != http.StatusOK:
		return nil, fmt.Errorf("fakeslack: the app answered %s", response.Status)
	case len(answer) > 0 && d.kind != Event && response.Header.Get("Content-Type") != "application/json":
		return nil, errors.New("fakeslack: the app's answer is not marked as JSON")
	}
	return answer, nil
}
