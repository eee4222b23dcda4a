package server

import (
	"errors"
	"log/slog"
	"math"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

func TestGosMemoryLimitFollowsTheContainers(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	failing := func(err error) memlimit.Provider { return func() (uint64, error) { return 0, err } }
	for name, c := range map[string]struct {
		container      memlimit.Provider
		variable, logs string
		want           int64
	}{
		// Nine tenths of 984 MiB and the ballast's 16.
		"limited":    {container: memlimit.Limit(984 << 20), want: 900 << 20, logs: "mib=900"},
		"set":        {container: memlimit.Limit(984 << 20), variable: "off", want: math.MaxInt64},
		"unlimited":  {container: failing(memlimit.ErrNoLimit), want: math.MaxInt64},
		"not Linux":  {container: failing(memlimit.ErrCgroupsNotSupported), want: math.MaxInt64},
		"unreadable": {container: failing(errors.New("denied")), want: math.MaxInt64, logs: "Set GOMEMLIMIT"},
	} {
		t.Setenv("GOMEMLIMIT", c.variable)
		debug.SetMemoryLimit(math.MaxInt64)
		var log strings.Builder
		limitMemory(c.container, slog.New(slog.NewTextHandler(&log, nil)))
		if got := debug.SetMemoryLimit(-1); got != c.want || !strings.Contains(log.String(), c.logs) || c.logs == "" && log.Len() > 0 {
			t.Errorf("%s: the limit is %d, want %d; the log has %q", name, got, c.want, log.String())
		}
	}
}
