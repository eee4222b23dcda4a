package slack

import (
	"context"
	"slices"
	"strings"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/internal/outbound"
)

// scopes are those of the manifests, each with what is lost without it.
var scopes = []struct {
	name, without string
	optional      bool
}{
	{name: "commands", without: "/carbon and the message shortcut do not work"},
	{name: "chat:write", without: "the bot cannot post"},
	{name: "app_mentions:read", without: "mentions go unanswered"},
	{name: "im:history", without: "direct messages go unanswered"},
	{name: "users:read", without: "nobody's language is known and nobody counts as an admin"},
	{name: "files:read", without: "rosters cannot be imported"},
	{name: "files:write", without: "charts and exports cannot be sent"},
	{name: "channels:history", without: "a reply in a thread of a public channel has to mention the bot", optional: true},
	{name: "groups:history", without: "a reply in a thread of a private channel has to mention the bot", optional: true},
}

const appSettings = "in the app's settings at https://api.slack.com/apps"

// Check tries the tokens and compares the scopes with those that the bot uses.
func (a *Adapter) Check(ctx context.Context) []dispatch.Finding {
	ctx, cancel := context.WithTimeout(ctx, outbound.Timeout)
	defer cancel()
	var findings []dispatch.Finding
	if a.own != nil {
		findings = a.checkBotToken(ctx)
	}
	if a.oauth != nil {
		findings = append(findings, a.checkOAuth(ctx)...)
	}
	if a.config.AppToken != "" {
		findings = append(findings, a.checkAppToken(ctx))
	}
	if a.config.SigningSecret != "" {
		findings = append(findings, checkSigningSecret(a.config.SigningSecret))
	}
	return findings
}

func (a *api) identify(ctx context.Context) (identity *sdk.AuthTestResponse, err error) {
	err = a.call(ctx, "auth.test", func(ctx context.Context, client *sdk.Client) (err error) {
		identity, err = client.AuthTestContext(ctx)
		return err
	})
	return identity, err
}

func (a *Adapter) checkBotToken(ctx context.Context) []dispatch.Finding {
	const (
		subject = "Slack bot token"
		remedy  = "Set SLACK_BOT_TOKEN to the Bot User OAuth Token (xoxb-…) under OAuth & Permissions " + appSettings + ". Install the app first if there is none."
	)
	identity, err := a.own.api.identify(ctx)
	switch {
	case err != nil:
		return []dispatch.Finding{a.failure(subject, err, remedy)}
	case identity.BotID == "":
		return []dispatch.Finding{{Subject: subject, Detail: "it is not a bot's token", Remedy: remedy}}
	case strings.HasPrefix(a.config.BotToken, "xoxe"):
		return []dispatch.Finding{{
			Subject: subject, Detail: "it is a rotating token, which stops working after 12 hours",
			Remedy: "Token rotation cannot be turned off. Use Add to Slack, which renews tokens, or make a new app (docs/slack.md).",
		}}
	}
	found := []dispatch.Finding{{Subject: subject, Detail: "@" + identity.User + " in " + identity.Team}}
	return append(found, checkScopes(identity.Header.Get("X-OAuth-Scopes"))...)
}

func checkScopes(header string) (findings []dispatch.Finding) {
	const subject = "Slack scopes"
	if header == "" {
		return []dispatch.Finding{{Subject: subject, Detail: "not checked, as the API did not list them"}}
	}
	granted := strings.Split(strings.ReplaceAll(header, " ", ""), ",")
	for _, scope := range scopes {
		if slices.Contains(granted, scope.name) {
			continue
		}
		finding := dispatch.Finding{Subject: subject, Detail: "without " + scope.name + ", " + scope.without}
		if !scope.optional {
			finding.Remedy = "Add the bot token scope " + scope.name + " under OAuth & Permissions " + appSettings + ", then reinstall the app."
		}
		findings = append(findings, finding)
	}
	if len(findings) == 0 {
		return []dispatch.Finding{{Subject: subject, Detail: "all granted"}}
	}
	return findings
}

// checkAppToken asks for a connection's address and does not dial it, so that
// no message is taken from a running replica.
func (a *Adapter) checkAppToken(ctx context.Context) dispatch.Finding {
	const subject = "Slack app token"
	err := outbound.Retry(ctx, func(ctx context.Context) error {
		_, _, err := a.connector.StartSocketModeContext(ctx)
		return again(err)
	})
	if err != nil {
		return a.failure(subject, err, "Set SLACK_APP_TOKEN to an app-level token (xapp-…) with the scope connections:write, "+
			"made under Basic Information "+appSettings+", and check that Socket Mode is on.")
	}
	return dispatch.Finding{Subject: subject, Detail: "Socket Mode can connect"}
}

// checkSigningSecret looks only at the form, since no call can try the secret.
func checkSigningSecret(secret string) dispatch.Finding {
	const subject = "Slack signing secret"
	if strings.HasPrefix(secret, "xox") || strings.HasPrefix(secret, "xapp") || strings.ContainsAny(secret, " \t\r\n\"'") {
		return dispatch.Finding{
			Subject: subject, Detail: "it is a token, or has spaces or quotes in it",
			Remedy: "Set SLACK_SIGNING_SECRET to the Signing Secret under Basic Information " + appSettings + ".",
		}
	}
	return dispatch.Finding{Subject: subject, Detail: "set; Slack tries it when it verifies the request URL"}
}

// failure gives the remedy for a refusal, and another if Slack was not reached.
func (a *Adapter) failure(subject string, err error, remedy string) dispatch.Finding {
	if code := errorCode(err); code != "" {
		return dispatch.Finding{Subject: subject, Detail: "Slack refused it: " + code, Remedy: remedy}
	}
	return dispatch.Finding{
		Subject: subject, Detail: "Slack did not answer: " + a.redact(err),
		Remedy: "Check the network, HTTPS_PROXY and SLACK_API_URL, then try again.",
	}
}
