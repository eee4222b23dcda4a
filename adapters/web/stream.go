package web

import (
	"bytes"
	"context"
	"net/http"
	"sync"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/page"
)

const (
	// maxStreams is how many projector pages a replica keeps up to date, and
	// maxEventStreams how many of one event. The rest ask for the page now and then.
	maxStreams, maxEventStreams = 2000, 200
	// pollEvery is how often a replica reads an event that is being watched. The
	// store is all that replicas share, so it is how a join on any other is seen.
	pollEvery = 500 * time.Millisecond
	// beatEvery keeps a proxy from closing a quiet stream, and tells the page that it is alive.
	beatEvery = 10 * time.Second
)

// channel is an event in a language.
type channel struct {
	link   chat.Link
	locale chat.Locale
}

// frame is one server-sent event. After the last of a stream, there is no more.
type frame struct {
	text []byte
	last bool
}

// streams reads each watched channel once, however many watch it.
type streams struct {
	read    func(context.Context, channel) frame
	stopped context.Context
	stop    context.CancelFunc

	mu     sync.Mutex
	feeds  map[channel]*feed
	open   int
	byLink map[chat.Link]int
}

// feed is a channel's latest frame. Its fields are guarded by streams.mu.
type feed struct {
	watchers int
	stop     context.CancelFunc
	latest   frame
	// changed is closed when latest is replaced.
	changed chan struct{}
}

func newStreams(read func(context.Context, channel) frame) *streams {
	s := &streams{read: read, feeds: map[channel]*feed{}, byLink: map[chat.Link]int{}}
	s.stopped, s.stop = context.WithCancel(context.Background())
	return s
}

// join returns a channel's feed, or nil if too many are watching. Follow it with leave.
func (s *streams) join(c channel) *feed {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.open >= maxStreams || s.byLink[c.link] >= maxEventStreams {
		return nil
	}
	f := s.feeds[c]
	if f == nil {
		ctx, stop := context.WithCancel(s.stopped)
		f = &feed{stop: stop, changed: make(chan struct{})}
		s.feeds[c] = f
		go s.poll(ctx, c, f)
	}
	s.open++
	s.byLink[c.link]++
	f.watchers++
	return f
}

func (s *streams) leave(c channel, f *feed) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.open--
	if s.byLink[c.link]--; s.byLink[c.link] == 0 {
		delete(s.byLink, c.link)
	}
	if f.watchers--; f.watchers == 0 {
		f.stop()
		delete(s.feeds, c)
	}
}

func (s *streams) poll(ctx context.Context, c channel, f *feed) {
	for ctx.Err() == nil {
		next := s.read(ctx, c)
		s.mu.Lock()
		if !bytes.Equal(next.text, f.latest.text) {
			close(f.changed)
			f.latest, f.changed = next, make(chan struct{})
		}
		s.mu.Unlock()
		select {
		case <-ctx.Done():
		case <-time.After(pollEvery):
		}
	}
}

func (s *streams) current(f *feed) (frame, <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return f.latest, f.changed
}

// board draws the part of the projector page that changes.
func (a *Adapter) board(ctx context.Context, c channel) frame {
	reply, view := a.ask(ctx, chat.Request{Link: c.link, Locale: c.locale, Action: page.Watch})
	if view.Status == page.Unknown {
		return frame{[]byte("event: gone\ndata: 1\n\n"), true}
	}
	var html bytes.Buffer
	if view.Event == nil || templates.ExecuteTemplate(&html, "board", &visit{Adapter: a, p: lang.For(reply.Language), View: view}) != nil {
		return frame{text: []byte("event: away\ndata: 1\n\n")}
	}
	// Either kind of line end would end the event's data.
	line := bytes.Join(bytes.FieldsFunc(html.Bytes(), func(r rune) bool { return r == '\n' || r == '\r' }), []byte(" "))
	return frame{text: bytes.Join([][]byte{[]byte("data: "), line, []byte("\n\n")}, nil)}
}

func (v *visit) stream() {
	c := channel{v.link, v.chosenLanguage()}
	f := v.streams.join(c)
	if f == nil {
		v.w.Header().Set("Retry-After", "5")
		v.write(http.StatusTooManyRequests, "text/plain; charset=utf-8", []byte(v.T("crowded")))
		return
	}
	defer v.streams.leave(c, f)
	v.w.Header().Set("Content-Type", "text/event-stream")
	v.w.Header().Set("X-Accel-Buffering", "no")
	controller := http.NewResponseController(v.w)
	_ = controller.SetReadDeadline(time.Time{}) // As in receive.
	send := func(text []byte) bool {
		_ = controller.SetWriteDeadline(time.Now().Add(2 * beatEvery))
		_, err := v.w.Write(text)
		return err == nil && controller.Flush() == nil
	}
	beat := time.NewTicker(beatEvery)
	defer beat.Stop()
	next, changed := v.streams.current(f)
	for send(next.text) && !next.last {
		select {
		case <-changed:
			next, changed = v.streams.current(f)
		case <-beat.C:
			next = frame{text: []byte("event: beat\ndata: 1\n\n")}
		case <-v.r.Context().Done():
			return
		case <-v.streams.stopped.Done():
			return
		}
	}
}
