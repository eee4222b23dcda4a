package chat

import (
	"context"
	"errors"
	"iter"
)

// The kinds of reply for communities.
const (
	Leaderboard Kind = "leaderboard"
	Challenge   Kind = "challenge"
	Digest      Kind = "digest"
)

// Announcer is a Handler that posts unprompted, such as a weekly digest.
type Announcer interface {
	// Bulletins yields what is due. Each goes to one caller among all replicas,
	// and counts as posted from the moment that it is yielded.
	Bulletins(ctx context.Context, platform Platform) iter.Seq[Bulletin]
}

// Bulletin is a message for a channel that answers no request.
type Bulletin struct {
	// ID is the same for every try at one message: up to 20 letters and digits.
	ID      DeliveryID
	Space   SpaceID
	Channel ChannelID
	// Reply fits one message, and has no files.
	Reply Reply
	// Failed is told why posting failed. Only ErrUnsent has the bulletin yielded
	// again, since after any other error it may stand in the channel.
	Failed func(ctx context.Context, cause error)
}

var (
	// ErrUnsent is wrapped by a failure to post that a later try may not meet.
	ErrUnsent = errors.New("chat: the message was not posted")
	// ErrBarred is wrapped by one that lasts, as in a channel that the bot is not in.
	ErrBarred = errors.New("chat: the bot may not post there")
)
