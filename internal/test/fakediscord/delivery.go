package fakediscord

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"time"
)

// Types of interactions.
const commandRun, componentUsed, autocompletion, modalSubmitted = 2, 3, 4, 5

// The types of first response.
const (
	Message        = 4
	Deferred       = 5
	DeferredUpdate = 6
	Update         = 7
	Suggestions    = 8
	Modal          = 9
)

// Ack is an interaction's first response. A message has none.
type Ack struct {
	Type        int
	Suggestions []Suggestion
}

// Delivery is an interaction or a message. It can be sent more than once.
type Delivery struct {
	s *Server
	// err says why no user could have done this.
	err     error
	payload object
	user    User
	id      string
	// kind is the type of an interaction, and 0 for a message.
	kind   int
	source string

	sent     time.Time
	expired  bool
	ack      Ack
	acked    chan struct{}
	original string
	// made lists the messages that the token has posted, which alone it reaches by id.
	made      []string
	followUps int
}

// ID is that of the interaction or message.
func (d *Delivery) ID() string { return d.id }

// Body is the payload as it is sent.
func (d *Delivery) Body() []byte { return encode(d.payload) }

// Set changes a field of the payload.
func (d *Delivery) Set(field string, value any) *Delivery {
	d.payload[field] = value
	return d
}

// Expire ends the life of an interaction's token.
func (d *Delivery) Expire() {
	d.s.mu.Lock()
	defer d.s.mu.Unlock()
	d.expired = true
}

// Send delivers, once a connection is open for it, and waits for an
// interaction's first response.
func (d *Delivery) Send(ctx context.Context) (Ack, error) {
	if d.err != nil {
		return Ack{}, d.err
	}
	s := d.s
	s.mu.Lock()
	endpoint, deadline := s.endpoint, s.rules.Deadline
	if d.kind != 0 {
		s.tokens[tokenOf(d.id)] = d
	}
	s.mu.Unlock()
	var err error
	switch {
	case d.kind == 0:
		return Ack{}, s.dispatch(ctx, "MESSAGE_CREATE", d)
	case endpoint == "":
		err = s.dispatch(ctx, "INTERACTION_CREATE", d)
	default:
		err = d.post(ctx, endpoint)
	}
	if err != nil {
		return Ack{}, err
	}
	select {
	case <-d.acked:
		return d.ack, nil
	case <-time.After(deadline):
		return Ack{}, errors.New("the application did not respond")
	case <-ctx.Done():
		return Ack{}, ctx.Err()
	}
}

func tokenOf(id string) string { return "aW50ZXJhY3Rpb246" + id }

// Sign returns a request that Discord could have sent at a time.
func (s *Server) Sign(ctx context.Context, url string, body []byte, at time.Time) (*http.Request, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	stamp := strconv.FormatInt(at.Unix(), 10)
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("X-Signature-Timestamp", stamp)
	request.Header.Set("X-Signature-Ed25519", hex.EncodeToString(ed25519.Sign(s.key, append([]byte(stamp), body...))))
	return request, nil
}

func (d *Delivery) post(ctx context.Context, endpoint string) error {
	request, err := d.s.Sign(ctx, endpoint, d.Body(), time.Now())
	if err != nil {
		return err
	}
	d.s.mu.Lock()
	d.sent = time.Now()
	d.s.mu.Unlock()
	response, err := d.s.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	switch {
	case err != nil || response.StatusCode == http.StatusAccepted:
		return err
	case response.StatusCode != http.StatusOK || response.Header.Get("Content-Type") != "application/json":
		return fmt.Errorf("the endpoint answered %d: %s", response.StatusCode, body)
	}
	d.s.mu.Lock()
	defer d.s.mu.Unlock()
	if result := d.respond(body, nil); result.status != http.StatusNoContent && d.ack.Type == 0 {
		return fmt.Errorf("the response was refused: %v", result.body)
	}
	return nil
}

func (s *Server) callback(r request) answer {
	d := s.tokens[r.PathValue("token")]
	if d == nil || d.id != r.PathValue("id") {
		return failure(http.StatusNotFound, unknownInteraction)
	}
	return d.respond(r.body, r.files)
}

