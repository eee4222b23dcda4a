package slack

import (
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/lang"
)

const (
	installPath, redirectPath = front.SlackInstall, front.SlackRedirect

	// stateLife is that of Slack's code too.
	stateLife = 10 * time.Minute
	// admitTimeout ends before a server stops waiting to write the page.
	admitTimeout = 12 * time.Second
	maxQuery     = 2 << 10
	maxRedeeming = 16
	// nonceLength is that of rand.Text.
	nonceLength = 26
)

// InstallPaths lists the paths at which a browser can add the app.
func (a *Adapter) InstallPaths() []string {
	if a.oauth == nil {
		return nil
	}
	return []string{installPath}
}

// cookie ties a state to the browser. Its prefix keeps a neighbouring host from setting it.
func (o *oauth) cookie(nonce string) *http.Cookie {
	cookie := &http.Cookie{
		Name: "linden-install", Value: nonce, Path: "/", MaxAge: int(stateLife.Seconds()),
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: o.public.Scheme == "https",
	}
	if cookie.Secure {
		cookie.Name = "__Host-" + cookie.Name
	}
	return cookie
}

func (o *oauth) nonce(r *http.Request) string {
	if cookie, err := r.Cookie(o.cookie("").Name); err == nil && len(cookie.Value) == nonceLength {
		return cookie.Value
	}
	return ""
}

// beginInstall stores nothing: the state is its own expiry, sealed for the cookie.
func (a *Adapter) beginInstall(w http.ResponseWriter, r *http.Request) {
	nonce := a.oauth.nonce(r) // One that is there may serve another tab.
	if nonce == "" {
		nonce = rand.Text()
	}
	var names []string
	for _, scope := range scopes {
		names = append(names, scope.name)
	}
	consent := url.URL{Scheme: a.site.base.Scheme, Host: a.site.base.Host, Path: "/oauth/v2/authorize", RawQuery: url.Values{
		"client_id": {a.config.ClientID}, "scope": {strings.Join(names, ",")}, "redirect_uri": {a.oauth.address(redirectPath)},
		"state": {seal(a.oauth.states, a.installs.Now().Add(stateLife).Unix(), nonce)},
	}.Encode()}
	http.SetCookie(w, a.oauth.cookie(nonce))
	front.Redirect(w, r, consent.String())
}

func (a *Adapter) finishInstall(w http.ResponseWriter, r *http.Request) {
	query, nonce := r.URL.Query(), a.oauth.nonce(r)
	expires, genuine := unseal[int64](a.oauth.states, query.Get("state"), nonce)
	refuse := func(why front.Refusal) { front.Refuse(w, r, a.config.PublicURL, why) }
	switch {
	case query.Get("error") == "access_denied":
		refuse(front.Cancelled)
	case query.Has("error"):
		refuse(front.Denied)
	case query.Get("state") == "" && query.Get("code") != "":
		// An install begun on one of Slack's own pages has no state, so it starts again.
		front.Redirect(w, r, a.oauth.address(installPath))
	case !genuine || a.installs.Now().Unix() > expires || query.Get("code") == "" || len(r.URL.RawQuery) > maxQuery:
		refuse(front.Stale)
	default:
		// A browser that hangs up must not cost the token.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(r.Context()), admitTimeout)
		defer cancel()
		welcome, why := a.redeem(ctx, query.Get("code"))
		if why != "" {
			refuse(why)
			return
		}
		spent := a.oauth.cookie("")
		spent.MaxAge = -1
		http.SetCookie(w, spent)
		front.Welcome(w, r, a.config.PublicURL, welcome)
	}
}

// redeem spends a code only when its tokens can be stored, under the same key as the rest.
func (a *Adapter) redeem(ctx context.Context, code string) (front.Installed, front.Refusal) {
	failed := func(err error) (front.Installed, front.Refusal) {
		a.warn("an installation failed", err)
		return front.Installed{}, front.Failed
	}
	if !a.oauth.redeeming.TryAcquire(1) {
		return failed(errors.New("too many are under way"))
	}
	defer a.oauth.redeeming.Release(1)
	if _, err := a.tryKey(ctx); err != nil {
		return failed(err)
	}
	answer, err := a.exchange(ctx, code)
	switch {
	case hasCode(err, "invalid_code", "code_already_used", "code_expired"):
		return front.Installed{}, front.Stale
	case err != nil:
		return failed(err)
	}
	record, err := a.admit(ctx, answer)
	if err != nil {
		return failed(err)
	}
	a.log.Info("a workspace has added the app", "space", record.Space)
	if installer := chat.UserID(answer.AuthedUser.ID); installer != "" && !answer.IsEnterpriseInstall {
		a.dispatcher.Go(func(ctx context.Context) {
			a.warn("a welcome was not delivered", a.greet(ctx, record.Space, installer))
		})
	}
	open := url.URL{Scheme: a.site.base.Scheme, Host: a.site.base.Host, Path: "/app_redirect", RawQuery: url.Values{"app": {answer.AppID}, "team": {answer.Team.ID}}.Encode()}
	return front.Installed{Name: record.Name, OrgWide: answer.IsEnterpriseInstall, Open: open.String()}, ""
}

// greet gives whoever installed the app something to try, where they can try it.
func (a *Adapter) greet(ctx context.Context, space chat.SpaceID, user chat.UserID) error {
	w, err := a.workspace(ctx, space)
	if err != nil {
		return err
	}
	p := lang.For(w.people.profile(ctx, user, lookupTimeout).locale)
	reply := chat.Reply{
		Kind: chat.Info, Language: chat.Locale(p.Tag()),
		Headline: p.Text("install.greeting"), Notes: []chat.Text{p.Text("install.invite")},
	}
	_, err = w.api.postDirect(ctx, user, render(reply, tag{Space: space, Direct: true}, nil)[0])
	return err
}
