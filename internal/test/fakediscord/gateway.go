package fakediscord

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/gorilla/websocket"
)

// The gateway's opcodes.
const (
	opDispatch, opHeartbeat, opIdentify, opResume, opHello, opHeartbeatAck = 0, 1, 2, 6, 10, 11

	Reconnect      = 7
	InvalidSession = 9
)

const (
	guildEvents, guildMessages, directMessages = 1 << 0, 1 << 9, 1 << 12
	privilegedIntents                          = 1<<1 | 1<<8 | 1<<15
)

// Traffic counts what the bot has done.
type Traffic struct {
	// Connected is the number of sessions that have a connection now.
	Connected int
	// Identifies lists the shard of each attempt to start a session.
	Identifies                         []int
	Resumes, FailedResumes, Overwrites int
	// Limited counts the calls that were over a rate limit.
	Limited int
}

// Traffic returns the counts so far.
func (s *Server) Traffic() Traffic {
	s.mu.Lock()
	defer s.mu.Unlock()
	traffic := s.traffic
	traffic.Identifies = slices.Clone(traffic.Identifies)
	for _, c := range s.sessions {
		if c.socket != nil {
			traffic.Connected++
		}
	}
	return traffic
}

type session struct {
	id           string
	shard, count int
	intents      int
	sequence     int
	// backlog holds the latest frames, to be replayed on a resume.
	backlog [][]byte
	socket  *socket
}

type socket struct {
	*websocket.Conn
	// stalled sockets take frames and send none.
	stalled bool
}

func (k *socket) send(frame []byte) {
	if k != nil && !k.stalled {
		// A failure shows in the read loop.
		_ = k.SetWriteDeadline(time.Now().Add(10 * time.Second))
		_ = k.WriteMessage(websocket.TextMessage, frame)
	}
}

// signal sends an opcode, or closes with a close code.
func (k *socket) signal(code int) {
	if code < websocket.CloseNormalClosure {
		k.send(encode(object{"op": code, "d": false}))
		return
	}
	_ = k.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(code, ""), time.Now().Add(time.Second))
	k.stalled = true
}

func (c *session) emit(event string, payload object) {
	const kept = 100
	c.sequence++
	frame := encode(object{"op": opDispatch, "t": event, "s": c.sequence, "d": payload})
	c.backlog = append(c.backlog[max(0, len(c.backlog)-kept):], frame)
	c.socket.send(frame)
}

func (s *Server) socketURL(path string) string {
	return "ws://" + s.web.Listener.Addr().String() + path
}

func (s *Server) gatewayInfo(request) answer {
	return ok(object{"url": s.socketURL("/gateway"), "shards": s.rules.Shards, "session_start_limit": object{
		"total": 1000, "remaining": s.rules.SessionsLeft, "reset_after": time.Hour.Milliseconds(), "max_concurrency": 16,
	}})
}

func (s *Server) serveGateway(w http.ResponseWriter, r *http.Request) {
	resuming := strings.HasPrefix(r.URL.Path, "/resume")
	s.mu.Lock()
	down := resuming && s.rules.Resuming == Unreachable
	if down {
		s.traffic.FailedResumes++
	}
	s.mu.Unlock()
	if down {
		http.Error(w, "no such gateway", http.StatusBadGateway)
		return
	}
	conn, err := new(websocket.Upgrader).Upgrade(w, r, nil)
	if err != nil {
		return
	}
	defer conn.Close()
	conn.SetReadLimit(4096)
	k := &socket{Conn: conn}
	s.mu.Lock()
	s.sockets[k] = true
	k.send(encode(object{"op": opHello, "d": object{"heartbeat_interval": 41250}}))
	s.mu.Unlock()
	for {
		var f frame
		err := conn.ReadJSON(&f)
		s.mu.Lock()
		if err != nil {
			delete(s.sockets, k)
			s.detach(k, websocket.IsCloseError(err, websocket.CloseNormalClosure, websocket.CloseGoingAway))
			s.mu.Unlock()
			return
		}
		s.receive(k, f, resuming)
		s.mu.Unlock()
	}
}

type frame struct {
	Op   int             `json:"op"`
	Data json.RawMessage `json:"d"`
}

func (s *Server) detach(k *socket, ended bool) {
	s.sessions = slices.DeleteFunc(s.sessions, func(c *session) bool {
		if c.socket != k {
			return false
		}
		c.socket = nil
		return ended
	})
}

