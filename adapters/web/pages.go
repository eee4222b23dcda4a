package web

import (
	"encoding/json"
	"mime"
	"net/http"
	"path"
	"strings"

	"github.com/lindenbot/linden/adapters/terminal"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/page"
)

// guest answers a post with the page itself and not a redirect, since a question
// must be shown and cookies may be off. Sending it again changes nothing.
func (v *visit) guest() {
	action := page.Look
	if v.posted() {
		if v.crossSite(false) {
			v.refuse(http.StatusForbidden, "web.cross_site")
			return
		}
		if _, ok := v.receive(maxForm, formTime); !ok {
			return
		}
		if action = chat.Action(v.form.Get(actionField)); action == "" || page.Looks(action) {
			action = page.Join
		}
	}
	v.identify()
	v.send(action)
	v.draw(v.status(), "guest")
}

func (v *visit) organiser() {
	action := page.Look
	var files []chat.Attachment
	if v.posted() {
		if v.crossSite(true) {
			v.refuse(http.StatusForbidden, "web.cross_site")
			return
		}
		limit, within := int64(maxForm), formTime
		if strings.HasPrefix(v.r.Header.Get("Content-Type"), "multipart/") {
			if !v.admitUpload() {
				return
			}
			defer func() { <-v.uploads }()
			limit, within = maxRoster+maxForm, uploadTime
		}
		var ok bool
		if files, ok = v.receive(limit, within); !ok {
			return
		}
		if asked := chat.Action(v.form.Get(actionField)); asked != "" && !page.Looks(asked) {
			action = asked
		}
	}
	v.identify()
	v.send(action, files...)
	if v.Moved != "" {
		// The address is relative, since a proxy may have put a path before it.
		v.w.Header().Set("Location", path.Base(string(v.Moved))+v.Address("moved", "1"))
		v.w.WriteHeader(http.StatusSeeOther)
		return
	}
	for _, file := range v.Result.Files {
		if !strings.HasPrefix(file.MediaType, "image/") {
			v.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": file.Name}))
			v.write(http.StatusOK, file.MediaType, file.Content)
			return
		}
	}
	if !v.posted() && v.form.Has("moved") && v.Event != nil {
		v.Result = chat.Reply{Kind: chat.Info, Headline: v.p.Text("web.replaced.page")}
	}
	v.draw(v.status(), "organiser")
}

// admitUpload takes one of the places for an upload, or sends a refusal. It checks
// the link first, so that only an organiser can hold a place.
func (v *visit) admitUpload() bool {
	if v.send(page.Watch); v.Event == nil {
		v.draw(v.status(), "notice")
		return false
	}
	v.View = &page.View{}
	select {
	case v.uploads <- struct{}{}:
		return true
	default:
		v.refuse(http.StatusTooManyRequests, "web.too_fast")
		return false
	}
}

// live is in the event's language unless the address names one: it is read by the
// hall, not by the laptop's owner.
func (v *visit) live() {
	v.locale = v.chosenLanguage()
	v.send(page.Watch)
	v.draw(v.status(), "live")
}

func (v *visit) totals() {
	v.locale = v.chosenLanguage()
	v.send(page.Watch)
	reply := v.Totals
	if v.Event == nil {
		reply = chat.Reply{Kind: chat.Error, Headline: chat.Say(v.T(v.Trouble()))}
	}
	body, err := terminal.JSON(reply)
	if err != nil {
		http.Error(v.w, v.p.String("core.failed"), http.StatusInternalServerError)
		return
	}
	v.write(v.status(), "application/json", append(body, '\n'))
}

// places completes a town. It reads no store, so that typing costs a full hall little.
func (v *visit) places() {
	const most = 5
	found := v.dispatcher.Suggest(v.locale, chat.Places, v.form.Get("q"))
	body, _ := json.Marshal(append([]chat.Suggestion{}, found[:min(len(found), most)]...)) // Strings always have a JSON form.
	v.write(http.StatusOK, "application/json", body)
}
