package discord

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/fakediscord"
)

var someKey = strings.Repeat("ab", 32)

func TestABadConfigurationIsRefusedByName(t *testing.T) {
	for want, config := range map[string]Config{
		"DISCORD_BOT_TOKEN":    {AppID: "1"},
		"64 hexadecimal":       {PublicKey: "abcd", AppID: "1"},
		"needs DISCORD_APP_ID": {PublicKey: someKey},
		"must be the digits":   {BotToken: "t", AppID: "Linden"},
		"DISCORD_API_URL":      {BotToken: "t", APIURL: "localhost:1"},
		"DISCORD_SHARD_COUNT":  {BotToken: "t", Shards: []int{0}},
		"from 0 to 1":          {BotToken: "t", ShardCount: 2, Shards: []int{2}},
	} {
		_, err := New(config, nil)
		is(t, fmt.Sprint(err), strings.Contains(fmt.Sprint(err), want), true)
	}
}

func TestTheAPIsVersionMayBeLeftOut(t *testing.T) {
	for given, want := range map[string]string{
		"": "https://discord.com/api/v9", "http://127.0.0.1:1": "http://127.0.0.1:1/api/v9",
		"http://127.0.0.1:1/api/": "http://127.0.0.1:1/api/v9", "http://127.0.0.1:1/proxy/v10/": "http://127.0.0.1:1/proxy/v10",
	} {
		api, err := newAPI(Config{APIURL: given})
		if err != nil {
			t.Fatal(err)
		}
		is(t, given, api.base, want)
	}
}

func installed(change func(*fakediscord.Install)) func(*rig, *Config) {
	return func(r *rig, _ *Config) { r.Change(func(r *rules) { change(&r.Install) }) }
}

func TestCommandsThatCannotBeRegisteredComeWithTheRemedy(t *testing.T) {
	r := newRig(t)
	r.Change(func(rules *rules) { rules.Install.Guilds = false })
	r.launch(echo(), inTime)
	r.await("the refusal", func() bool { return strings.Contains(r.log.String(), "50035") })
	is(t, "the remedy", strings.Contains(r.log.String(), "tick Guild Install"), true)
	r.Change(func(rules *rules) { rules.Install.Guilds = true })
	r.await("the commands", func() bool { return r.Traffic().Overwrites == 1 })
}

func TestCheckSaysWhatToMend(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		arrange func(*rig, *Config)
		faults  []string
	}{
		"sound":        {func(*rig, *Config) {}, nil},
		"with prefix":  {func(_ *rig, c *Config) { c.BotToken = "Bot " + c.BotToken }, nil},
		"wrong token":  {func(_ *rig, c *Config) { c.BotToken = "wrong" }, []string{"bot token"}},
		"other app":    {func(_ *rig, c *Config) { c.PublicKey, c.AppID = someKey, "1" }, []string{"application id", "public key"}},
		"endpoint set": {func(r *rig, _ *Config) { r.DeliverTo(r.APIURL()) }, []string{"interactions"}},
		"no sessions":  {func(r *rig, _ *Config) { r.Change(func(r *rules) { r.SessionsLeft = 3 }) }, []string{"gateway"}},
		"users only":   {installed(func(i *fakediscord.Install) { i.Guilds, i.Users = false, true }), []string{"installation contexts"}},
		"users too":    {installed(func(i *fakediscord.Install) { i.Users = true }), nil},
		"no bot scope": {installed(func(i *fakediscord.Install) { i.Scopes = i.Scopes[:1] }), []string{"Add App button"}},
		"no link":      {installed(func(i *fakediscord.Install) { i.Scopes = nil }), nil},
		"code grant":   {installed(func(i *fakediscord.Install) { i.CodeGrant = true }), []string{"who may add the bot"}},
		"blocked":      {func(r *rig, _ *Config) { r.Fail(fault{Status: 403}) }, []string{"bot token"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			config := Config{BotToken: fakediscord.BotToken, APIURL: r.APIURL()}
			c.arrange(r, &config)
			adapter, err := New(config, nil)
			if err != nil {
				t.Fatal(err)
			}
			findings := adapter.Check(t.Context())
			var faults []string
			for _, finding := range findings {
				if finding.Remedy != "" {
					faults = append(faults, finding.Subject)
				}
			}
			equal(t, "the faults", faults, c.faults)
			is(t, "changes", r.Traffic().Overwrites+len(r.Traffic().Identifies), 0)
			if faults == nil {
				// Bits 10, 11, 14, 15, 16 and 38.
				is(t, "the invite link", findings[len(findings)-1].Detail,
					"https://discord.com/oauth2/authorize?client_id="+fakediscord.AppID+"&scope=bot+applications.commands&permissions=274878024704")
			}
		})
	}
}