func (s *Server) receive(k *socket, f frame, atResumeURL bool) {
	if f.Op == opHeartbeat {
		k.send(encode(object{"op": opHeartbeatAck}))
		return
	}
	hello := struct {
		Token    string `json:"token"`
		Intents  int    `json:"intents"`
		Shard    [2]int `json:"shard"`
		Session  string `json:"session_id"`
		Sequence int    `json:"seq"`
	}{Shard: [2]int{0, 1}}
	if json.Unmarshal(f.Data, &hello) != nil || f.Op != opIdentify && f.Op != opResume {
		s.breach("the gateway got a frame of opcode %d that it cannot read", f.Op)
		k.signal(4001)
		return
	}
	if f.Op == opIdentify {
		s.traffic.Identifies = append(s.traffic.Identifies, hello.Shard[0])
		if s.rules.SessionsLeft--; s.rules.SessionsLeft < 0 {
			s.breach("the day's sessions ran out, and the token was reset")
		}
	}
	switch {
	case strings.TrimPrefix(hello.Token, "Bot ") != BotToken:
		k.signal(4004)
	case f.Op == opResume && s.rules.Resuming > 0:
		s.traffic.FailedResumes++
		k.signal(s.rules.Resuming)
	case f.Op == opResume:
		s.resume(k, hello.Session, hello.Sequence, atResumeURL)
	case hello.Intents&privilegedIntents != 0:
		s.breach("a privileged intent was asked for")
		k.signal(4014)
	case hello.Shard[0] >= hello.Shard[1]:
		k.signal(4010)
	case s.rules.Greeting != 0:
		k.signal(s.rules.Greeting)
	default:
		c := &session{id: s.newID(), shard: hello.Shard[0], count: hello.Shard[1], intents: hello.Intents, socket: k}
		s.sessions = append(s.sessions, c)
		s.greet(c)
	}
}

func (s *Server) resume(k *socket, id string, sequence int, atResumeURL bool) {
	i := slices.IndexFunc(s.sessions, func(c *session) bool { return c.id == id })
	if !atResumeURL {
		s.breach("a session was resumed at another address than its own")
	}
	if i < 0 || s.sessions[i].sequence-sequence > len(s.sessions[i].backlog) {
		k.signal(InvalidSession)
		return
	}
	c := s.sessions[i]
	c.socket = k
	s.traffic.Resumes++
	for _, missed := range c.backlog[len(c.backlog)-(c.sequence-sequence):] {
		k.send(missed)
	}
	c.emit("RESUMED", object{})
}

// dispatch sends an event to every session of its shard. A message is also
// kept for a session that may resume; an interaction waits for a connection.
func (s *Server) dispatch(ctx context.Context, event string, d *Delivery) error {
	intent := guildMessages
	if d.user.Guild == "" {
		intent = directMessages
	}
	for {
		s.mu.Lock()
		listening := slices.DeleteFunc(slices.Clone(s.sessions), func(c *session) bool {
			return c.shard != d.user.shardOf(c.count) || d.kind == 0 && c.intents&intent == 0 || d.kind != 0 && c.socket == nil
		})
		d.sent = time.Now()
		for _, c := range listening {
			c.emit(event, d.payload)
		}
		s.mu.Unlock()
		if len(listening) > 0 {
			return nil
		}
		select {
		case <-time.After(5 * time.Millisecond):
		case <-ctx.Done():
			return fmt.Errorf("no session holds the shard: %w", ctx.Err())
		}
	}
}

func (s *Server) everySocket(do func(*socket)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for k := range s.sockets {
		do(k)
	}
}

// Cut breaks every gateway connection, and leaves the sessions to be resumed.
func (s *Server) Cut() {
	s.everySocket(func(k *socket) {
		_ = k.Close() // It may be closed already.
		s.detach(k, false)
	})
}

// Stall leaves every connection open, but silent.
func (s *Server) Stall() { s.everySocket(func(k *socket) { k.stalled = true }) }

// Signal sends Reconnect, InvalidSession or a close code on every connection.
func (s *Server) Signal(code int) {
	s.everySocket(func(k *socket) {
		if code == InvalidSession {
			s.detach(k, true)
		}
		k.signal(code)
	})
}

// EndSessions breaks every connection and forgets its session.
func (s *Server) EndSessions() {
	s.everySocket(func(k *socket) {
		_ = k.Close() // It may be closed already.
		s.sessions = nil
	})
}
