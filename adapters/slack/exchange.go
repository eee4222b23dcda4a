package slack

import (
	"cmp"
	"context"
	"errors"
	"time"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/dispatch"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// acker acknowledges one delivery. The transport sends a bare ack if none was.
type acker interface {
	// ack sends the acknowledgement, and reports whether the JSON payload, which
	// may be nil, went with it. Only the first call counts.
	ack(payload []byte) (carried bool)
}

// progressGap spaces out reports that cannot be edited, only added to.
const progressGap = 15 * time.Second

// exchange is one request on its way to a reply.
type exchange struct {
	*Adapter
	// workspace is that of the origin's space, once the exchange has entered it.
	workspace
	origin
	acker   acker
	user    chat.UserID
	trigger string
	// overview is set when the request is for the Home tab's first page.
	overview bool
	// absent is set when no installation is known for the space.
	absent bool

	// acked is set when all of the reply but its files went with the ack.
	acked      bool
	report     chat.Posted
	reportedAt time.Time
}

// enter finds the workspace, and reports false if the app is not installed there.
// While the store is away, it finds one that can answer only without a token.
func (x *exchange) enter() bool {
	if x.api == nil {
		var err error
		if x.workspace, err = x.Adapter.workspace(context.Background(), x.Space); errors.Is(err, errNotInstalled) {
			x.absent = true
		}
		x.proof = x.tagProof
	}
	return !x.absent
}

// run hands a request to the bot. Answer is how a reply that is ready in time
// meets the ack; it reports whether that delivered all of it.
func (x *exchange) run(request chat.Request, answer func(chat.Reply) bool) {
	if x.user == "" || x.Space == "" {
		return
	}
	if !x.enter() {
		x.invite()
		return
	}
	request.Platform, request.Space, request.Channel, request.Thread = platform, x.Space, x.Channel, x.Thread
	request.User, request.Direct, request.Forms = x.user, x.Direct, x.trigger != ""
	request.Locale = x.people.known(x.user).locale
	request.Admin = func(ctx context.Context) bool { return x.people.isAdmin(ctx, x.user, x.Space) }
	x.overview = request.Action == chat.Home
	x.dispatcher.Do(dispatch.Job{
		Request:  request,
		Prepare:  x.prepare,
		Answer:   func(_ context.Context, reply chat.Reply) bool { return answer(reply) },
		Defer:    func(context.Context) { x.acker.ack(nil) },
		FollowUp: x.deliver,
		Progress: x.showProgress,
		Withdraw: x.clearProgress,
	})
}

// invite answers a workspace that has the app but has given no token, as far as
// that can be done without one. Nothing of the request is kept.
func (x *exchange) invite() {
	x.acker.ack(nil)
	m := x.line(lang.For(lang.English).Text("install.absent", lang.Str("Link", x.oauth.address(installPath))))
	m.ResponseType = sdk.ResponseTypeEphemeral
	if x.ResponseURL != "" {
		x.dispatcher.Go(func(ctx context.Context) { x.warn("a notice was not delivered", x.respond(ctx, m)) })
	}
}

func (x *exchange) prepare(ctx context.Context, request *chat.Request) {
	person := x.people.profile(ctx, x.user, localeWait)
	request.Locale, request.UserName = person.locale, cmp.Or(person.name, request.UserName)
	request.TimeZone = person.zone
}

// answerBare is for deliveries whose ack cannot hold a message.
func (x *exchange) answerBare(reply chat.Reply) bool {
	x.acker.ack(nil)
	return reply.Form != nil && x.dispatcher.Go(func(ctx context.Context) { x.openForm(ctx, reply) })
}

// showProgress edits one message in a direct conversation. In a channel it
// tells the user alone, who may have sent a confidential file.
func (x *exchange) showProgress(ctx context.Context, status chat.Text) {
	m := x.line(status)
	var err error
	switch {
	case x.Home:
		return
	case x.report.Message != "":
		err = x.api.update(ctx, x.report, m)
	case x.Direct:
		m.Thread = x.Thread
		x.report, err = x.api.post(ctx, x.Channel, m)
	case time.Since(x.reportedAt) >= progressGap:
		x.reportedAt, err = time.Now(), x.sendPrivately(ctx, m)
	}
	x.warn("progress was not shown", err)
}

func (x *exchange) clearProgress(ctx context.Context) {
	if x.report.Message != "" {
		x.warn("a progress report was not removed", x.api.remove(ctx, x.report))
	}
}

// line is a message of one line.
func (x *exchange) line(text chat.Text) message {
	return render(chat.Reply{Kind: chat.Info, Headline: text}, x.tag, nil)[0]
}

// tell gives the user one of the adapter's own messages, in the language of a reply.
func (x *exchange) tell(ctx context.Context, about chat.Reply, key lang.Key, args ...lang.Arg) error {
	notice := chat.Reply{Kind: chat.Info, Language: about.Language, Headline: lang.For(about.Language).Text(key, args...)}
	if x.Home {
		return x.publishHome(ctx, notice)
	}
	return x.sendPrivately(ctx, x.line(notice.Headline))
}
