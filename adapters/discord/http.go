package discord

import (
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/internal/front"
)

const maxBody = 1 << 20

// ServeHTTP answers Discord's signed interactions. A reply that is ready in
// time goes in the response itself. GET /discord/install leads to Discord.
func (a *Adapter) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodGet && r.URL.Path == front.DiscordInstall {
		a.serveInstall(w, r)
		return
	}
	if r.Method != http.MethodPost {
		w.Header().Set("Allow", http.MethodPost)
		http.Error(w, "only POST is served", http.StatusMethodNotAllowed)
		return
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "the body is too large", http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil || !a.signed(r.Header, body) {
		http.Error(w, "invalid request signature", http.StatusUnauthorized)
		return
	}
	var in interaction
	if json.Unmarshal(body, &in) != nil {
		http.Error(w, "not an interaction", http.StatusBadRequest)
		return
	}
	responded := false
	respond := func(_ context.Context, first response) error {
		responded = true
		w.Header().Set("Content-Type", "application/json")
		return json.NewEncoder(w).Encode(first)
	}
	if in.Type == discordgo.InteractionPing {
		a.warn("a ping was not answered", respond(r.Context(), response{Type: discordgo.InteractionResponsePong}))
		return
	}
	a.interact(r.Context(), &in, respond)
	if !responded {
		w.WriteHeader(http.StatusAccepted)
	}
}

// signed checks the signature, and that the request is no older than its token
// can be. discordgo's check looks at no age and reads a body of any size.
func (a *Adapter) signed(header http.Header, body []byte) bool {
	stamp := header.Get("X-Signature-Timestamp")
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	if err != nil || time.Since(time.Unix(seconds, 0)).Abs() > tokenLife {
		return false
	}
	signature, err := hex.DecodeString(header.Get("X-Signature-Ed25519"))
	return err == nil && len(a.publicKey) > 0 && ed25519.Verify(a.publicKey, append([]byte(stamp), body...), signature)
}
