package fakediscord

import (
	"bytes"
	"path/filepath"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/lindenbot/linden/internal/test/reference"
)

// schemaName is an operation of Discord's OpenAPI file, as "method /path".
type schemaName string

const (
	commandsSchema schemaName = "put /applications/{application_id}/commands"
	inboxSchema    schemaName = "post /users/@me/channels"
	createSchema   schemaName = "post /channels/{channel_id}/messages"
	editSchema     schemaName = "patch /channels/{channel_id}/messages/{message_id}"
	callbackSchema schemaName = "post /interactions/{interaction_id}/{interaction_token}/callback"
	followUpSchema schemaName = "post /webhooks/{webhook_id}/{webhook_token}"
	hookEditSchema schemaName = "patch /webhooks/{webhook_id}/{webhook_token}/messages/@original"
)

// schemas is empty without the reference folder.
var schemas = sync.OnceValue(func() map[schemaName]*jsonschema.Schema {
	compiled := map[schemaName]*jsonschema.Schema{}
	if reference.Dir() == "" {
		return compiled
	}
	compiler := jsonschema.NewCompiler()
	file := filepath.Join(reference.Dir(), "specs", "discord", "openapi.json")
	pointer := strings.NewReplacer("/", "~1", "{", "%7B", "}", "%7D")
	for _, name := range []schemaName{commandsSchema, inboxSchema, createSchema, editSchema, callbackSchema, followUpSchema, hookEditSchema} {
		method, path, _ := strings.Cut(string(name), " ")
		compiled[name] = compiler.MustCompile(file + "#/paths/" + pointer.Replace(path) + "/" + method + "/requestBody/content/application~1json/schema")
	}
	return compiled
})

func (s *Server) validate(name schemaName, body []byte) error {
	schema := schemas()[name]
	if schema == nil || s.rules.Forgetful {
		return nil
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(body))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}