func (d *Delivery) respond(body []byte, files []File) answer {
	s := d.s
	switch {
	case d.ack.Type != 0:
		return failure(http.StatusBadRequest, acknowledged)
	case d.expired || time.Since(d.sent) > s.rules.Deadline:
		return failure(http.StatusNotFound, unknownInteraction)
	}
	var first struct {
		Type int             `json:"type"`
		Data json.RawMessage `json:"data"`
	}
	if err := errors.Join(json.Unmarshal(body, &first), s.validate(callbackSchema, body)); err != nil {
		return s.invalid("a first response", err.Error())
	}
	updates := first.Type == Update || first.Type == DeferredUpdate
	if (d.kind == autocompletion) != (first.Type == Suggestions) || updates && d.source == "" || first.Type == Modal && d.kind == modalSubmitted {
		return s.invalid("a first response", fmt.Sprintf("type %d cannot answer an interaction of type %d", first.Type, d.kind))
	}
	if problems := d.apply(first.Type, first.Data, files); len(problems) > 0 {
		return s.invalid("a first response", problems...)
	}
	d.ack.Type = first.Type
	close(d.acked)
	if s.rules.Forgetful && first.Type != Deferred {
		delete(s.tokens, tokenOf(d.id))
	}
	return answer{status: http.StatusNoContent}
}

func (d *Delivery) apply(kind int, data []byte, files []File) (problems []string) {
	s := d.s
	switch kind {
	case Suggestions:
		d.ack.Suggestions, problems = readSuggestions(data)
	case Modal:
		var form Post
		if form, problems = readModal(data); len(problems) == 0 {
			form.ID, form.Channel, form.OnlyFor, form.ReplyTo = s.newID(), d.user.channel(), d.user.ID, d.source
			form.carrier = d.user.Carrier
			s.posts = append(s.posts, form)
		}
	case DeferredUpdate:
		d.original = d.source
	case Deferred:
		m, _ := readMessage(data, nil)
		post := d.newPost(m)
		post.Loading, d.original, s.messages[post.ID] = true, post.ID, post
	case Message, Update:
		var m message
		if m, problems = readMessage(data, files); len(problems) > 0 {
			break
		}
		post := d.newPost(m)
		if source := s.messages[d.source]; kind == Update && source != nil {
			post = source
		}
		d.original = s.show(post, m).ID
	default:
		problems = []string{"the type is unknown"}
	}
	return problems
}

func (d *Delivery) newPost(m message) *Post {
	post := &Post{ID: d.s.newID(), Channel: d.user.channel(), Ephemeral: m.Flags&ephemeral != 0 || d.user.Gagged, carrier: d.user.Carrier}
	d.made = append(d.made, post.ID)
	if post.Ephemeral || d.user.Guild == "" && d.user.Carrier == "" {
		post.OnlyFor = d.user.ID
	}
	return post
}

func (s *Server) webhook(r request) answer {
	d := s.tokens[r.PathValue("token")]
	switch {
	case d == nil || d.ack.Type == 0:
		return failure(http.StatusNotFound, unknownWebhook)
	case d.expired:
		return failure(http.StatusUnauthorized, invalidToken)
	}
	id := r.PathValue("message")
	if id == "@original" {
		id = d.original
	} else if !slices.Contains(d.made, id) {
		id = ""
	}
	if r.Method != http.MethodPost {
		if s.messages[id] == nil {
			return failure(http.StatusNotFound, unknownMessage)
		}
		return s.alter(r, s.messages[id])
	}
	m, problems := readMessage(r.body, r.files)
	if len(problems) > 0 {
		return s.invalid(r.Pattern, problems...)
	}
	if placeholder := s.messages[d.original]; placeholder != nil && placeholder.Loading {
		s.breach("a follow-up filled the placeholder, whatever its flags")
		return ok(s.show(placeholder, m).object())
	}
	if d.followUps++; d.user.Carrier != "" && d.followUps > maxFollowUps {
		s.breach("a user's install allows %d follow-ups", maxFollowUps)
		return failure(http.StatusBadRequest, tooManyFollowUps)
	}
	return ok(s.show(d.newPost(m), m).object())
}
