package server

import (
	"errors"
	"log/slog"
	"math"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// ballast is allocated and never touched, so it is not resident. The live heap
// is so small that the collector would otherwise run every few hundred
// requests, which takes 11% more CPU under load. Unlike a higher GOGC, this adds
// no more during a large import.
const ballast = 16 << 20

// limitMemory has Go collect harder before the container's limit is reached,
// unless GOMEMLIMIT is set. The bot sizes its budget for heavy work by the result.
func limitMemory(container memlimit.Provider, logger *slog.Logger) {
	limit, err := memlimit.Set(memlimit.WithProvider(func() (uint64, error) {
		// Go counts the ballast and the container does not.
		limit, err := container()
		return min(limit, math.MaxInt64) + ballast, err
	}))
	switch {
	case errors.Is(err, memlimit.ErrCgroupsNotSupported) || errors.Is(err, memlimit.ErrNoCgroup):
	case err != nil:
		logger.Warn("the container's memory limit is unknown", "error", err, "remedy", "Set GOMEMLIMIT to nine tenths of it.")
	case limit < math.MaxInt64:
		logger.Info("memory is limited", "mib", limit>>20)
	}
}
