package slack

import (
	"crypto/hmac"
	"encoding/base64"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/install"
)

// origin is where a request was made, and so where its reply goes. A modal
// carries it, since a submission has no channel of its own.
type origin struct {
	tag
	Channel chat.ChannelID `json:"channel,omitempty"`
	// Thread is where an open reply goes. NewThread is set if that would start
	// it, in which case a private message there would not be shown.
	Thread    chat.MessageID `json:"thread,omitempty"`
	NewThread bool           `json:"-"`
	// Open is set when the user asked where the whole channel could read it.
	Open bool `json:"-"`
	// Home is set on the Home tab, which has no channel.
	Home        bool   `json:"home,omitempty"`
	ResponseURL string `json:"response_url,omitempty"`
	// Source is the message that held the pressed button.
	Source          chat.MessageID `json:"source,omitempty"`
	SourceEphemeral bool           `json:"source_ephemeral,omitempty"`
}

// tag is what a click's payload does not say reliably, and so travels in the
// block id of each button. Messages outlive releases, so its form is fixed.
type tag struct {
	// Space is the installation's, where the clicker's may be a guest's own.
	Space chat.SpaceID `json:"space"`
	// Direct marks the user's conversation with the bot.
	Direct bool `json:"direct,omitempty"`
	// Loose names a card that the bot could post only through a response URL.
	Loose chat.CardID `json:"loose,omitempty"`
	// proof shows that this server wrote Space, where it serves many.
	proof string
}

func (w workspace) tagFor(space chat.SpaceID, direct bool, loose chat.CardID) tag {
	return tag{space, direct, loose, w.tagProof}
}

// vouches reports whether a click may act in the space of its tag. A block id
// passes through the client, so one that names another space than Slack does must
// have come from a message of that space's, as in a shared channel.
func (a *Adapter) vouches(t tag, in interaction, named chat.SpaceID) bool {
	return a.oauth == nil || t.Space == named || hmac.Equal([]byte(t.proof), []byte(a.oauth.proofOf(t.Space))) ||
		bool(in.OrgWide) && in.Enterprise.ID != "" && a.isTakenIn(t.Space, in.Enterprise.ID)
}

func (t tag) blockID(serial int) string {
	place := "|channel|"
	if t.Direct {
		place = "|direct|"
	}
	return strconv.Itoa(serial) + t.proof + "|" + string(t.Space) + place + string(t.Loose)
}

func readTag(blockID string) (tag, bool) {
	parts := strings.SplitN(blockID, "|", 4)
	if len(parts) < 4 {
		return tag{}, false
	}
	return tag{Space: chat.SpaceID(parts[1]), Direct: parts[2] == "direct", Loose: chat.CardID(parts[3]), proof: strings.TrimLeft(parts[0], "0123456789")}, true
}

// sealer encrypts what passes through a client. That can read a modal's
// metadata, and a response URL lets its holder post as the app.
type sealer struct{ install.Sealer }

func newSealer(secret []byte, purpose string) (sealer, error) {
	inner, err := install.NewSealer(secret, purpose)
	return sealer{inner}, err
}

func seal[T any](s sealer, value T, owner string) string {
	return base64.RawURLEncoding.EncodeToString(s.Seal(encode(value), owner))
}

func unseal[T any](s sealer, text, owner string) (value T, ok bool) {
	sealed, err := base64.RawURLEncoding.DecodeString(text)
	plain, ok := s.Open(sealed, owner)
	ok = err == nil && ok && json.Unmarshal(plain, &value) == nil
	return value, ok
}
