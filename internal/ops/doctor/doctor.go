// Package doctor checks a set-up and says how to mend what is wrong.
package doctor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/ops/server"
	"github.com/lindenbot/linden/internal/ops/storage"
)

// checkTimeout bounds each check, so that a host that hangs is reported too.
const checkTimeout = 20 * time.Second

// Check looks at one part of the set-up.
type Check struct {
	Title string
	Run   func(context.Context) []Finding
}

// Finding is a fault if it has a remedy, unless it is only advice.
type Finding struct {
	dispatch.Finding
	Advice bool
}

// Fine reports that nothing is wrong.
func Fine(subject, detail string) Finding { return Fault(subject, detail, "") }

// Fault reports something that stops Linden from working.
func Fault(subject, detail, remedy string) Finding {
	return Finding{Finding: dispatch.Finding{Subject: subject, Detail: detail, Remedy: remedy}}
}

func advice(subject, detail, remedy string) Finding {
	finding := Fault(subject, detail, remedy)
	finding.Advice = true
	return finding
}

// Report runs every check, prints each as it ends, and returns the number of faults.
func Report(ctx context.Context, out io.Writer, checks ...Check) (faults int) {
	for _, check := range checks {
		fmt.Fprintln(out, check.Title)
		timed, cancel := context.WithTimeout(ctx, checkTimeout)
		findings := check.Run(timed)
		cancel()
		for _, f := range findings {
			mark := "ok"
			if f.Advice {
				mark = "note"
			} else if f.Remedy != "" {
				mark = "FAIL"
				faults++
			}
			fmt.Fprintf(out, "  %-4s  %s: %s\n", mark, f.Subject, strings.ReplaceAll(f.Detail, "\n", "\n        "))
			if f.Remedy != "" {
				fmt.Fprintf(out, "        → %s\n", f.Remedy)
			}
		}
	}
	if faults == 0 {
		fmt.Fprintln(out, "\nReady for `linden serve`.")
	} else {
		fmt.Fprintf(out, "\n%d to mend.\n", faults)
	}
	return faults
}

// Platform checks a platform's credentials with the platform itself, and those
// that it keeps in a store, if that is given and can be read.
func Platform(platform server.Platform, location *storage.Location) Check {
	return Check{strings.ToUpper(platform.Name[:1]) + platform.Name[1:], func(ctx context.Context) (findings []Finding) {
		var s store.Store
		if location != nil {
			if s, _ = location.Reach(ctx); s != nil { // Store reports a failure.
				defer s.Close()
			}
		}
		adapter, err := platform.New(nil, s)
		if err != nil {
			return []Finding{Fault("configuration", err.Error(), "Follow docs/"+platform.Name+".md.")}
		}
		for _, finding := range adapter.Check(ctx) {
			findings = append(findings, Finding{Finding: finding})
		}
		return findings
	}}
}

// Address checks that serve could listen on addr, or already does.
func Address(ctx context.Context, addr string) Finding {
	const subject = "HTTP address"
	listener, err := net.Listen("tcp", addr)
	if err == nil {
		_ = listener.Close() // Nothing has connected.
		return Fine(subject, addr+" is free")
	}
	if _, malformed := errors.AsType[*net.AddrError](err); !malformed && servesLinden(ctx, addr) {
		return Fine(subject, "a linden is already serving on "+addr)
	}
	return Fault(subject, err.Error(), "Set LINDEN_LISTEN to a free host and port, such as 127.0.0.1:8081.")
}

func servesLinden(ctx context.Context, addr string) bool {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+addr+"/metrics", nil)
	if err != nil {
		return false
	}
	client := http.Client{
		Timeout:       2 * time.Second,
		Transport:     &http.Transport{DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	response, err := client.Do(request)
	if err != nil {
		return false
	}
	defer response.Body.Close()
	metrics, _ := io.ReadAll(io.LimitReader(response.Body, 1<<20))
	return strings.Contains(string(metrics), "linden_build_info")
}
