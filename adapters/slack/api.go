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

	sdk "github.com/slack-go/slack"
	"golang.org/x/sync/semaphore"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

// site is Slack itself, which is the same for every workspace.
type site struct {
	base *url.URL
	// hosts are those that may be sent a reply or a token.
	hosts outbound.Source
}

func newSite(apiURL string) (*site, error) {
	base, err := url.Parse(cmp.Or(apiURL, sdk.APIURL))
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" {
		return nil, errors.New("slack: SLACK_API_URL is not an address such as https://slack-gov.com/api/")
	}
	base.Path = cmp.Or(strings.TrimRight(base.Path, "/"), "/api") + "/"
	return &site{base, outbound.Source{Domains: []string{"slack.com", "slack-gov.com"}, Base: base.String(), Client: outbound.NewClient()}}, nil
}

func (s *site) client(token string, options ...sdk.Option) *sdk.Client {
	return sdk.New(token, append(options, sdk.OptionAPIURL(s.hosts.Base), sdk.OptionHTTPClient(s.hosts.Client))...)
}

// api makes one workspace's calls, each with a timeout and bounded retries.
type api struct {
	*site
	grants grants
	// line, if set, bounds the calls that wait to be tried again. Each holds one of
	// the dispatcher's places, which other workspaces need.
	line *semaphore.Weighted
}

// call makes a Web API call with the bot token.
func (a *api) call(ctx context.Context, method string, attempt func(context.Context, *sdk.Client) error) error {
	if err := a.retry(ctx, func(ctx context.Context) error { return a.try(ctx, attempt) }); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	return nil
}

// try makes one attempt, and another if the token has been replaced meanwhile.
func (a *api) try(ctx context.Context, attempt func(context.Context, *sdk.Client) error) error {
	g, err := a.grants.current(ctx)
	if err != nil {
		return err
	}
	err = attempt(ctx, g.client)
	if next := a.grants.note(ctx, g, err); next != nil {
		return attempt(ctx, next.client)
	}
	return err
}

func (a *api) retry(ctx context.Context, attempt func(context.Context) error) error {
	inLine := false
	defer func() {
		if inLine {
			a.line.Release(1)
		}
	}()
	return outbound.Retry(ctx, func(ctx context.Context) error {
		err := attempt(ctx)
		if a.line != nil && !inLine && isPassing(err) {
			if inLine = a.line.TryAcquire(1); !inLine {
				return err
			}
		}
		return again(err)
	})
}

func (a *api) send(ctx context.Context, method string, channel chat.ChannelID, options ...sdk.MsgOption) (at chat.Posted, err error) {
	err = a.call(ctx, method, func(ctx context.Context, client *sdk.Client) error {
		channel, ts, _, err := client.SendMessageContext(ctx, string(channel), options...)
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
	err := a.retry(ctx, func(ctx context.Context) error {
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, address, bytes.NewReader(body))
		if err != nil {
			return err
		}
		request.Header.Set("Content-Type", "application/json")
		response, err := a.hosts.Client.Do(request)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		_, _ = io.CopyN(io.Discard, response.Body, 4<<10)
		switch response.StatusCode {
		case http.StatusOK:
			return nil
		case http.StatusTooManyRequests:
			return &sdk.RateLimitedError{RetryAfter: outbound.RetryAfter(response.Header)}
		}
		return sdk.StatusCodeError{Code: response.StatusCode, Status: response.Status}
	})
	if err != nil {
		return fmt.Errorf("response_url: %w", err)
	}
	return nil
}
