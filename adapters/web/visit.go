package web

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
	"github.com/lindenbot/linden/internal/look"
	"github.com/lindenbot/linden/internal/page"
)

const (
	// maxForm and maxRoster are in bytes. A body may hold one of each.
	maxForm, maxRoster = 32 << 10, 10 << 20
	// maxUploads is how many rosters a replica receives at once.
	maxUploads = 4
	// formTime and uploadTime are how long a body may take to arrive.
	formTime, uploadTime = 20 * time.Second, 2 * time.Minute
	// The cookie tells one browser from another, so that an answer can be changed.
	cookieName = "linden"
	cookieLife = 180 * 24 * time.Hour
)

// The adapter's own fields, beside those of package page.
const (
	// actionField holds the action. A guest's form needs none.
	actionField = "do"
	// deviceField stands in for the cookie in a browser that refuses it.
	deviceField = "device"
	// seatField tells apart those who share a device. It is part of the address.
	seatField = "seat"
	// onceField makes a form take effect once, where twice would add twice.
	onceField = "once"
	fileField = "roster"
)

// visit is one HTTP request, and what its page is drawn from.
type visit struct {
	*Adapter
	w    http.ResponseWriter
	r    *http.Request
	link chat.Link
	// form holds the address's query and, once read, the posted fields.
	form   url.Values
	locale chat.Locale
	p      *lang.Printer

	Device string
	// Result is the reply to what was posted, or empty.
	Result chat.Reply
	*page.View
}

func (a *Adapter) newVisit(w http.ResponseWriter, r *http.Request) *visit {
	v := &visit{Adapter: a, w: w, r: r, form: r.URL.Query(), View: &page.View{}}
	if token := r.PathValue("token"); token != "" {
		v.link = chat.Link(r.URL.Path[:len(page.GuestPath)] + strings.ToLower(token))
	}
	v.locale = cmp.Or(v.chosenLanguage(), look.Accepted(r.Header.Get("Accept-Language")))
	v.p = lang.For(v.locale)
	return v
}

// chosenLanguage is the one in the address, or empty.
func (v *visit) chosenLanguage() chat.Locale {
	if tag, ok := lang.Match(chat.Locale(v.form.Get(string(page.Language)))); ok {
		return chat.Locale(tag)
	}
	return ""
}

func (v *visit) posted() bool { return v.r.Method == http.MethodPost }

// identify finds the browser's secret, or gives it one.
func (v *visit) identify() {
	const shortest, longest = 20, 64
	if v.Device = v.form.Get(deviceField); !v.posted() {
		v.Device = ""
	}
	if cookie, err := v.r.Cookie(cookieName); err == nil {
		v.Device = cookie.Value
	}
	if len(v.Device) < shortest || len(v.Device) > longest {
		v.Device = rand.Text()
		http.SetCookie(v.w, &http.Cookie{
			Name: cookieName, Value: v.Device, Path: cmp.Or(v.public.Path, "/"), MaxAge: int(cookieLife.Seconds()),
			HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: v.public.Scheme == "https",
		})
	}
}

// crossSite reports whether a post came from another site's page.
//
// Over plain HTTP a browser sends no Sec-Fetch-Site, and under the pages' referrer
// policy its Origin is "null". The cookie then decides for the organiser, since no
// other site's post carries it. A guest's post without it changes nobody's answer.
func (v *visit) crossSite(organiser bool) bool {
	if v.r.Header.Get("Origin") == "null" && v.r.Header.Get("Sec-Fetch-Site") == "" {
		_, err := v.r.Cookie(cookieName)
		return organiser && err != nil
	}
	return v.origins.Check(v.r) != nil
}

