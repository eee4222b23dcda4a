package slack

import (
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakeslack"
)

func TestNewNamesWhatIsMissing(t *testing.T) {
	for want, config := range map[string]Config{
		"SLACK_BOT_TOKEN":      {AppToken: "xapp-1"},
		"SLACK_SIGNING_SECRET": {BotToken: "xoxb-1"},
		"SLACK_API_URL":        {BotToken: "xoxb-1", AppToken: "xapp-1", APIURL: "slack-gov.com"},
	} {
		if _, err := New(config, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a word of %s", err, want)
		}
	}
}

func TestCheckSaysHowToMendEachFault(t *testing.T) {
	for name, c := range map[string]struct {
		spoil  func(*rig, *Config)
		remedy string
	}{
		"sound":                {func(*rig, *Config) {}, ""},
		"base URL without api": {func(r *rig, c *Config) { c.APIURL = r.URL() }, ""},
		"no optional scopes": {func(r *rig, _ *Config) {
			r.SetScopes("commands", "chat:write", "app_mentions:read", "im:history", "users:read", "files:read", "files:write")
		}, ""},
		"missing scope":   {func(r *rig, _ *Config) { r.SetScopes("commands") }, "scope files:write"},
		"wrong bot token": {func(_ *rig, c *Config) { c.BotToken = "xoxb-wrong" }, "Set SLACK_BOT_TOKEN"},
		"swapped tokens":  {func(_ *rig, c *Config) { c.BotToken, c.AppToken = c.AppToken, c.BotToken }, "connections:write"},
		"token as secret": {func(_ *rig, c *Config) { c.SigningSecret = c.AppToken }, "Set SLACK_SIGNING_SECRET"},
		"not Slack":       {func(r *rig, _ *Config) { r.Fail(fakeslack.Everything, fakeslack.Fault{Status: 403}) }, "Check the network"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, socketMode)
			config := r.config()
			c.spoil(r, &config)
			adapter, err := New(config, nil)
			r.must(err)
			var remedies string
			for _, finding := range adapter.Check(t.Context()) {
				remedies += finding.Remedy
				equal(t, strings.Contains(finding.Detail, config.BotToken), false)
			}
			if !strings.Contains(remedies, c.remedy) || c.remedy == "" && remedies != "" {
				t.Errorf("got %q, want %q", remedies, c.remedy)
			}
		})
	}
}
