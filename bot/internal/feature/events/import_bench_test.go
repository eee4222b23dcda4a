package events_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/lindenbot/linden/bot"
)

// BenchmarkImportCoordinates is BenchmarkImport for rows that share no origin.
func BenchmarkImportCoordinates(b *testing.B) {
	const rows = 100_000
	var file strings.Builder
	file.WriteString("name,lat,lon\n")
	random := rand.New(rand.NewPCG(1, 2))
	for i := range rows {
		fmt.Fprintf(&file, "Person %d,%.4f,%.4f\n", i, 44+10*random.Float64(), 2+28*random.Float64())
	}
	_, olga, _ := teamDay(b, bot.Config{})
	for b.Loop() {
		attach(olga, "", "list.csv", file.String()).Has("counted", rows)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}
