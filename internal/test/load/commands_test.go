package load

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lindenbot/linden/internal/test/fakeslack"
)

var (
	mainland = strings.Fields(`Amsterdam Antwerp Barcelona Basel Belgrade Berlin Bilbao Bologna Bordeaux Bratislava
		Bremen Brno Brussels Bucharest Budapest Cologne Copenhagen Dresden Florence Gdansk Geneva Graz Hamburg
		Innsbruck Krakow Leipzig Lisbon Ljubljana Lyon Madrid Marseille Milan Munich Nantes Ostrava Paris Porto Prague
		Rome Rotterdam Salzburg Seville Sofia Stuttgart Toulouse Turin Vienna Warsaw Zagreb Zurich`)
	overseas = strings.Fields(`Auckland Bangkok Beijing Bogota Boston Cairo Chicago Delhi Denver Dubai Helsinki Istanbul
		Jakarta Johannesburg Lagos Lima Manila Montreal Mumbai Nairobi Osaka Reykjavik Seattle Seoul Singapore Tokyo Toronto`)
	overland = []string{"train", "bus", "car"}
)

// commands makes signed slash commands, each with its own delivery id and one
// of some 57 million three-leg journeys.
type commands struct {
	random *rand.Rand
	// slack is the fake's address, to which a late reply would go.
	slack       string
	made, users int
}

func newCommands(slack *fakeslack.Server) *commands {
	return &commands{random: rand.New(rand.NewPCG(1, 2)), slack: slack.URL(), users: 1000}
}

func (c *commands) journey() string {
	pick := func(from []string) string { return from[c.random.IntN(len(from))] }
	stops := c.random.Perm(len(mainland))
	return fmt.Sprintf("%s %s to %s, then %s to %s, then fly to %s%s",
		pick(overland), mainland[stops[0]], mainland[stops[1]], pick(overland), mainland[stops[2]],
		pick(overseas), pick([]string{"", ", return"}))
}

// next returns whole HTTP requests, so that none of the signing is timed.
func (c *commands) next(count int) [][]byte {
	requests := make([][]byte, count)
	for i := range requests {
		c.made++
		body := url.Values{
			"token": {"unused"}, "api_app_id": {"A1"}, "team_id": {fakeslack.Team}, "team_domain": {"example"},
			"channel_id": {"C1"}, "channel_name": {"general"}, "is_enterprise_install": {"false"},
			"user_id": {fmt.Sprint("U", c.made%c.users)}, "user_name": {"user"},
			"command": {"/carbon"}, "text": {c.journey()},
			"response_url": {fmt.Sprintf("%s/commands/%s/%d", c.slack, fakeslack.Team, c.made)},
			"trigger_id":   {fmt.Sprintf("%d.1.%032x", c.made, c.random.Uint64())},
		}.Encode()
		header := http.Header{"Content-Type": {"application/x-www-form-urlencoded"}, "Content-Length": {fmt.Sprint(len(body))}}
		fakeslack.Sign(header, fakeslack.SigningSecret, time.Now(), []byte(body))
		request := bytes.NewBufferString("POST /slack/events HTTP/1.1\r\nHost: localhost\r\n")
		_ = header.Write(request) // A buffer takes every write.
		request.WriteString("\r\n" + body)
		requests[i] = request.Bytes()
	}
	return requests
}
