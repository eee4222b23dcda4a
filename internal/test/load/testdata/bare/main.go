// Bare is the benchmark's ceiling: it checks Slack's signature and returns a
// fixed text.
package main

import (
	"io"
	"net/http"

	"github.com/lindenbot/linden/internal/test/load/testdata/signed"
)

func main() {
	signed.Serve(func(w http.ResponseWriter, _ *http.Request, _ []byte) {
		_, _ = io.WriteString(w, `{"text":"a fixed text"}`)
	})
}
