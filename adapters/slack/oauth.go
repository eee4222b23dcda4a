package slack

import (
	"context"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"
	sdk "github.com/slack-go/slack"
	"golang.org/x/sync/semaphore"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/bot/store"
	"github.com/lindenbot/linden/internal/install"
)

const keyRemedy = "Set it to that key. If the key is lost, run `linden spaces drop-tokens`, and have each workspace add Linden again."

// tokensVersion is the first byte of stored tokens. It is not encrypted, so that a
// later release's are not taken for a sign of the wrong key.
const tokensVersion = 1

// oauth is what it takes to serve any workspace that adds the app.
type oauth struct {
	public *url.URL
	vault  install.Sealer
	states sealer
	tagKey []byte
	// redeeming bounds the codes being exchanged, since anyone can bring one.
	redeeming *semaphore.Weighted
	// tenants are the workspaces lately heard from.
	tenants *lru.Cache[chat.SpaceID, *tenant]
}

func newOAuth(config Config) (*oauth, error) {
	public, err := url.Parse(strings.TrimRight(config.PublicURL, "/"))
	switch {
	case config.ClientID == "" || config.ClientSecret == "":
		return nil, errors.New("slack: SLACK_CLIENT_ID and SLACK_CLIENT_SECRET go together")
	case err != nil || public.Host == "":
		return nil, errors.New("slack: SLACK_CLIENT_ID needs LINDEN_PUBLIC_URL, such as https://linden.example.org, for Slack to send installers back to")
	}
	key, err := install.ParseKey(config.TokenKey)
	if err != nil {
		return nil, fmt.Errorf("slack: %w", err)
	}
	o := &oauth{public: public, redeeming: semaphore.NewWeighted(maxRedeeming)}
	o.tenants, _ = lru.New[chat.SpaceID, *tenant](maxTenants) // It fails only for a size below 1.
	if o.vault, err = install.NewSealer(key, "linden slack tokens"); err != nil {
		return nil, err
	}
	if o.tagKey, err = hkdf.Key(sha256.New, key, nil, "linden slack tags", sha256.Size); err != nil {
		return nil, err
	}
	o.states, err = newSealer(key, "linden slack state")
	return o, err
}

func (o *oauth) address(path string) string { return o.public.String() + path }

func (o *oauth) proofOf(space chat.SpaceID) string {
	mac := hmac.New(sha256.New, o.tagKey)
	mac.Write([]byte(space))
	return "." + base64.RawURLEncoding.EncodeToString(mac.Sum(nil)[:12])
}

func (o *oauth) seal(space chat.SpaceID, held tokens) install.Sealed {
	return append(install.Sealed{tokensVersion}, o.vault.Seal(encode(held), string(space))...)
}

func (o *oauth) open(record install.Record) (held tokens, err error) {
	version, sealed := byte(tokensVersion), record.Tokens
	if len(sealed) > 0 {
		version, sealed = sealed[0], sealed[1:]
	}
	if version != tokensVersion {
		return tokens{}, fmt.Errorf("%w: the tokens of %s are of version %d", store.ErrNewer, record.Space, version)
	}
	if plain, ok := o.vault.Open(sealed, string(record.Space)); !ok || json.Unmarshal(plain, &held) != nil {
		return tokens{}, install.ErrWrongKey
	}
	return held, nil
}

// tryKey returns the records that hold tokens. The key is wrong if it opens none
// of them: one that is damaged must not stop the rest.
func (a *Adapter) tryKey(ctx context.Context) ([]install.Record, error) {
	records, err := a.installs.List(ctx, func(record install.Record) bool { return record.Tokens != nil })
	for _, record := range records {
		if _, err = a.oauth.open(record); err == nil {
			break
		}
	}
	return records, err
}

// exchange trades a code for tokens. The code works once, so a call that may
// have reached Slack is not repeated.
func (a *Adapter) exchange(ctx context.Context, code string) (answer *sdk.OAuthV2Response, err error) {
	err = outbound.Retry(ctx, func(ctx context.Context) (err error) {
		answer, err = sdk.GetOAuthV2ResponseContext(ctx, a.site.hosts.Client, a.config.ClientID, a.config.ClientSecret,
			code, a.oauth.address(redirectPath), sdk.OAuthOptionAPIURL(a.site.hosts.Base))
		return again(err)
	})
	return answer, err
}

