// Package lindentest runs the built linden command in tests.
package lindentest

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/process"
	"github.com/lindenbot/linden/internal/test/waiting"
)

var binDir string

// Main is the TestMain of a package that uses this one.
func Main(m *testing.M) {
	var err error
	if binDir, err = os.MkdirTemp("", "linden-test-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(binDir)
	waiting.Main(m)
}

// Build compiles a main package and returns the program's path.
func Build(pkg string) (string, error) {
	path := filepath.Join(binDir, filepath.Base(pkg))
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-w", "-o", path, pkg).CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", pkg, err, out)
	}
	return path, nil
}

var binary = sync.OnceValues(func() (string, error) {
	const command = "github.com/lindenbot/linden/cmd/linden"
	root, err := exec.Command("go", "list", "-f", "{{.Module.Dir}}", command).Output()
	if err != nil {
		return "", fmt.Errorf("finding the checkout: %w", err)
	}
	// go test notes the folders that a test reads, and so will not answer from
	// its cache after the product has changed.
	err = filepath.WalkDir(string(bytes.TrimSpace(root)), func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return filepath.SkipDir
		}
		return err
	})
	if err != nil {
		return "", err
	}
	return Build(command)
})

// Command runs linden outside the checkout. It gets the variables in env and
// no others, so no setting of the developer's can point it at a real service.
func Command(t testing.TB, env []string, args ...string) *exec.Cmd {
	t.Helper()
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(path, args...)
	cmd.Dir = t.TempDir()
	cmd.Env = append([]string{"LINDEN_DATA_DIR=" + cmd.Dir}, env...)
	return cmd
}

// SlackSocket configures Socket Mode against a fake.
func SlackSocket(s *fakeslack.Server) []string {
	return []string{"SLACK_API_URL=" + s.APIURL(), "SLACK_BOT_TOKEN=" + fakeslack.BotToken, "SLACK_APP_TOKEN=" + fakeslack.AppToken}
}

// SlackHTTP configures signed HTTP against a fake.
func SlackHTTP(s *fakeslack.Server) []string {
	return []string{"SLACK_API_URL=" + s.APIURL(), "SLACK_BOT_TOKEN=" + fakeslack.BotToken, "SLACK_SIGNING_SECRET=" + fakeslack.SigningSecret}
}

// Replica is a running linden serve.
type Replica struct {
	*process.Process
	Addr string
	t    testing.TB
}

// Serve starts a replica and returns once it answers /healthz.
func Serve(t testing.TB, env ...string) *Replica {
	t.Helper()
	r := &Replica{Addr: "127.0.0.1:" + strconv.Itoa(process.FreePort(t)), t: t}
	r.Process = process.Start(t, Command(t, slices.Concat(env, []string{"LINDEN_LISTEN=" + r.Addr}), "serve"))
	r.AwaitStatus("/healthz", http.StatusOK)
	return r
}

// URL is the address of one of the replica's routes.
func (r *Replica) URL(path string) string { return "http://" + r.Addr + path }

// Get returns a status of 0 if the replica does not answer.
func (r *Replica) Get(path string) (status int, body string) {
	response, err := http.Get(r.URL(path))
	if err != nil {
		return 0, ""
	}
	defer response.Body.Close()
	content, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(bytes.TrimSpace(content))
}

// AwaitStatus waits until a route gives this status.
func (r *Replica) AwaitStatus(path string, want int) {
	r.t.Helper()
	r.Await(fmt.Sprint(path, " to give ", want), func() bool {
		status, _ := r.Get(path)
		return status == want
	})
}

// Metric adds up the series of this name whose labels hold all the given text.
func (r *Replica) Metric(name string, labels ...string) (sum float64) {
	_, page := r.Get("/metrics")
	for line := range strings.SplitSeq(page, "\n") {
		rest, named := strings.CutPrefix(line, name)
		lacks := func(label string) bool { return !strings.Contains(rest, label) }
		if named && strings.IndexAny(rest, " {") == 0 && !slices.ContainsFunc(labels, lacks) {
			value, _ := strconv.ParseFloat(rest[strings.LastIndex(rest, " ")+1:], 64)
			sum += value
		}
	}
	return sum
}
