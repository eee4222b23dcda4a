// Package process runs child processes for tests, and ends them with the test.
package process

import (
	"math/rand/v2"
	"net"
	"os/exec"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/lindenbot/linden/internal/test/testlog"
)

// patience is generous because it only runs out when a test is failing anyway.
const patience = 60 * time.Second

// Process is a running child.
type Process struct {
	t      testing.TB
	cmd    *exec.Cmd
	output testlog.Buffer
	exited chan struct{}
}

// Start starts cmd and collects what it prints.
func Start(t testing.TB, cmd *exec.Cmd) *Process {
	t.Helper()
	p := &Process{t: t, cmd: cmd, exited: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = &p.output, &p.output
	dieWithParent(cmd)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = cmd.Wait() // Wait reads the status.
		close(p.exited)
	}()
	t.Cleanup(p.Kill)
	return p
}

// PID is the process id.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Output is what the process has printed so far, on both streams.
func (p *Process) Output() string { return p.output.String() }

// Kill ends the process without warning and waits until it has gone.
func (p *Process) Kill() {
	_ = p.cmd.Process.Kill() // It may have ended already.
	<-p.exited
}

// Wait returns the exit status.
func (p *Process) Wait() int {
	p.t.Helper()
	select {
	case <-p.exited:
	case <-time.After(patience):
		p.t.Fatalf("the process did not end:\n%s", p.Output())
	}
	return p.cmd.ProcessState.ExitCode()
}

// Await polls until done, and fails the test if the process ends first.
func (p *Process) Await(what string, done func() bool) {
	p.t.Helper()
	giveUp := time.After(patience)
	for !done() {
		select {
		case <-p.exited:
			p.t.Fatalf("waiting for %s, the process ended:\n%s", what, p.Output())
		case <-giveUp:
			p.t.Fatalf("gave up waiting for %s:\n%s", what, p.Output())
		case <-time.After(10 * time.Millisecond):
		}
	}
}

// AwaitListening waits until addr takes connections.
func (p *Process) AwaitListening(addr string) {
	p.t.Helper()
	p.Await("a listener on "+addr, func() bool {
		conn, err := net.Dial("tcp", addr)
		return err == nil && conn.Close() == nil
	})
}

var portsGiven sync.Map

// FreePort returns a loopback port below the range that the system hands out
// by itself, so that it stays free while its server restarts.
func FreePort(t testing.TB) int {
	t.Helper()
	for range 100 {
		port := 10000 + rand.IntN(20000)
		if _, given := portsGiven.LoadOrStore(port, true); given {
			continue
		}
		if listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(port)); err == nil && listener.Close() == nil {
			return port
		}
	}
	t.Fatal("found no free port")
	return 0
}
