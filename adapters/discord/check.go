package discord

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
	"github.com/lindenbot/linden/adapters/dispatch"
)

// Check asks Discord about the set-up, and changes nothing. Its findings
// include the link that adds the bot to a server.
func (a *Adapter) Check(ctx context.Context) []dispatch.Finding {
	if a.config.BotToken == "" {
		return []dispatch.Finding{
			{Subject: "public key", Detail: "well formed; Discord tests it when you save the Interactions Endpoint URL"},
			{Subject: "bot token", Detail: "not set, so commands are not registered, messages are not read and cards update only when clicked"},
			{Subject: "invite link", Detail: inviteURL(a.config.AppID)},
		}
	}
	app, err := get[application](ctx, a.api, "/applications/@me")
	if hasStatus(err, http.StatusUnauthorized) {
		return []dispatch.Finding{{Subject: "bot token", Detail: "Discord refused it", Remedy: gateway.TokenRemedy}}
	} else if err != nil {
		return []dispatch.Finding{a.unreachable("bot token", err)}
	}
	findings := []dispatch.Finding{{Subject: "bot token", Detail: "belongs to " + app.Name}}
	if a.config.AppID != "" && a.config.AppID != app.ID {
		findings = append(findings, dispatch.Finding{Subject: "application id", Detail: "is not that of the bot token", Remedy: "Set DISCORD_APP_ID to " + app.ID + "."})
	}
	if a.config.PublicKey != "" && !strings.EqualFold(a.config.PublicKey, app.PublicKey) {
		findings = append(findings, dispatch.Finding{Subject: "public key", Detail: "is not that of the application", Remedy: "Set DISCORD_PUBLIC_KEY to " + app.PublicKey + "."})
	}
	invite := dispatch.Finding{Subject: "invite link", Detail: inviteURL(app.ID)}
	if app.Guilds != nil && *app.Guilds == 0 {
		invite.Detail += "\nThe bot is in no server yet: open the link to add it."
	}
	findings = append(findings, app.check()...)
	if app.offers(userInstall) {
		findings = append(findings, dispatch.Finding{Subject: "link for users", Detail: userInstallURL(app.ID)})
	}
	return append(findings, a.checkRoute(app), a.checkGateway(ctx), a.checkCommands(ctx, app), invite)
}

func (a *Adapter) unreachable(subject string, err error) dispatch.Finding {
	return dispatch.Finding{Subject: subject, Detail: "could not be checked: " + a.api.redact(err), Remedy: "Check that this machine can reach Discord, and DISCORD_API_URL if it is set."}
}

// checkRoute finds out whether interactions will arrive: Discord sends them to
// the endpoint or over the gateway, never both.
func (a *Adapter) checkRoute(app application) dispatch.Finding {
	finding := dispatch.Finding{Subject: "interactions", Detail: "arrive over the gateway"}
	switch {
	case app.Endpoint != "" && a.config.PublicKey == "":
		finding.Detail = "Discord sends interactions to an endpoint, and not over the gateway"
		finding.Remedy = "Clear the Interactions Endpoint URL under General Information, or set DISCORD_PUBLIC_KEY and DISCORD_APP_ID."
	case app.Endpoint != "":
		finding.Detail = "arrive over HTTP"
	case a.config.PublicKey != "":
		finding.Detail += " until you save an Interactions Endpoint URL that leads to /discord/interactions"
	}
	return finding
}

func (a *Adapter) checkGateway(ctx context.Context) dispatch.Finding {
	info, err := a.api.locateGateway(ctx)
	if err != nil {
		return a.unreachable("gateway", err)
	}
	finding := dispatch.Finding{Subject: "gateway", Detail: fmt.Sprintf("shards advised: %d; sessions left today: %d", info.Shards, info.Limit.Remaining)}
	if info.Limit.Remaining <= gateway.SpareSessions {
		finding.Remedy = fmt.Sprintf("Linden keeps the last %d in reserve and connects in %v. Find out what restarts it so often.", gateway.SpareSessions, info.ResetAfter())
	}
	return finding
}

func (a *Adapter) checkCommands(ctx context.Context, app application) dispatch.Finding {
	type named struct {
		Name string `json:"name"`
	}
	registered, err := get[[]named](ctx, a.api, "/applications/"+app.ID+"/commands")
	switch {
	case err != nil:
		return a.unreachable("commands", err)
	case slices.Contains(registered, named{slashCommand}):
		return dispatch.Finding{Subject: "commands", Detail: "/carbon is registered"}
	}
	return dispatch.Finding{Subject: "commands", Detail: "`linden serve` will register /carbon when it starts"}
}
