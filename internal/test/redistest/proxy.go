package redistest

import (
	"bytes"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

// Proxy stands between a client and Redis, to count round trips and to lose
// replies.
type Proxy struct {
	// URL reaches Redis through the proxy.
	URL string

	trips   atomic.Int64
	dropped atomic.Int64
	trigger atomic.Pointer[trigger]
}

// trigger picks the request whose reply is lost.
type trigger struct {
	text []byte
	// hang keeps the connection open, so that the client goes on waiting.
	hang bool
}

// NewProxy forwards to a single plain Redis until the test ends.
func NewProxy(t testing.TB, url string) *Proxy {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	p := &Proxy{URL: "redis://" + listener.Addr().String()}
	var group sync.WaitGroup
	group.Go(func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			group.Go(func() { p.serve(t, client, strings.TrimPrefix(url, "redis://")) })
		}
	})
	t.Cleanup(func() {
		_ = listener.Close()
		group.Wait()
	})
	return p
}

// RoundTrips counts the times that a client has sent something and been answered.
func (p *Proxy) RoundTrips() int { return int(p.trips.Load()) }

// DropReplyTo lets Redis run the next request that holds text, and then cuts
// the connection in place of the reply.
func (p *Proxy) DropReplyTo(text string) { p.trigger.Store(&trigger{text: []byte(text)}) }

// WithholdReplyTo is DropReplyTo, but leaves the client waiting.
func (p *Proxy) WithholdReplyTo(text string) { p.trigger.Store(&trigger{[]byte(text), true}) }

// Dropped counts the replies lost so far.
func (p *Proxy) Dropped() int { return int(p.dropped.Load()) }

func (p *Proxy) serve(t testing.TB, client net.Conn, addr string) {
	defer client.Close()
	server, err := net.Dial("tcp", addr)
	if err != nil {
		return
	}
	defer server.Close()
	var asked atomic.Bool
	var doomed atomic.Pointer[trigger]
	ended := make(chan struct{}, 2)
	go relay(server, client, ended, func(request []byte) bool {
		asked.Store(true)
		if set := p.trigger.Load(); set != nil && bytes.Contains(request, set.text) && p.trigger.CompareAndSwap(set, nil) {
			doomed.Store(set)
		}
		return true
	})
	go relay(client, server, ended, func([]byte) bool {
		if set := doomed.Load(); set != nil {
			p.dropped.Add(1)
			if set.hang {
				<-t.Context().Done()
			}
			return false
		}
		if asked.Swap(false) {
			p.trips.Add(1)
		}
		return true
	})
	select {
	case <-ended:
	case <-t.Context().Done():
	}
}

func relay(to, from net.Conn, ended chan<- struct{}, pass func([]byte) bool) {
	defer func() { ended <- struct{}{} }()
	buffer := make([]byte, 64<<10)
	for {
		n, err := from.Read(buffer)
		if err != nil || !pass(buffer[:n]) {
			return
		}
		if _, err := to.Write(buffer[:n]); err != nil {
			return
		}
	}
}
