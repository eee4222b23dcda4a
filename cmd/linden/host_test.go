package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/lindenbot/linden/internal/page"
)

// hosting runs linden host until stop, which returns what it wrote to standard error.
func hosting(t *testing.T, args ...string) (links page.Links, stop func() string) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	out, printed := io.Pipe()
	var warned strings.Builder
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, append([]string{"host", "--json", "--listen", "127.0.0.1:0"}, args...), &console{nil, printed, &warned})
		printed.Close()
	}()
	stop = sync.OnceValue(func() string {
		if cancel(); <-status != statusOK {
			t.Errorf("host failed: %s", &warned)
		}
		return warned.String()
	})
	t.Cleanup(func() { stop() })
	var first struct{ Links page.Links }
	if line, _ := bufio.NewReader(out).ReadBytes('\n'); json.Unmarshal(line, &first) != nil {
		t.Fatalf("the first line is %q", line)
	}
	return first.Links, stop
}

func fetched(t *testing.T, address string, form url.Values) string {
	t.Helper()
	request, _ := http.NewRequest(http.MethodGet, address, nil)
	if form != nil {
		request, _ = http.NewRequest(http.MethodPost, address, strings.NewReader(form.Encode()))
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	got, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer got.Body.Close()
	body, _ := io.ReadAll(got.Body)
	if got.StatusCode != http.StatusOK {
		t.Errorf("status %d: %.2000s", got.StatusCode, body)
	}
	return string(body)
}

func TestAHostedEventResumesAndOutlivesABackup(t *testing.T) {
	useDataDir(t)
	links, stop := hosting(t, "Spring", "Meetup", "--venue", "Vienna")
	fetched(t, links.Join, url.Values{"journey": {"plane 1000 km"}, "name": {"Ana"}})
	if !strings.Contains(fetched(t, links.Organiser, nil), "Ana") || !strings.Contains(fetched(t, links.Live, nil), "Phones cannot reach") {
		t.Error("the organiser's page lacks the guest, or the projector's the warning")
	}
	// An open stream must not hold up the stop.
	stream, err := http.Get(links.Join + "/stream")
	if err != nil {
		t.Fatal(err)
	}
	defer stream.Body.Close()
	token := filepath.Base(links.Join)
	if warned := stop(); !strings.Contains(warned, "Phones cannot reach") || strings.Contains(warned, token) {
		t.Errorf("standard error has %q", warned)
	}

	t.Chdir(t.TempDir()) // The chat writes its pictures there.
	file := filepath.Join(t.TempDir(), "backup")
	call(t, "", "backup", file).ends(statusOK)
	useDataDir(t)
	call(t, "", "restore", file).ends(statusOK)
	call(t, "event report\nevent link\n", "chat", "--public-url", "https://example.org/").ends(statusOK, "560 kg", "https://example.org/e/"+token)
	call(t, "", "host", "Spring Meetup", "--venue", "Brno", "--listen", "127.0.0.1:0").ends(statusFailed, "already has journeys to Vienna")

	again, _ := hosting(t, "spring meetup")
	if totals := fetched(t, again.Join+"/totals.json", nil); filepath.Base(again.Join) != token || !strings.Contains(totals, `"kg_co2e":560`) {
		t.Errorf("%s has %s", again.Join, totals)
	}
}

func TestHostSaysWhatItLacks(t *testing.T) {
	useDataDir(t)
	t.Setenv("LINDEN_LISTEN", "127.0.0.1:0")
	call(t, "", "host", "Gala").ends(statusFailed, "--venue Vienna")
	call(t, "", "host", "Gala", "--venue", "Springfield").ends(statusFailed, `--venue "Springfield, Illinois`)
	call(t, "", "host", " ", "--venue", "Brno").ends(statusFailed, "1 to 80 characters")
	call(t, "", "host", "Gala", "--venue", "Brno", "--public-url", "example.org").ends(statusWrongCall, "LINDEN_PUBLIC_URL must be")
	call(t, "", "serve", "--public-url", "example.org").ends(statusWrongCall, "LINDEN_PUBLIC_URL must be")
}

func TestTheAddressForPhonesIsTheRealNetworks(t *testing.T) {
	var own []ownAddress
	for _, c := range []struct{ on, address, best string }{
		{"lo", "127.0.0.1", "invalid IP"}, {"en1", "169.254.3.4", "invalid IP"}, {"en0", "2001:db8::1", "invalid IP"},
		{"docker0", "172.17.0.1", "172.17.0.1"}, {"eth0", "203.0.113.9", "203.0.113.9"}, {"wlan0", "192.168.1.5", "192.168.1.5"}, {"vEthernet (WSL)", "172.20.0.1", "192.168.1.5"},
	} {
		own = append(own, ownAddress{netip.MustParseAddr(c.address), c.on})
		if got := bestAddress(own).String(); got != c.best {
			t.Errorf("with %s the address is %s, want %s", c.on, got, c.best)
		}
	}
}
