package slack

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/lindenbot/linden/internal/test/reference"
)

var manifests = map[transport]string{socketMode: "slack-socket.yaml", signedHTTP: "slack-http.yaml"}

func readManifest[T any](t *testing.T, of transport) (manifest T) {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "..", "deploy", manifests[of]))
	if err == nil {
		err = yaml.Unmarshal(content, &manifest)
	}
	if err != nil {
		t.Fatal(err)
	}
	return manifest
}

func TestTheManifestsFitSlacksSchema(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	compiler.UseRegexpEngine(func(pattern string) (jsonschema.Regexp, error) {
		// Go has no look-ahead. Only lists of domains use one, and the manifests have none.
		return regexp.Compile(strings.ReplaceAll(pattern, `(?![\.\-])`, ""))
	})
	schema, err := compiler.Compile(reference.Path(t, "specs/slack/manifest.schema.1.0.0.json"))
	if err != nil {
		t.Fatal(err)
	}
	for transport := range manifests {
		if err := schema.Validate(readManifest[any](t, transport)); err != nil {
			t.Errorf("%s: %v", transport, err)
		}
	}
	invalid, err := jsonschema.UnmarshalJSON(bytes.NewReader(reference.Read(t, "specs/slack/manifest-examples/manifest.invalid.json")))
	if err != nil || schema.Validate(invalid) == nil {
		t.Errorf("the schema passes its own invalid example (%v)", err)
	}
}

type manifest struct {
	Features struct {
		Shortcuts []struct {
			CallbackID string `yaml:"callback_id"`
		}
		Commands []struct {
			Command, URL string
			Escape       bool `yaml:"should_escape"`
		} `yaml:"slash_commands"`
	}
	OAuth struct {
		Scopes    struct{ Bot, User []string }
		Redirects []string `yaml:"redirect_urls"`
	} `yaml:"oauth_config"`
	Settings struct {
		Events struct {
			URL string   `yaml:"request_url"`
			Bot []string `yaml:"bot_events"`
		} `yaml:"event_subscriptions"`
		Interactivity struct {
			URL        string `yaml:"request_url"`
			OptionsURL string `yaml:"message_menu_options_url"`
		}
		SocketMode bool `yaml:"socket_mode_enabled"`
	}
}

func TestTheManifestsAskForWhatTheAdapterUsesAndNoMore(t *testing.T) {
	var used []string
	for _, scope := range scopes {
		used = append(used, scope.name)
	}
	events := readManifest[manifest](t, socketMode).Settings.Events.Bot
	for transport := range manifests {
		m := readManifest[manifest](t, transport)
		equal(t, strings.Join(slices.Concat(m.OAuth.Scopes.Bot, m.OAuth.Scopes.User), " "), strings.Join(used, " "))
		equal(t, slices.Equal(m.Settings.Events.Bot, events), true)
		equal(t, slices.Contains(events, "app_uninstalled") && slices.Contains(events, "tokens_revoked"), true)
		equal(t, strings.HasSuffix(strings.Join(m.OAuth.Redirects, ""), redirectPath), transport == signedHTTP)
		equal(t, m.Settings.SocketMode, transport == socketMode)
		equal(t, m.Features.Shortcuts[0].CallbackID, footprintShortcut)
		command := m.Features.Commands[0]
		equal(t, command.Command, "/carbon")
		equal(t, command.Escape, true)
		for _, address := range []string{command.URL, m.Settings.Events.URL, m.Settings.Interactivity.URL, m.Settings.Interactivity.OptionsURL} {
			equal(t, strings.HasSuffix(address, "/slack/events"), transport == signedHTTP)
		}
	}
}
