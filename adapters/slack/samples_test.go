package slack

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
	"github.com/lindenbot/linden/internal/test/reference"
)

// sampleAddress matches every address, so that none leads off the machine.
var sampleAddress = regexp.MustCompile(`https?:[^"\s]*[^"\s\\]`)

// sample makes a delivery of a payload, a Socket Mode envelope or a form.
func (r *rig) sample(path string) *fakeslack.Delivery {
	content, err := os.ReadFile(path)
	r.must(err)
	kind := fakeslack.Interaction
	if filepath.Ext(path) == ".form" {
		form, err := url.ParseQuery(string(content))
		r.must(err)
		fields := map[string]string{}
		for name := range form {
			fields[name] = form.Get(name)
		}
		kind, content = fakeslack.Command, encode(fields)
	}
	content = sampleAddress.ReplaceAll(content, []byte(r.ana.ResponseURL()))
	var outer struct {
		Type    string
		Payload json.RawMessage
	}
	r.must(json.Unmarshal(content, &outer))
	switch {
	case outer.Payload != nil:
		return r.Raw(fakeslack.Kind(outer.Type), outer.Payload)
	case outer.Type == "message":
		return r.Raw(fakeslack.Event, fmt.Appendf(nil, `{"type":"event_callback","team_id":"T111","event":%s}`, content))
	case outer.Type == "event_callback" || outer.Type == "url_verification" || outer.Type == "hello":
		kind = fakeslack.Event
	}
	return r.Raw(kind, content)
}

func TestSlacksSamplePayloadsAreAcknowledgedAndUnderstood(t *testing.T) {
	paths, _ := filepath.Glob(reference.Path(t, "specs/slack/payloads/*"))
	// The space, user, and text or action of each request. The other samples are not for the bot.
	want := map[string]string{
		"app_mention.json":                                 "T111 W222 Hi there!",
		"app_mention_shared_channel.json":                  "T_INSTALLED W222 Hi there!",
		"block_actions.json":                               "T111 W111 click_me_123",
		"block_actions_message_attachment_button_22.json":  "T9TK3CUKW UA8RXUSPL click_me_123",
		"block_actions_message_attachment_button_245.json": "T111 U111 clicked",
		"block_actions_message_button_171.json":            "T111 U111 1",
		"block_actions_message_button_326.json":            "T111 U111 1",
		"block_actions_message_button_401.json":            "T03E94MJU U03E94MK0 clicked",
		"message_im_inner.json":                            "T111 U2147483697 Hello hello can you hear me?",
		"slash_command.form":                               "T111 W111 Hi",
		"socket_events_api.json":                           "T111 U111 hey",
		"socket_interactive.json":                          "T111 U111 underlying",
		"socket_slash_commands.json":                       "T111 U111 ",
		"view_submission.json":                             "T111 W111 view-id",
		"view_submission_response_urls.json":               "T111 U111 view-id",
		"view_submission_slack_connect.json":               "T-installed-workspace W111 view-id",
	}
	onBoth(t, func(t *testing.T, r *rig) {
		got, inAcks := map[string]string{}, 0
		r.script(echo)
		for _, path := range paths {
			before := len(r.bot.Requests())
			if bytes.Contains(r.send(r.sample(path)).Payload, []byte("heard")) {
				inAcks++
			}
			for _, request := range r.bot.Requests()[before:] {
				got[filepath.Base(path)] = fmt.Sprint(request.Space, " ", request.User, " ", cmp.Or(request.Text, string(request.Action)))
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("got %#v", got)
		}
		r.stop()
		equal(t, len(r.Posts())+inAcks, len(want))
	})
}
