package load

import (
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/lindentest"
	"github.com/lindenbot/linden/internal/test/redistest"
)

func TestPlainJourneyTakesTwoRoundTrips(t *testing.T) {
	slack := fakeslack.New()
	defer slack.Close()
	proxy := redistest.NewProxy(t, redistest.URL(t))
	_, linden := serveOnRedis(t, lindentest.SlackHTTP(slack), proxy.URL)
	commands := newCommands(slack)
	linden.drive(t, 1, commands.next(1)) // Redis learns the scripts.

	const journeys = 100
	before := proxy.RoundTrips()
	linden.drive(t, 1, commands.next(journeys))
	// The health probe adds two trips every two seconds; a third for each journey would add 100.
	if trips := proxy.RoundTrips() - before; trips < journeys || trips > 2*journeys+journeys/2 {
		t.Errorf("%d journeys took %d round trips", journeys, trips)
	}
}
