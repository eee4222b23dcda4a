package install

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"strings"
)

const keySize = 32

// ErrWrongKey stops a server, which could serve no workspace.
var ErrWrongKey = errors.New("LINDEN_TOKEN_KEY is not the key that the stored tokens are encrypted with")

// ParseKey reads the operator's key: 32 bytes in either alphabet of base64.
func ParseKey(text string) ([]byte, error) {
	const how = "Make one with `openssl rand -base64 32`, and keep it: no stored token opens without it"
	if text == "" {
		return nil, errors.New("LINDEN_TOKEN_KEY is not set, and workspaces' tokens are stored only encrypted. " + how)
	}
	key, err := base64.RawStdEncoding.DecodeString(strings.NewReplacer("-", "+", "_", "/").Replace(strings.TrimRight(text, "=")))
	if err != nil || len(key) != keySize {
		return nil, errors.New("LINDEN_TOKEN_KEY is not 32 bytes in base64. " + how)
	}
	return key, nil
}

// Sealed is encrypted and authenticated.
type Sealed []byte

// Sealer is AES-256-GCM under a key that serves one purpose.
type Sealer struct{ aead cipher.AEAD }

// NewSealer derives its key from a secret, so every replica that has the secret
// opens what another sealed.
func NewSealer(secret []byte, purpose string) (Sealer, error) {
	key, err := hkdf.Key(sha256.New, secret, nil, purpose, keySize)
	if err != nil {
		return Sealer{}, err
	}
	block, err := aes.NewCipher(key)
	if err != nil {
		return Sealer{}, err
	}
	aead, err := cipher.NewGCMWithRandomNonce(block)
	return Sealer{aead}, err
}

// Seal encrypts a value so that it opens only for the same owner.
func (s Sealer) Seal(plain []byte, owner string) Sealed {
	return s.aead.Seal(nil, nil, plain, []byte(owner))
}

// Open fails for another key, another owner, or a value that has been altered.
func (s Sealer) Open(sealed Sealed, owner string) (plain []byte, ok bool) {
	plain, err := s.aead.Open(nil, nil, sealed, []byte(owner))
	return plain, err == nil
}
