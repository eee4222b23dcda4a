package slack

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

// api makes the calls to Slack, each with a timeout and bounded retries.
type api struct {
	client *sdk.Client
	token  string
	// hosts are those that may be sent a reply or the token.
	hosts outbound.Source
	// refused is set while Slack's last word on the bot token is that it is bad.
	refused atomic.Bool
}

func newAPI(config Config) (*api, error) {
	base, err := url.Parse(cmp.Or(config.APIURL, sdk.APIURL))
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" {
		return nil, errors.New("slack: SLACK_API_URL is not an address such as https://slack-gov.com/api/")
	}
	base.Path = cmp.Or(strings.TrimRight(base.Path, "/"), "/api") + "/"
	web := outbound.NewClient()
	return &api{
		client: sdk.New(config.BotToken, sdk.OptionAppLevelToken(config.AppToken), sdk.OptionAPIURL(base.String()), sdk.OptionHTTPClient(web)),
		token:  config.BotToken,
		hosts:  outbound.Source{Domains: []string{"slack.com", "slack-gov.com"}, Base: base.String(), Client: web},
	}, nil
}

// call makes a Web API call with the bot token.
func (a *api) call(ctx context.Context, method string, attempt func(context.Context) error) error {
	err := outbound.Retry(ctx, func(ctx context.Context) error { return again(attempt(ctx)) })
	if a.noteToken(err); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	return nil
}

func (a *api) noteToken(err error) {
	if err == nil || isBadToken(err) {
		a.refused.Store(err != nil)
	}
}

func (a *api) send(ctx context.Context, method string, channel chat.ChannelID, options ...sdk.MsgOption) (at chat.Posted, err error) {
	err = a.call(ctx, method, func(ctx context.Context) error {
		channel, ts, _, err := a.client.SendMessageContext(ctx, string(channel), options...)
		at = chat.Posted{Channel: chat.ChannelID(channel), Message: chat.MessageID(ts)}
		return err
	})
	return at, err
}

func content(m message) sdk.MsgOption {
	options := []sdk.MsgOption{
		sdk.MsgOptionText(m.Text, false), sdk.MsgOptionBlocks(m.Blocks...),
		sdk.MsgOptionDisableMarkdown(), sdk.MsgOptionDisableLinkUnfurl(), sdk.MsgOptionDisableMediaUnfurl(),
	}
	if m.Thread != "" {
		options = append(options, sdk.MsgOptionTS(string(m.Thread)))
	}
	return sdk.MsgOptionCompose(options...)
}

func (a *api) post(ctx context.Context, channel chat.ChannelID, m message) (chat.Posted, error) {
	return a.send(ctx, "chat.postMessage", channel, content(m))
}

// postDirect needs no scope to open the conversation, whose id it returns.
func (a *api) postDirect(ctx context.Context, user chat.UserID, m message) (chat.Posted, error) {
	m.Thread = ""
	return a.post(ctx, chat.ChannelID(user), m)
}

func (a *api) postEphemeral(ctx context.Context, channel chat.ChannelID, user chat.UserID, m message) error {
	_, err := a.send(ctx, "chat.postEphemeral", channel, content(m), sdk.MsgOptionPostEphemeral(string(user)))
	return err
}

func (a *api) update(ctx context.Context, at chat.Posted, m message) error {
	m.Thread = ""
	_, err := a.send(ctx, "chat.update", at.Channel, content(m), sdk.MsgOptionUpdate(string(at.Message)))
	return err
}

func (a *api) remove(ctx context.Context, at chat.Posted) error {
	_, err := a.send(ctx, "chat.delete", at.Channel, sdk.MsgOptionDelete(string(at.Message)))
	return err
}

// respond posts to a response URL. The SDK's way would send to any host, and
// cannot turn off mrkdwn.
func (a *api) respond(ctx context.Context, address string, m message) error {
	return a.respondWith(ctx, address, encode(m))
}

// removeOriginal deletes the message that held a button. Slack takes any other
// field beside this one for a message to post.
func (a *api) removeOriginal(ctx context.Context, address string) error {
	return a.respondWith(ctx, address, []byte(`{"delete_original":true}`))
}

func (a *api) respondWith(ctx context.Context, address string, body []byte) error {
	if !a.hosts.Allows(address) {
		return fmt.Errorf("response_url: %w", outbound.ErrForeignHost)
	}
	err := outbound.Retry(ctx, func(ctx context.Context) error {
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, address, bytes.NewReader(body))
		if err != nil {
			return err
		}
		request.Header.Set("Content-Type", "application/json")
		response, err := a.hosts.Client.Do(request)
		if err != nil {
			return again(err)
		}
		defer response.Body.Close()
		_, _ = io.CopyN(io.Discard, response.Body, 4<<10)
		switch response.StatusCode {
		case http.StatusOK:
			return nil
		case http.StatusTooManyRequests:
			return again(&sdk.RateLimitedError{RetryAfter: outbound.RetryAfter(response.Header)})
		}
		return again(sdk.StatusCodeError{Code: response.StatusCode, Status: response.Status})
	})
	if err != nil {
		return fmt.Errorf("response_url: %w", err)
	}
	return nil
}
