package front

import (
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/lang"
)

const public, unruly = "https://linden.test", `<script>"x"</script>`

func everyPage() map[string]http.HandlerFunc {
	site := Site{PublicURL: public, Contact: unruly, Ways: func() []string { return []string{DiscordForUser, SlackInstall, DiscordInstall} }}
	all := map[string]http.HandlerFunc{"/": site.ServeHTTP, PrivacyPath: site.ServeHTTP}
	for path, orgWide := range map[string]bool{"/welcome": false, "/org": true} {
		all[path] = func(w http.ResponseWriter, r *http.Request) {
			Welcome(w, r, public, Installed{Name: unruly, OrgWide: orgWide, Open: public + "/open"})
		}
	}
	for why := range statuses {
		all["/"+string(why)] = func(w http.ResponseWriter, r *http.Request) { Refuse(w, r, public, why) }
	}
	return all
}

func get(page http.Handler, address, accepted string) *httptest.ResponseRecorder {
	request, answer := httptest.NewRequest(http.MethodGet, address, nil), httptest.NewRecorder()
	request.Header.Set("Accept-Language", accepted)
	page.ServeHTTP(answer, request)
	return answer
}

func TestEveryPageIsWholeInEveryLanguageAndLoadsNothing(t *testing.T) {
	style, addresses := regexp.MustCompile(`(?s)<style>(.*)</style>`), regexp.MustCompile(`(?:href|src)="([^"]*)`)
	for path, page := range everyPage() {
		for _, tag := range lang.Languages() {
			answer := get(page, path, "ja, "+string(tag)+";q=0.8")
			body, policy := answer.Body.String(), answer.Header().Get("Content-Security-Policy")
			sum := sha256.Sum256([]byte(style.FindStringSubmatch(body)[1]))
			if !strings.HasPrefix(policy, "default-src 'none'; style-src 'sha256-"+base64.StdEncoding.EncodeToString(sum[:])+"';") {
				t.Errorf("%s has the policy %q", path, policy)
			}
			if !strings.Contains(body, `<html lang="`+string(tag)) || strings.ContainsAny(body, "⟦`") || strings.Contains(body, "<script") {
				t.Errorf("%s in %s: %s", path, tag, style.ReplaceAllString(body, ""))
			}
			for _, address := range addresses.FindAllStringSubmatch(body, -1) {
				if to := address[1]; !strings.HasPrefix(to, public+"/") && !strings.HasPrefix(to, "?lang=") && !strings.HasPrefix(to, "data:") {
					t.Errorf("%s leads to %s", path, to)
				}
			}
		}
	}
}

func TestTheFrontPageOffersOnlyTheWaysThatWork(t *testing.T) {
	var ways []string
	site := Site{PublicURL: public + "/", Ways: func() []string { return ways }}
	if body := get(site, "/", "").Body.String(); strings.Contains(body, "/install") || !strings.Contains(body, "its operator has set up") {
		t.Errorf("with no way in: %s", body)
	}
	ways = []string{SlackInstall}
	body := get(site, "/?lang=de", "fr").Body.String()
	if !strings.Contains(body, public+`/slack/install">Zu Slack`) || strings.Contains(body, "/discord/") || !strings.Contains(body, "/privacy?lang=de") {
		t.Errorf("with Slack alone: %s", body)
	}
}
