package fakeslack

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

const (
	maxSockets = 10
	// maxAckSize is the size from which Slack drops an ack without a word.
	maxAckSize   = 20 << 10
	pingInterval = 5 * time.Second
)

type socket struct {
	conn    *websocket.Conn
	writing sync.Mutex
	closed  chan struct{}
}

func (c *socket) send(frame object) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	return c.conn.WriteMessage(websocket.TextMessage, encode(frame))
}

func (c *socket) ping() {
	for {
		_ = c.conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(pingInterval))
		select {
		case <-time.After(pingInterval):
		case <-c.closed:
			return
		}
	}
}

func (s *Server) appsConnectionsOpen(arguments) object {
	if len(s.sockets) >= maxSockets {
		return failure("too_many_websockets")
	}
	return object{"ok": true, "url": "ws" + strings.TrimPrefix(s.web.URL, "http") + "/socket"}
}

func (s *Server) serveSocket(w http.ResponseWriter, r *http.Request) {
	upgrader := websocket.Upgrader{CheckOrigin: func(*http.Request) bool { return true }}
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	c := &socket{conn: conn, closed: make(chan struct{})}
	defer func() {
		_ = conn.Close()
		s.change(func() { s.sockets = slices.DeleteFunc(s.sockets, func(other *socket) bool { return other == c }) })
		close(c.closed)
	}()
	if c.send(object{"type": "hello", "num_connections": 1}) != nil {
		return
	}
	go c.ping()
	s.change(func() { s.sockets = append(s.sockets, c) })
	for {
		_, frame, err := conn.ReadMessage()
		if err != nil {
			return
		}
		s.change(func() { s.readAck(frame) })
	}
}

func (s *Server) readAck(frame []byte) {
	var ack struct {
		ID      string `json:"envelope_id"`
		Payload json.RawMessage
	}
	if len(frame) >= maxAckSize || json.Unmarshal(frame, &ack) != nil {
		s.refuse("an ack of %d bytes is too large or is not JSON", len(frame))
		return
	}
	if waiting := s.acks[ack.ID]; waiting != nil {
		delete(s.acks, ack.ID)
		waiting <- ack.Payload
	}
}

// WaitSockets blocks until exactly n Socket Mode connections are open.
func (s *Server) WaitSockets(ctx context.Context, n int) error {
	return s.await(ctx, func() bool { return len(s.sockets) == n })
}

// CutSockets drops every connection without warning.
func (s *Server) CutSockets() {
	s.change(func() {
		for _, c := range s.sockets {
			_ = c.conn.Close()
		}
		s.sockets = nil
	})
}

// Disconnect asks the oldest connection to go, with a reason such as
// "refresh_requested", and sends it nothing more.
func (s *Server) Disconnect(reason string) {
	s.change(func() {
		if len(s.sockets) > 0 {
			_ = s.sockets[0].send(object{"type": "disconnect", "reason": reason})
			s.sockets = s.sockets[1:]
		}
	})
}

// ErrCut reports that a connection closed before it acknowledged an envelope.
var ErrCut = errors.New("fakeslack: the socket closed before the ack")

// overSocket sends an envelope on the next connection in turn.
func (s *Server) overSocket(ctx context.Context, d *Delivery, attempt int, deadline time.Duration) ([]byte, error) {
	var (
		c  *socket
		id string
	)
	acked := make(chan []byte, 1)
	err := s.await(ctx, func() bool {
		if len(s.sockets) == 0 {
			return false
		}
		s.turn++
		c, id = s.sockets[s.turn%len(s.sockets)], s.newID("envelope-")
		s.acks[id] = acked
		return true
	})
	if err != nil {
		return nil, err
	}
	if c.send(object{
		"envelope_id": id, "type": d.kind, "payload": d.payload,
		"accepts_response_payload": d.kind != Event, "retry_attempt": attempt,
	}) != nil {
		return nil, ErrCut
	}
	select {
	case payload := <-acked:
		return payload, nil
	case <-c.closed:
		if len(acked) > 0 {
			return <-acked, nil
		}
		return nil, ErrCut
	case <-time.After(deadline):
		return nil, ErrLate
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
