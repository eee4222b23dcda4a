// Package waiting is for packages whose tests mostly wait for timers and servers.
package waiting

import (
	"flag"
	"runtime"
	"strconv"
	"testing"
)

// Main is a TestMain that runs three parallel tests to a core, where go test
// would run one. A -parallel flag still decides.
func Main(m *testing.M) {
	if err := flag.Set("test.parallel", strconv.Itoa(3*runtime.GOMAXPROCS(0))); err != nil {
		panic(err)
	}
	m.Run()
}