// admit stores an installation under the id that its data has always had.
func (a *Adapter) admit(ctx context.Context, answer *sdk.OAuthV2Response) (install.Record, error) {
	space, name := chat.SpaceID(answer.Team.ID), answer.Team.Name
	if answer.IsEnterpriseInstall {
		space, name = chat.SpaceID(answer.Enterprise.ID), answer.Enterprise.Name
	}
	if space == "" || answer.AccessToken == "" {
		return install.Record{}, errors.New("the answer holds no bot token")
	}
	held := a.tokensOf(answer)
	held.Bot = chat.UserID(answer.BotUserID)
	record, err := a.installs.Update(ctx, space, func(record *install.Record) {
		record.Arrive(a.installs.Now())
		record.Tokens, record.Holder, record.Due = a.oauth.seal(space, held), "", a.nextLook(held)
		describe(record, name, answer.Enterprise.ID)
	})
	if a.oauth.tenants.Remove(space); err != nil || !answer.IsEnterpriseInstall {
		return record, err
	}
	members, err := a.installs.List(ctx, func(member install.Record) bool { return member.Organisation == space })
	for _, member := range members {
		_, failure := a.installs.Update(ctx, member.Space, func(member *install.Record) {
			member.Arrive(a.installs.Now())
			member.Tokens, member.Holder = nil, ""
		})
		a.oauth.tenants.Remove(member.Space)
		err = errors.Join(err, failure)
	}
	return record, err
}

func (a *Adapter) checkOAuth(ctx context.Context) []dispatch.Finding {
	link := dispatch.Finding{
		Subject: "Add to Slack",
		Detail:  a.oauth.address(installPath) + "\nThe app's Redirect URLs must list " + a.oauth.address(redirectPath),
	}
	if a.oauth.public.Scheme != "https" && a.site.base.Scheme == "https" {
		link.Remedy = "Slack sends installers back only to an https address: set LINDEN_PUBLIC_URL to one."
	}
	return append([]dispatch.Finding{link, a.checkClient(ctx)}, a.checkKey(ctx)...)
}

// checkClient offers a code that Slack never gave, which changes nothing.
func (a *Adapter) checkClient(ctx context.Context) dispatch.Finding {
	const subject = "Slack client"
	_, err := a.exchange(ctx, "linden-doctor")
	if errorCode(err) == "" && err != nil || hasCode(err, "invalid_client_id", "bad_client_secret") {
		return a.failure(subject, err, "Set SLACK_CLIENT_ID and SLACK_CLIENT_SECRET to those under Basic Information "+appSettings+".")
	}
	return dispatch.Finding{Subject: subject, Detail: "Slack does not refuse the id or the secret"}
}

func (a *Adapter) checkKey(ctx context.Context) []dispatch.Finding {
	const subject = "token key"
	if a.installs == nil {
		return []dispatch.Finding{{Subject: subject, Detail: "well formed; not tried, as the store could not be read"}}
	}
	records, err := a.tryKey(ctx)
	if errors.Is(err, install.ErrWrongKey) {
		return []dispatch.Finding{{Subject: subject, Detail: err.Error(), Remedy: keyRemedy}}
	} else if err != nil {
		return []dispatch.Finding{{Subject: subject, Detail: "not tried: " + a.redact(err), Remedy: "Mend the store first."}}
	}
	findings := []dispatch.Finding{{Subject: subject, Detail: fmt.Sprintf("fits; workspaces with a stored token: %d", len(records))}}
	for _, record := range records {
		if held, err := a.oauth.open(record); err != nil {
			findings = append(findings, dispatch.Finding{Subject: string(record.Space), Detail: "its token does not open", Remedy: "Have that workspace add Linden again."})
		} else if a.expiresWithin(held, 0) {
			findings = append(findings, dispatch.Finding{Subject: string(record.Space), Detail: "its token has expired; if `linden serve` cannot renew it, the workspace must add Linden again"})
		}
	}
	return findings
}
