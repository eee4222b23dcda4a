package fakediscord

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// The permissions of a plain member, and with Manage Server.
const memberPermissions, adminPermissions = "2147601472", "2147601504"

// The bot's permissions in a channel that it sees, and in one that it does not.
const botPermissions, hiddenPermissions = "274878024704", "274878023680"

// User is someone who uses the bot. Change the fields to suit a test.
type User struct {
	ID, Name, Locale string
	// Guild is empty in the user's direct messages with the bot.
	Guild, Channel string
	Admin          bool
	// Carrier is set where the bot is no member: it is the user who has installed
	// the app on their account. Without a Guild, the place is a group of users.
	Carrier string
	// Gagged users may not use external apps, so all replies to them are ephemeral.
	Gagged bool

	s *Server
}

// User returns a plain member in the default channel. The id is digits.
func (s *Server) User(id string) User {
	return User{ID: id, Name: "user" + id, Locale: "en-US", Guild: Guild, Channel: Channel, s: s}
}

// Direct returns the user in their direct messages with the bot.
func (u User) Direct() User {
	u.Guild = ""
	return u
}

func (u User) channel() string {
	if u.Guild == "" && u.Carrier == "" {
		return inboxOf(u.ID)
	}
	return u.Channel
}

func (u User) object() object {
	return object{"id": u.ID, "username": "u" + u.ID, "global_name": u.Name}
}

func (u User) delivery(kind int, payload object) *Delivery {
	d := &Delivery{s: u.s, user: u, id: u.s.newID(), kind: kind, payload: payload, acked: make(chan struct{})}
	payload["id"], payload["channel_id"] = d.id, u.channel()
	if u.Guild != "" {
		payload["guild_id"] = u.Guild
	}
	if u.Admin {
		u.s.roles[u.ID] = []string{AdminRole}
	}
	return d
}

func (u User) interaction(kind int, data object, err error) *Delivery {
	d := u.delivery(kind, object{"type": kind, "application_id": AppID, "version": 1, "locale": u.Locale, "data": data})
	d.err, d.payload["token"] = err, tokenOf(d.id)
	where, owners := u.standing()
	if d.Set("authorizing_integration_owners", owners); err == nil {
		d.err = u.offered(kind, where)
	}
	if u.Guild == "" {
		return d.Set("context", where).Set("user", u.object())
	}
	permissions := memberPermissions
	if u.Admin {
		permissions = adminPermissions
	}
	const textChannel, privateThread = 0, 12
	d.Set("app_permissions", botPermissions).Set("channel", object{"id": u.Channel, "type": textChannel})
	if u.s.rules.Hidden || u.Carrier != "" {
		d.Set("app_permissions", hiddenPermissions)
	}
	if u.s.rules.PrivateThread {
		d.Set("channel", object{"id": u.Channel, "type": privateThread})
	}
	return d.Set("context", 0).Set("member", object{"user": u.object(), "permissions": permissions, "roles": u.s.roles[u.ID]})
}

func (u User) attach(file File) object {
	id := u.s.newID()
	u.s.files[id] = file.Content
	return object{"id": id, "filename": file.Name, "size": len(file.Content), "url": u.s.web.URL + "/attachments/" + id + "/" + url.PathEscape(file.Name) + "?ex=1&hm=2"}
}

// Ask runs /carbon ask. It needs no registered commands.
func (u User) Ask(text string) *Delivery {
	u.s.mu.Lock()
	defer u.s.mu.Unlock()
	option := object{"type": 3, "name": "text", "value": text}
	return u.interaction(commandRun, object{"type": slashCommand, "name": "carbon", "options": []object{{"type": subcommand, "name": "ask", "options": []object{option}}}}, nil)
}

// Options are a subcommand's options by name. An attachment is given apart.
type Options map[string]string

// Command runs a registered subcommand, such as "event join".
func (u User) Command(path string, options Options, files ...File) *Delivery {
	return u.run(commandRun, path, options, files)
}

// Type asks for the completions of one option.
func (u User) Type(path, option, typed string) *Delivery {
	return u.run(autocompletion, path, Options{option: typed}, nil)
}

