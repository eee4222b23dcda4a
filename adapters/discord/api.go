package discord

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/adapters/discord/internal/gateway"
	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
)

var (
	errNoToken  = errors.New("discord: this needs DISCORD_BOT_TOKEN")
	errBadToken = fmt.Errorf("discord: the bot token was refused. %s", gateway.TokenRemedy)
)

// api makes REST calls through discordgo, without its retries and buckets: it
// repeats a POST after a 502, sleeps on a 429 without limit, keeps a bucket for
// every interaction for good, and sends webhook edits one at a time.
type api struct {
	base  string
	token string
	// bot signs its calls with the bot token; hooks, whose addresses hold an
	// interaction's token, does not.
	bot, hooks *discordgo.Session
	limits     *limits
	hosts      outbound.Source
}

func newAPI(config Config) (*api, error) {
	base, err := url.Parse(cmp.Or(config.APIURL, discordgo.EndpointAPI))
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" {
		return nil, errors.New("discord: DISCORD_API_URL must be an http or https URL")
	}
	switch base.Path = strings.TrimSuffix(base.Path, "/"); base.Path {
	case "", "/api":
		base.Path = "/api/v" + discordgo.APIVersion
	}
	client := outbound.NewClient()
	return &api{
		base:   base.String(),
		token:  config.BotToken,
		bot:    newSession("Bot "+config.BotToken, client),
		hooks:  newSession("", client),
		limits: newLimits(),
		hosts:  outbound.Source{Domains: []string{"cdn.discordapp.com", "media.discordapp.net"}, Base: config.APIURL, Client: client},
	}, nil
}

func newSession(token string, client *http.Client) *discordgo.Session {
	session, _ := discordgo.New(token) // It never fails.
	session.Client, session.MaxRestRetries, session.ShouldRetryOnRateLimit = client, 0, false
	// Its own log would bypass redaction.
	session.LogLevel = discordgo.LogError - 1
	return session
}

// call is one REST request.
type call struct {
	method, path string
	// body, if any, is sent as JSON, beside the files.
	body  any
	files []chat.File
	// hook marks a path that holds an interaction's token.
	hook bool
	// once marks a call that would take effect twice if it were repeated.
	once bool
	// early marks a call that may overtake the inline response which it follows.
	early bool
	// first marks a first response, which has no limit and cannot wait.
	first bool
}

// fetch makes a call and decodes its answer.
func fetch[Result any](ctx context.Context, a *api, c call) (result Result, err error) {
	answer, err := a.send(ctx, c)
	if err == nil {
		err = json.Unmarshal(answer, &result)
	}
	return result, err
}

func get[Result any](ctx context.Context, a *api, path string) (Result, error) {
	return fetch[Result](ctx, a, call{method: http.MethodGet, path: path})
}

func (a *api) send(ctx context.Context, c call) (answer []byte, err error) {
	session := a.hooks
	if !c.hook {
		if session = a.bot; a.token == "" {
			return nil, errNoToken
		}
	}
	contentType, body, err := c.encode()
	if err != nil {
		return nil, err
	}
	// The client times each attempt, so that a wait for the limits is no part of it.
	err = outbound.Retry(ctx, func(context.Context) error {
		leave, err := a.limits.enter(ctx, c)
		if err != nil {
			return err
		}
		defer leave()
		client, limited := *session.Client, false
		client.Transport = overhearing{client.Transport, func(response *http.Response) {
			a.limits.learn(c, response)
			limited = response.StatusCode == http.StatusTooManyRequests
		}}
		unused := discordgo.NewRatelimiter().LockBucket("")
		answer, err = session.RequestWithLockedBucket(c.method, a.base+c.path, contentType, body, unused, 0, discordgo.WithContext(ctx), discordgo.WithClient(&client))
		if _, worded := errors.AsType[*discordgo.RateLimitError](err); limited && !worded {
			// A proxy's 429 has no JSON.
			return outbound.Again(errLimited, 0)
		}
		return c.judge(err)
	})
	return answer, err
}

func (c call) encode() (contentType string, body []byte, err error) {
	if len(c.files) > 0 {
		files := make([]*discordgo.File, len(c.files))
		for i, file := range c.files {
			files[i] = &discordgo.File{Name: uploadName(file), ContentType: file.MediaType, Reader: bytes.NewReader(file.Content)}
		}
		return discordgo.MultipartBodyWithJSON(c.body, files)
	}
	if c.body != nil {
		body, err = json.Marshal(c.body)
	}
	return "application/json", body, err
}

// refusal is an error that Discord answered with. It leaves out the details of
// the answer, which can quote a message.
type refusal struct{ status, code int }

func (r refusal) Error() string {
	return fmt.Sprintf("Discord answered %d with code %d", r.status, r.code)
}

func hasCode(err error, codes ...int) bool {
	refused, ok := errors.AsType[refusal](err)
	return ok && slices.Contains(codes, refused.code)
}

func hasStatus(err error, statuses ...int) bool {
	refused, ok := errors.AsType[refusal](err)
	return ok && slices.Contains(statuses, refused.status)
}

// judge marks the failures that are worth another attempt.
func (c call) judge(err error) error {
	if err == nil {
		return nil
	}
	if limited, ok := errors.AsType[*discordgo.RateLimitError](err); ok {
		return outbound.Again(errLimited, limited.RetryAfter)
	}
	if answered, ok := errors.AsType[*discordgo.RESTError](err); ok {
		refused := refusal{status: answered.Response.StatusCode}
		if answered.Message != nil {
			refused.code = answered.Message.Code
		}
		if c.early && refused.code == discordgo.ErrCodeUnknownWebhook {
			return outbound.Again(refused, 0)
		}
		if err = refused; refused.status < http.StatusInternalServerError {
			return err
		}
	} else if strings.HasPrefix(err.Error(), "Exceeded Max retries") {
		err = refusal{status: http.StatusBadGateway}
	}
	if c.once {
		return err
	}
	return outbound.Again(err, 0)
}

// finalIfBadToken stops a call from being made for ever with a refused token.
func finalIfBadToken(err error) error {
	if hasStatus(err, http.StatusUnauthorized) {
		return outbound.Final(errBadToken)
	}
	return err
}

func (a *api) locateGateway(ctx context.Context) (gateway.Info, error) {
	info, err := get[gateway.Info](ctx, a, "/gateway/bot")
	return info, finalIfBadToken(err)
}

func (a *api) redact(err error) string { return outbound.Redact(err.Error(), a.token) }

// attachment downloads without the bot token, since the address is signed.
func (a *api) attachment(file attachment) chat.Attachment {
	return chat.Attachment{Name: file.Filename, Size: file.Size, Open: func(ctx context.Context) (io.ReadCloser, error) {
		response, err := a.hosts.Download(ctx, file.URL, nil)
		if err != nil {
			return nil, err
		}
		return response.Body, nil
	}}
}
