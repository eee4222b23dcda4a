package formats

import (
	"context"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/slack"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/install"
	"github.com/lindenbot/linden/internal/test/fakeslack"
)

// tokenKey is the bytes 0 to 31. The token under it came from fakeslack.
const tokenKey = "AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8="

var removedOn = time.Date(2026, time.May, 1, 9, 0, 0, 0, time.UTC)

func slackOn(t *testing.T, s store.Store, api string, dispatcher *dispatch.Dispatcher) *slack.Adapter {
	adapter, err := slack.New(slack.Config{
		ClientID: fakeslack.ClientID, ClientSecret: fakeslack.ClientSecret, SigningSecret: fakeslack.SigningSecret,
		TokenKey: tokenKey, PublicURL: publicURL, Store: s, APIURL: api, Logger: slog.New(slog.DiscardHandler),
	}, dispatcher)
	must(t, err)
	return adapter
}

// beginInstalls has a workspace add Linden in a browser, and a server remove it.
func beginInstalls(t *testing.T, s store.Store, linden chat.Handler) {
	server := fakeslack.New()
	defer server.Close()
	server.Distribute(publicURL+front.SlackRedirect, false)
	workspace := server.Neighbour("TONE")
	workspace.Rename("Acme")
	dispatcher := dispatch.New(linden, dispatch.Config{})
	adapter := slackOn(t, s, server.APIURL(), dispatcher)

	sent, back := httptest.NewRecorder(), httptest.NewRecorder()
	adapter.ServeHTTP(sent, httptest.NewRequestWithContext(t.Context(), http.MethodGet, publicURL+front.SlackInstall, nil))
	request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, workspace.Consent(sent.Header().Get("Location"), true), nil)
	cookie, err := http.ParseSetCookie(sent.Header().Get("Set-Cookie"))
	must(t, err)
	request.AddCookie(cookie)
	if adapter.ServeHTTP(back, request); back.Code != http.StatusOK {
		t.Errorf("the install ended with status %d", back.Code)
	}
	must(t, dispatcher.Drain(t.Context()))

	_, err = install.NewRegistry(s, "discord").Update(t.Context(), "G1", func(record *install.Record) { record.Leave(removedOn) })
	must(t, err)
}

func carryOnInstalls(t *testing.T, s store.Store) {
	servers := install.NewRegistry(s, "discord")
	for day, want := range []bool{6: false, 7: true} {
		erased := false
		servers.Now = func() time.Time { return removedOn.AddDate(0, 0, day) }
		must(t, servers.Sweep(t.Context(), install.Keeper{
			Back:   func(context.Context, install.Record) (bool, error) { return false, nil },
			Erased: func(space chat.SpaceID) { erased = space == "G1" },
		}))
		if erased != want {
			t.Errorf("%d days after its removal, the server is erased: %t", day, erased)
		}
	}

	// The adapter goes by the real clock, so the workspace's daily check is brought forward.
	record, err := install.NewRegistry(s, "slack").Update(t.Context(), "TONE", func(record *install.Record) { record.Due = time.Unix(1, 0) })
	if err != nil || record.Name != "Acme" || record.Installed.IsZero() {
		t.Fatalf("the workspace's record is %+v: %v", record, err)
	}
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	shown := make(chan string, 1)
	api := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		select {
		case shown <- r.Header.Get("Authorization") + r.FormValue("token"):
		default:
		}
		stop()
	}))
	defer api.Close()
	must(t, slackOn(t, s, api.URL+"/api/", nil).Run(ctx))
	if len(shown) == 0 || !strings.Contains(<-shown, "xoxb-TONE-") {
		t.Error("Slack was not called with the workspace's token")
	}
}