func (u User) run(kind int, path string, options Options, files []File) *Delivery {
	u.s.mu.Lock()
	defer u.s.mu.Unlock()
	defined := u.s.registered(slashCommand)
	attachments := object{}
	data := object{"type": slashCommand, "name": defined.Name, "resolved": object{"attachments": attachments}}
	level := data
	for name := range strings.FieldsSeq(path) {
		var found bool
		if defined, found = defined.option(name, u.Locale); !found {
			return u.interaction(kind, data, fmt.Errorf("%q is not registered", path))
		}
		inner := object{"type": defined.Type, "name": defined.Name}
		level["options"], level = []object{inner}, inner
	}
	given, unused := []object{}, maps.Clone(options)
	for _, o := range defined.Options {
		text, set := options[o.Name]
		delete(unused, o.Name)
		var value any = text
		switch {
		case o.Type == attachmentOption && len(files) > 0:
			file := u.attach(files[0])
			value, attachments[fmt.Sprint(file["id"])] = file["id"], file
		case !set && o.Required && kind == commandRun,
			set && kind == autocompletion && !o.Autocomplete,
			set && len(o.Choices) > 0 && !slices.ContainsFunc(o.Choices, func(c command) bool { return c.Value == text }):
			return u.interaction(kind, data, fmt.Errorf("%s cannot be sent with %s %q", path, o.Name, text))
		case !set:
			continue
		case o.Type == integerOption || o.Type == booleanOption:
			value = json.RawMessage(text)
		}
		given = append(given, object{"type": o.Type, "name": o.Name, "value": value, "focused": kind == autocompletion})
	}
	level["options"] = given
	if len(unused) > 0 {
		return u.interaction(kind, data, fmt.Errorf("%s has no options %v", path, unused))
	}
	return u.interaction(kind, data, nil)
}

// Cite runs the message command on someone else's message.
func (u User) Cite(content string) *Delivery {
	u.s.mu.Lock()
	defer u.s.mu.Unlock()
	id := u.s.newID()
	target := object{"id": id, "channel_id": u.channel(), "content": content, "author": object{"id": Owner}}
	return u.interaction(commandRun, object{"type": messageCommand, "name": u.s.registered(messageCommand).Name, "target_id": id, "resolved": object{"messages": object{id: target}}}, nil)
}

// Click presses the button, or picks the option, that has a label. An option's
// number may be left out.
func (u User) Click(post Post, label string) *Delivery {
	u.s.mu.Lock()
	defer u.s.mu.Unlock()
	for i, b := range post.Buttons {
		if b.Label != label && b.Label != strconv.Itoa(i+1)+". "+label || post.OnlyFor != "" && post.OnlyFor != u.ID {
			continue
		}
		data := object{"component_type": button, "custom_id": b.ID}
		if b.Value != "" {
			data["component_type"], data["values"] = stringSelect, []string{b.Value}
		}
		u.Carrier = cmp.Or(post.carrier, u.Carrier)
		d := u.interaction(componentUsed, data, nil)
		d.source = post.ID
		return d.Set("message", post.object())
	}
	return u.interaction(componentUsed, nil, fmt.Errorf("user %s sees no %q among %v", u.ID, label, post.Buttons))
}

// Submit sends a modal. A select takes an option's label or value.
func (u User) Submit(form Post, values map[string]string) *Delivery {
	u.s.mu.Lock()
	defer u.s.mu.Unlock()
	u.Carrier = cmp.Or(form.carrier, u.Carrier)
	var err error
	var components []object
	for _, in := range form.Inputs {
		value := values[in.ID]
		filled := object{"type": textInput, "custom_id": in.ID, "value": value}
		if len(in.Options) > 0 {
			picked := []string{}
			if i := slices.IndexFunc(in.Options, func(o Button) bool { return o.Label == value || o.Value == value }); i >= 0 {
				picked = append(picked, in.Options[i].Value)
			} else if value != "" {
				err = fmt.Errorf("%s has no option %q", in.ID, value)
			}
			filled = object{"type": stringSelect, "custom_id": in.ID, "values": picked}
		}
		if in.Required && value == "" {
			err = fmt.Errorf("%s is required", in.ID)
		}
		components = append(components, object{"type": label, "component": filled})
	}
	d := u.interaction(modalSubmitted, object{"custom_id": form.Form, "components": components}, err)
	if source := u.s.messages[form.ReplyTo]; source != nil {
		d.source, d.payload["message"] = source.ID, source.object()
	}
	return d
}

// Say posts a message. In a server the bot gets its text and files only if it
// is mentioned, as without the privileged intent.
func (u User) Say(content string, files ...File) *Delivery {
	u.s.mu.Lock()
	defer u.s.mu.Unlock()
	mentions, attachments := []object{}, []object{}
	if strings.Contains(content, "<@"+BotID+">") {
		mentions = append(mentions, botUser)
	} else if u.Guild != "" {
		content, files = "", nil
	}
	for _, file := range files {
		attachments = append(attachments, u.attach(file))
	}
	d := u.delivery(0, object{"type": 0, "content": content, "author": u.object(), "mentions": mentions, "attachments": attachments})
	if u.Guild != "" {
		d.Set("member", object{"roles": u.s.roles[u.ID]})
	}
	return d
}

// Mention posts a message that begins with a mention of the bot.
func (u User) Mention(text string, files ...File) *Delivery {
	return u.Say("<@"+BotID+"> "+text, files...)
}

// shardOf returns the shard that gets the user's events.
func (u User) shardOf(count int) int {
	guild, _ := strconv.ParseUint(cmp.Or(u.Guild, "0"), 10, 64) // A test's ids are digits.
	return int(guild >> 22 % uint64(count))
}
