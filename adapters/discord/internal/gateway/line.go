package gateway

import (
	"bytes"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"
)

// line lies under a discordgo session, and gives it what it has no setting
// for: an address to dial, deadlines, and a close that keeps the session.
type line struct {
	timing Timing
	// leaving lets the close frame through, which ends the session.
	leaving atomic.Bool

	mu      sync.Mutex
	ctx     context.Context
	address string
	conn    *lineConn
}

// aim sets where the next connection goes, until ctx ends. With no address,
// dialling fails.
func (l *line) aim(ctx context.Context, address string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.ctx, l.address, l.conn = ctx, address, nil
}

func (l *line) aimed() (context.Context, string, *lineConn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.ctx, l.address, l.conn
}

// RoundTrip answers the session's one REST call, for the gateway's address.
func (l *line) RoundTrip(*http.Request) (*http.Response, error) {
	_, address, _ := l.aimed()
	body, err := json.Marshal(map[string]string{"url": address})
	return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(bytes.NewReader(body))}, err
}

func (l *line) dialer() *websocket.Dialer {
	dial := func(secure bool) func(context.Context, string, string) (net.Conn, error) {
		return func(_ context.Context, network, host string) (net.Conn, error) { return l.dial(network, host, secure) }
	}
	dialer := &websocket.Dialer{NetDialContext: dial(false), HandshakeTimeout: l.timing.Handshake}
	// Through a proxy the dialer adds TLS itself, which hides the close frame
	// from the line. A lost connection may then cost its session.
	if proxy, _ := http.ProxyFromEnvironment(&http.Request{URL: &url.URL{Scheme: "https", Host: "gateway.discord.gg"}}); proxy != nil {
		dialer.Proxy = http.ProxyFromEnvironment
	} else {
		dialer.NetDialTLSContext = dial(true)
	}
	return dialer
}

func (l *line) dial(network, host string, secure bool) (net.Conn, error) {
	ctx, address, _ := l.aimed()
	if address == "" {
		return nil, errors.New("no address to dial")
	}
	dial := new(net.Dialer).DialContext
	if secure {
		dial = new(tls.Dialer).DialContext
	}
	conn, err := dial(ctx, network, host)
	if err != nil {
		return nil, err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if ctx.Err() != nil {
		return nil, errors.Join(ctx.Err(), conn.Close())
	}
	l.conn = &lineConn{Conn: conn, line: l, closed: make(chan struct{})}
	return l.conn, nil
}

// settle is called after the handshake, when only heartbeats are left to send.
// More than a few frames mean that discordgo is starting session after session,
// as it does whenever Discord refuses one.
func (l *line) settle() {
	const burst = 4
	_, _, conn := l.aimed()
	conn.writes.Store(rate.NewLimiter(rate.Every(l.timing.Silence/10), burst))
}

// cut breaks the connection, if there is one.
func (l *line) cut() {
	if _, _, conn := l.aimed(); conn != nil {
		_ = conn.Conn.Close() // It may be closed already.
	}
}

// released is closed when discordgo has let go of the connection.
func (l *line) released() <-chan struct{} {
	_, _, conn := l.aimed()
	return conn.closed
}

type lineConn struct {
	net.Conn
	line   *line
	writes atomic.Pointer[rate.Limiter]
	closed chan struct{}
	once   sync.Once
}

func (c *lineConn) Read(p []byte) (int, error) {
	if err := c.SetReadDeadline(time.Now().Add(c.line.timing.Silence)); err != nil {
		return 0, err
	}
	return c.Conn.Read(p)
}

// Write gets one whole frame at a time.
func (c *lineConn) Write(frame []byte) (int, error) {
	const finalClose = 0x80 | websocket.CloseMessage
	if len(frame) > 0 && frame[0] == finalClose {
		if !c.line.leaving.Load() {
			return len(frame), nil
		}
		defer c.Close()
	} else if writes := c.writes.Load(); writes != nil && !writes.Allow() {
		return 0, errors.Join(errors.New("too many frames"), c.Conn.Close())
	}
	if err := c.SetWriteDeadline(time.Now().Add(c.line.timing.Handshake)); err != nil {
		return 0, err
	}
	return c.Conn.Write(frame)
}

func (c *lineConn) Close() error {
	defer c.once.Do(func() { close(c.closed) })
	return c.Conn.Close()
}
