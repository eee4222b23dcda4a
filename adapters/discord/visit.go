package discord

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/front"
	"github.com/lindenbot/linden/internal/lang"
)

// A user who has installed the app can use it where the bot is no member. That
// server has agreed to nothing and will never report a removal, so nothing is
// stored under it: the request is served in its user's own space, and so are
// others' clicks on what that user has posted.

// maxVisitingPages leaves one of such an interaction's five follow-ups for progress.
const maxVisitingPages = 4

// host returns the user whose install alone allows an interaction, outside
// their direct messages with the bot.
func (in *interaction) host() chat.UserID {
	user := chat.UserID(in.Owners[userInstall])
	if _, member := in.Owners[guildInstall]; member || in.Context == withBot || !isSnowflake(user) {
		return ""
	}
	return user
}

func visit(request *chat.Request, host chat.UserID) {
	own := request.User == host
	request.Space, request.Visiting = homeOf(host), true
	request.Admin = func(context.Context) bool { return own }
}

// renderVisiting says what needs a server install, under help and under the
// replies that would otherwise pass for a server's.
func renderVisiting(reply chat.Reply, isHelp bool) []message {
	words := lang.For(reply.Language)
	if isHelp || reply.Card != nil || reply.Kind == chat.Ledger {
		reply.Notes = append(slices.Clip(reply.Notes), words.Text("install.visiting"))
	}
	pages := render(reply)
	if last := pages[len(pages)-1]; len(pages) > maxVisitingPages {
		cut := say(words.Text("install.cut"))
		cut.Components, cut.Attachments, cut.files = last.Components, last.Attachments, last.files
		pages = append(pages[:maxVisitingPages-1], cut)
	}
	return pages
}

func isHome(space chat.SpaceID) bool { return strings.HasPrefix(string(space), "@") }

// isInbox reports whether a channel is the bot's with the user whose space it is.
// Trying an edit anywhere else would be refused, which counts towards a ban.
func (a *Adapter) isInbox(ctx context.Context, home chat.SpaceID, channel chat.ChannelID) (bool, error) {
	inbox, known := a.inboxes.Get(home)
	if !known {
		var err error
		if inbox, err = a.api.inbox(ctx, chat.UserID(home[1:])); err != nil {
			return false, err
		}
		a.inboxes.Add(home, inbox)
	}
	return inbox == channel, nil
}

// InstallPaths lists the paths at which a browser can add the app, as far as
// Discord has said how it may be added.
func (a *Adapter) InstallPaths() (paths []string) {
	app := a.app.Load()
	if app == nil && a.config.AppID != "" || app != nil && app.Public {
		paths = append(paths, front.DiscordInstall)
	}
	if app != nil && app.offers(userInstall) {
		paths = append(paths, front.DiscordForUser)
	}
	return paths
}

// serveInstall leads to Discord's page that adds the bot to a server or, with
// ?to=user, the app to an account.
func (a *Adapter) serveInstall(w http.ResponseWriter, r *http.Request) {
	id := a.config.AppID
	if app := a.app.Load(); app != nil {
		id = app.ID
	}
	switch {
	case id == "":
		http.Error(w, "Discord has not answered yet; try again", http.StatusServiceUnavailable)
	case r.URL.Query().Get("to") == "user":
		front.Redirect(w, r, userInstallURL(id))
	default:
		front.Redirect(w, r, inviteURL(id))
	}
}
