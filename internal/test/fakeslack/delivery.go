package fakeslack

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
)

// ErrLate reports that a delivery was not acknowledged in time.
var ErrLate = errors.New("fakeslack: no ack before the deadline")

// Kind is the type of a delivery, as Socket Mode names it.
type Kind string

// The kinds of delivery.
const (
	Command     Kind = "slash_commands"
	Event       Kind = "events_api"
	Interaction Kind = "interactive"
)

// Delivery is something that Slack has to tell the app. Sending it again is a retry.
type Delivery struct {
	// TS is the id of the user's message, if it is one.
	TS string

	server  *Server
	kind    Kind
	payload object
	err     error
	// twin is the message event that comes with a mention.
	twin *Delivery
	// unheard is set when the app's scopes or channels do not cover the event.
	unheard  bool
	attempts int
	// read takes in the ack's payload, under the lock.
	read func(payload []byte, ack *Ack)
}

// Ack is what the app answered at once.
type Ack struct {
	// Payload is empty for a bare acknowledgement.
	Payload []byte
	// Errors are those marked on a modal's fields, by input id.
	Errors map[string]string
	// Options are the suggestions for a select menu.
	Options []Option
}

// Raw makes a delivery of any JSON payload.
func (s *Server) Raw(kind Kind, payload []byte) *Delivery {
	d := &Delivery{server: s, kind: kind}
	d.err = json.Unmarshal(payload, &d.payload)
	return d
}

// Lose counts an attempt that never reached the app.
func (d *Delivery) Lose() *Delivery {
	d.server.change(func() { d.attempts++ })
	return d
}

// Send delivers and waits for the ack. Successive sends, of this delivery or
// any other, go to the app's connections or URLs in turn.
func (d *Delivery) Send(ctx context.Context) (Ack, error) {
	if d.err != nil || d.unheard {
		return Ack{}, d.err
	}
	if d.twin != nil {
		if _, err := d.twin.Send(ctx); err != nil {
			return Ack{}, err
		}
	}
	payload, err := d.transmit(ctx)
	ack := Ack{Payload: payload}
	d.server.change(func() {
		if errors.Is(err, ErrLate) {
			d.server.refuse("%s: %v", d.kind, err)
		}
		if len(payload) > 0 && d.read != nil {
			d.read(payload, &ack)
		}
	})
	return ack, err
}

func (d *Delivery) transmit(ctx context.Context) ([]byte, error) {
	var (
		s        = d.server.app.first
		target   string
		attempt  int
		deadline time.Duration
	)
	s.change(func() {
		attempt, deadline = d.attempts, s.deadline
		d.attempts++
		if len(s.targets) > 0 {
			s.turn++
			target = s.targets[s.turn%len(s.targets)]
		}
	})
	if target == "" {
		return s.overSocket(ctx, d, attempt, deadline)
	}
	return s.overHTTP(ctx, target, d, attempt, deadline)
}

func (s *Server) readCommandAck(to responseURL, payload []byte) {
	args, err := jsonArguments(payload)
	if err != nil {
		s.refuse("a command's ack: %v", err)
		return
	}
	s.respond("ack", to, args)
}

func (s *Server) readSubmissionAck(modal Post, payload []byte, ack *Ack) {
	var answer struct {
		Action string `json:"response_action"`
		Errors map[string]string
		View   json.RawMessage
	}
	_ = json.Unmarshal(payload, &answer)
	switch answer.Action {
	case "clear":
	case "errors":
		ack.Errors = answer.Errors
		for id, text := range answer.Errors {
			if _, err := modal.input(id); err != nil || text == "" {
				s.refuse("an error is empty or on the unknown field %q", id)
			}
		}
	case "update", "push":
		if post, valid := s.readView("ack", Modal, string(answer.View)); valid {
			s.replace(modal, post)
		}
	default:
		s.refuse("a submission's ack has response_action %q", answer.Action)
	}
}

func (s *Server) readSuggestionAck(payload []byte, ack *Ack) {
	var (
		answer node
		r      reader
	)
	if json.Unmarshal(payload, &answer) != nil || answer.Options == nil {
		r.fail("no list of options")
	}
	if ack.Options = r.options(answer.Options, 0); len(r.problems) > 0 {
		s.refuse("suggestions: %s", strings.Join(r.problems, "; "))
	}
}

func (p Post) input(id string) (Input, error) {
	for _, input := range p.Inputs {
		if input.ID == id {
			return input, nil
		}
	}
	return Input{}, fmt.Errorf("fakeslack: no input %q in %q", id, p.Text)
}