// receive reads a posted body of at most limit bytes, with any roster in it. If it
// reports false, it has sent a refusal.
func (v *visit) receive(limit int64, within time.Duration) (files []chat.Attachment, ok bool) {
	controller := http.NewResponseController(v.w)
	_ = controller.SetReadDeadline(time.Now().Add(within)) // A writer without deadlines keeps the server's.
	v.r.Body = http.MaxBytesReader(v.w, v.r.Body, limit)
	err := v.r.ParseForm()
	if err == nil {
		// The memory allowed is the limit, so nothing goes to disk.
		if err = v.r.ParseMultipartForm(limit); errors.Is(err, http.ErrNotMultipart) {
			err = nil
		}
	}
	if _, large := errors.AsType[*http.MaxBytesError](err); large || errors.Is(err, multipart.ErrMessageTooLarge) {
		v.refuse(http.StatusRequestEntityTooLarge, "web.too_large", lang.Str("Limit", v.size(limit)))
		return nil, false
	} else if err != nil {
		v.refuse(http.StatusBadRequest, "web.unreadable")
		return nil, false
	}
	_ = controller.SetReadDeadline(time.Time{}) // Else it would end the request during a long import.
	for name, values := range v.r.PostForm {
		v.form[name] = values
	}
	if parts := v.r.MultipartForm; parts != nil && len(parts.File[fileField]) > 0 {
		file := parts.File[fileField][0]
		files = []chat.Attachment{{Name: file.Filename, Size: file.Size, Open: func(context.Context) (io.ReadCloser, error) { return file.Open() }}}
	}
	return files, true
}

func (v *visit) size(n int64) string {
	if n >= 1<<20 {
		return v.p.Int(int(n>>20)) + " MB"
	}
	return v.p.Int(int(n>>10)) + " KB"
}

// send gives the bot the form's fields with an action, and keeps its answer.
func (v *visit) send(action chat.Action, files ...chat.Attachment) {
	request := chat.Request{
		Link: v.link, Locale: v.locale, Action: action, Attachments: files, Values: map[chat.FieldID]string{},
		User: chat.UserID(v.Device + "/" + v.seat()),
	}
	for _, field := range page.Fields {
		if v.form.Has(string(field)) {
			request.Values[field] = v.form.Get(string(field))
		}
	}
	if once := v.form.Get(onceField); once != "" && v.posted() {
		// After going back, the same form may be sent with other words.
		sum := sha256.Sum256([]byte(once + request.Values[page.Text]))
		request.ID = chat.DeliveryID(hex.EncodeToString(sum[:12]))
	}
	if v.Result, v.View = v.ask(v.r.Context(), request); v.Result.Language != "" {
		v.p = lang.For(v.Result.Language)
	}
}

func (v *visit) seat() string { return lang.Clip(v.form.Get(seatField), 32) }

// status is that of a page which the bot has answered.
func (v *visit) status() int {
	switch {
	case v.Status == page.Unknown && v.Result.Kind == "":
		return http.StatusNotFound
	case v.Status == page.Away:
		v.w.Header().Set("Retry-After", "10")
		return http.StatusServiceUnavailable
	case v.Status == page.TooFast:
		v.w.Header().Set("Retry-After", "5")
		return http.StatusTooManyRequests
	case v.Refused() && v.Event != nil && v.Event.Closed:
		return http.StatusConflict
	case v.Refused():
		return http.StatusUnprocessableEntity
	}
	return http.StatusOK
}

// refuse answers without the bot.
func (v *visit) refuse(status int, key lang.Key, args ...lang.Arg) {
	v.Result = chat.Reply{Kind: chat.Error, Headline: v.p.Text(key, args...)}
	v.draw(status, "notice")
}

func (v *visit) unknown() {
	v.Status = page.Unknown
	v.draw(http.StatusNotFound, "notice")
}

// draw sends a page, or the notice that stands for it if there is no event.
func (v *visit) draw(status int, name string) {
	if v.Event == nil {
		name = "notice"
	}
	var body bytes.Buffer
	if err := templates.ExecuteTemplate(&body, name, v); err != nil {
		http.Error(v.w, v.p.String("core.failed"), http.StatusInternalServerError)
		return
	}
	v.w.Header().Set("Content-Language", v.Language())
	v.write(status, "text/html; charset=utf-8", body.Bytes())
}

func (v *visit) write(status int, mediaType string, body []byte) {
	_ = http.NewResponseController(v.w).SetWriteDeadline(time.Now().Add(writeTime)) // As in receive.
	v.w.Header().Set("Content-Type", mediaType)
	v.w.WriteHeader(status)
	_, _ = v.w.Write(body) // The browser has gone.
}
