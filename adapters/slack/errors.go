package slack

import (
	"errors"
	"net"
	"net/http"
	"net/url"
	"slices"

	sdk "github.com/slack-go/slack"

	"github.com/lindenbot/linden/adapters/internal/outbound"
)

// The errors of single methods. Tests hold them to the methods' specifications.
var (
	// editMayPass are all of chat.update's that a later try may not meet.
	editMayPass = []string{"external_channel_migrating", "message_limit_exceeded", "streaming_state_conflict", "update_failed"}
	// channelBarred keep a file out of one conversation, and filesBarred from the user anywhere.
	channelBarred = []string{"channel_not_found", "invalid_channel", "not_in_channel", "posting_to_channel_denied"}
	filesBarred   = []string{
		"file_type_not_allowed", "file_upload_size_restricted", "file_uploads_disabled", "file_uploads_except_images_disabled",
		"storage_limit_reached", "app_access_restricted", "ekm_access_denied", "messages_tab_disabled", "restricted_action",
	}
	// socketBarred are those of apps.connections.open that the SDK would try for ever.
	socketBarred = []string{"forbidden_team", "missing_args"}
)

// errorCode is Slack's name for a refusal, or empty for any other error.
func errorCode(err error) string {
	refusal, _ := errors.AsType[sdk.SlackErrorResponse](err)
	return refusal.Err
}

func hasCode(err error, codes ...string) bool { return slices.Contains(codes, errorCode(err)) }

func isBadToken(err error) bool {
	return hasCode(err, "invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive")
}

// isRevoked reports that Slack has ended a token for good. The other refusals
// also come of a mistyped token, an expiry or a list of allowed addresses.
func isRevoked(err error) bool { return hasCode(err, "token_revoked", "account_inactive") }

// isLasting reports a refusal that a later edit would meet too. The errors that
// every method has are lasting unless they are Slack's own trouble, or the
// operator's to mend.
func isLasting(err error) bool {
	return errorCode(err) != "" && !hasCode(err, editMayPass...) && !isBadToken(err) && !hasCode(err,
		"fatal_error", "internal_error", "missing_scope", "org_login_required", "ratelimited", "request_timeout", "service_unavailable", "team_added_to_org")
}

// mayHaveHappened reports that a failed call may still have had its effect, so
// that trying another way could show a message twice.
func mayHaveHappened(err error) bool {
	_, inTransit := errors.AsType[*url.Error](err)
	return inTransit && !neverLeft(err) || hasCode(err, "internal_error", "fatal_error")
}

func neverLeft(err error) bool {
	failure, ok := errors.AsType[*net.OpError](err)
	return ok && failure.Op == "dial"
}

// isPassing reports an error that is worth another attempt. A 5xx is one even
// for a post: the rare message shown twice does less harm than a lost one.
func isPassing(err error) bool {
	_, limited := errors.AsType[*sdk.RateLimitedError](err)
	status, _ := errors.AsType[sdk.StatusCodeError](err)
	return limited || status.Code == http.StatusTooManyRequests || status.Code >= http.StatusInternalServerError ||
		neverLeft(err) || hasCode(err, "ratelimited", "rate_limited", "request_timeout", "service_unavailable")
}

// again marks such an error for outbound.Retry.
func again(err error) error {
	if limited, ok := errors.AsType[*sdk.RateLimitedError](err); ok {
		return outbound.Again(err, limited.RetryAfter)
	} else if isPassing(err) {
		return outbound.Again(err, 0)
	}
	return err
}
