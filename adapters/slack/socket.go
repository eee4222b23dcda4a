package slack

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	sdk "github.com/slack-go/slack"
	"github.com/slack-go/slack/socketmode"
)

const (
	// connections is two because the SDK closes one before it dials the next,
	// and Slack drops what it has no connection for.
	connections = 2
	ackDeadline = 3 * time.Second
	// flushTime is left for the SDK to write an ack, which it does not confirm.
	flushTime = 250 * time.Millisecond
)

// socket is one connection, through all its reconnections.
type socket struct {
	*Adapter
	client *socketmode.Client
	open   bool
	// generation counts the dials.
	generation atomic.Int64
	unacked    atomic.Int64
	// lastAck is in Unix nanoseconds.
	lastAck atomic.Int64
}

func (s *socket) run(ctx context.Context) error {
	live, hangUp := context.WithCancelCause(context.WithoutCancel(ctx))
	var running sync.WaitGroup
	defer running.Wait()
	defer s.setOpen(false)
	running.Go(func() { hangUp(s.client.RunContext(live)) })
	running.Go(func() {
		select {
		case <-ctx.Done():
			s.settle()
			hangUp(nil)
		case <-live.Done():
		}
	})
	// This loop never blocks: while it does, the SDK answers no pings.
	for {
		select {
		case event := <-s.client.Events:
			if err := s.onSocketEvent(live, event); err != nil {
				hangUp(err)
			}
		case <-live.Done():
			if ctx.Err() != nil {
				return nil
			}
			return fmt.Errorf("slack: SLACK_APP_TOKEN was refused (%s); `linden doctor` says how to mend it", s.redact(context.Cause(live)))
		}
	}
}

// settle waits for a moment when every ack has been written, or until the
// acks that were due are too late anyway.
func (s *socket) settle() {
	for end := time.Now().Add(ackDeadline); time.Now().Before(end); time.Sleep(flushTime / 10) {
		if s.unacked.Load() == 0 && time.Since(time.Unix(0, s.lastAck.Load())) > flushTime {
			return
		}
	}
}

func (s *socket) setOpen(open bool) {
	switch {
	case open && !s.open:
		s.sockets.Add(1)
	case s.open && !open:
		s.sockets.Add(-1)
	}
	s.open = open
}

// onSocketEvent returns an error that no reconnection would mend.
func (s *socket) onSocketEvent(live context.Context, event socketmode.Event) error {
	switch data := event.Data.(type) {
	case *sdk.ConnectingEvent:
		s.generation.Add(1)
		s.setOpen(false)
	case *socketmode.ConnectedEvent:
		s.setOpen(true)
		s.log.Info("connected by Socket Mode")
	case *sdk.ConnectionErrorEvent:
		if hasCode(data.ErrorObj, socketBarred...) || hasCode(data.ErrorObj, "not_allowed_token_type", "missing_scope", "token_expired") {
			return data.ErrorObj
		}
		s.warn("could not connect by Socket Mode", data.ErrorObj)
	case *socketmode.ErrorWriteFailed:
		s.warn("an ack was not sent", data.Cause)
	case *socketmode.ErrorBadMessage:
		// The SDK gives up on a payload with any part that it does not know. The
		// parts that the adapter reads may be sound, and an ack is due regardless.
		var envelope socketmode.Request
		if json.Unmarshal(data.Message, &envelope) == nil {
			event.Request = &envelope
		}
	}
	if event.Request != nil && event.Request.EnvelopeID != "" {
		s.take(live, *event.Request)
	}
	return nil
}

// take leaves an envelope unacknowledged if there is no room for it, so that
// Slack sends it again or tells the user.
func (s *socket) take(live context.Context, envelope socketmode.Request) {
	acker := &socketAcker{socket: s, live: live, id: envelope.EnvelopeID, generation: s.generation.Load()}
	s.unacked.Add(1)
	started := s.dispatcher.Go(func(context.Context) {
		defer acker.ack(nil)
		switch envelope.Type {
		case socketmode.RequestTypeEventsAPI:
			s.onEvent(envelope.Payload, acker)
		case socketmode.RequestTypeInteractive:
			s.onInteraction(envelope.Payload, acker)
		case socketmode.RequestTypeSlashCommands:
			var c command
			if json.Unmarshal(envelope.Payload, &c) == nil {
				s.onCommand(c, acker)
			}
		}
	})
	if !started {
		s.unacked.Add(-1)
	}
}

type socketAcker struct {
	socket     *socket
	live       context.Context
	id         string
	generation int64
	done       bool
}

// ack goes bare if the payload is too large for a frame, or if the connection
// that the envelope came on is gone.
func (a *socketAcker) ack(payload []byte) (carried bool) {
	if a.done {
		return false
	}
	a.done = true
	s := a.socket
	defer s.unacked.Add(-1)
	defer func() { s.lastAck.Store(time.Now().UnixNano()) }()
	// With no connection, the SDK's queue fills and then blocks.
	ctx, cancel := context.WithTimeout(a.live, ackDeadline)
	defer cancel()
	if payload != nil && a.generation == s.generation.Load() && ctx.Err() == nil &&
		s.client.AckCtx(ctx, a.id, json.RawMessage(payload)) == nil {
		return true
	}
	s.warn("an ack was not sent", s.client.AckCtx(ctx, a.id, nil))
	return false
}
