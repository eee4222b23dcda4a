package gateway

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

// maxResumes bounds the tries to resume, whatever fails them: a session's own
// address may be gone for good while the gateway is well.
const maxResumes = 3

// shard holds one connection, and does the reconnecting in place of discordgo.
type shard struct {
	*Gateway
	id, count int
	// turn spaces out the new sessions of the shards that share it.
	turn *rate.Limiter
	// current is nil when there is no session to resume.
	current *session
}

// session is a gateway session, which outlives its connections.
type session struct {
	address string
	sdk     *discordgo.Session
	line    *line
	ready   atomic.Pointer[ready]
	// heard is set by any event, and so tells that a handshake has worked.
	heard atomic.Bool
	// failures counts the resumes in a row that have failed.
	failures int
}

type ready struct {
	User struct {
		ID chat.UserID `json:"id"`
	} `json:"user"`
	ResumeURL string `json:"resume_gateway_url"`
}

func (s *shard) run(ctx context.Context) error {
	for ctx.Err() == nil {
		if err := s.persist(ctx, "the gateway is not connected", s.hold); err != nil {
			return err
		}
	}
	return nil
}

// hold keeps one connection until it is lost. An early loss is an error, so
// that a gateway which keeps dropping it meets a growing back-off.
func (s *shard) hold(ctx context.Context) error {
	if err := s.connect(ctx); err != nil {
		return err
	}
	since := time.Now()
	s.open.Add(1)
	defer s.open.Add(-1)
	s.Logger.Info("the gateway is connected", "shard", s.id, "shards", s.count)
	select {
	case <-s.current.line.released():
	case <-ctx.Done():
		s.current.line.leaving.Store(true)
		// Close sleeps for a second after the line has hung up.
		go s.current.sdk.Close()
		<-s.current.line.released()
		return nil
	}
	if time.Since(since) < s.Timing.Handshake {
		return errors.New("the connection was lost soon after it opened")
	}
	return nil
}

func (s *shard) connect(ctx context.Context) error {
	if c := s.current; c != nil {
		err := s.resume(ctx)
		if c.failures++; err == nil {
			c.failures = 0
		}
		if c.failures == maxResumes {
			s.current = nil
		}
		if !errors.Is(err, discordgo.ErrWSShardBounds) {
			return err
		}
		s.current = nil
	}
	address, err := s.awaitTurn(ctx)
	if err != nil {
		return err
	}
	s.current = s.newSession(address)
	if err = s.handshake(ctx, address); err != nil {
		s.current = nil
	}
	return err
}

// awaitTurn returns the gateway's address once a new session may start.
func (s *shard) awaitTurn(ctx context.Context) (string, error) {
	info, err := s.Locate(ctx)
	if err != nil {
		return "", err
	}
	if info.Limit.Total > 0 && info.Limit.Remaining <= SpareSessions {
		return "", fmt.Errorf("the day's sessions are used up; more come in %v", info.ResetAfter())
	}
	return info.URL, s.turn.Wait(ctx)
}

// resume fails with ErrWSShardBounds if Discord has forgotten the session.
func (s *shard) resume(ctx context.Context) error {
	c := s.current
	// discordgo would start a new session at once, out of turn. It does not when
	// its shard is out of bounds, which the first event puts right.
	c.sdk.ShardID, c.sdk.ShardCount = 2, 2
	// It forgets the address that it knows only when dialling fails.
	c.line.aim(ctx, "")
	_ = c.sdk.Open()
	return s.handshake(ctx, cmp.Or(c.ready.Load().ResumeURL, c.address))
}

// handshake opens a connection for the current session. Open has no deadline,
// and never returns if Discord asks it to reconnect, so it may be left behind.
func (s *shard) handshake(ctx context.Context, address string) error {
	c := s.current
	ctx, cancel := context.WithTimeout(ctx, s.Timing.Handshake)
	defer cancel()
	c.heard.Store(false)
	c.line.aim(ctx, address)
	opened := make(chan error, 1)
	go func() { opened <- c.sdk.Open() }()
	var err error
	select {
	case err = <-opened:
		if err == nil && c.heard.Load() {
			c.line.settle()
			return nil
		}
	case <-ctx.Done():
	}
	c.line.cut()
	closed, ok := errors.AsType[*websocket.CloseError](err)
	switch {
	case ok && refusals[closed.Code] != "":
		return outbound.Final(fmt.Errorf("discord: %s (close code %d)", refusals[closed.Code], closed.Code))
	case err == nil || ok && slices.Contains(sessionEnders, closed.Code):
		s.current = nil
		return cmp.Or(err, errors.New("the gateway did not start a session"))
	}
	return err
}

func (s *shard) newSession(address string) *session {
	c := &session{address: address, line: &line{timing: s.Timing}}
	c.ready.Store(&ready{})
	c.sdk, _ = discordgo.New("Bot " + s.Token) // It never fails.
	c.sdk.Client, c.sdk.Dialer = &http.Client{Transport: c.line}, c.line.dialer()
	// Its own log would bypass redaction.
	c.sdk.LogLevel = discordgo.LogError - 1
	c.sdk.ShardID, c.sdk.ShardCount = s.id, s.count
	// No intent is privileged: Discord gives the text of mentions and of
	// direct messages without the one for message content.
	c.sdk.Identify.Intents = discordgo.IntentGuilds | discordgo.IntentGuildMessages | discordgo.IntentDirectMessages
	c.sdk.ShouldReconnectOnError, c.sdk.StateEnabled, c.sdk.SyncEvents = false, false, true
	c.sdk.AddHandler(func(_ *discordgo.Session, event *discordgo.Event) {
		if !c.heard.Swap(true) {
			c.sdk.ShardID, c.sdk.ShardCount = s.id, s.count
		}
		if event.Type == "READY" {
			var r ready
			if err := json.Unmarshal(event.RawData, &r); err != nil {
				s.warn("READY was not understood", err)
			}
			c.ready.Store(&r)
		}
		s.Receive(Event{Type: event.Type, Data: event.RawData, Self: c.ready.Load().User.ID, Shard: s.id, Shards: s.count})
	})
	return c
}
