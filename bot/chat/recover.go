package chat

import "context"

// Recoverer is a Handler that makes up for what a replica died before sending,
// or a platform did not take. It serves the requests that Confirm.
type Recoverer interface {
	// Recover follows ErrNoReply from Handle. It returns the reply to an earlier
	// delivery of the request if that was never sent, and otherwise ErrNoReply.
	// It takes some seconds to tell a replica that has died from one that is slow.
	Recover(ctx context.Context, request Request) (Reply, error)
	// Overdue claims the stale cards that nobody has redrawn. Each comes up again
	// until the reply of a Redraw has been Sent.
	Overdue(ctx context.Context, platform Platform) ([]Card, error)
	// Flush records now which replies were Sent. Call it before stopping.
	Flush(ctx context.Context)
}
