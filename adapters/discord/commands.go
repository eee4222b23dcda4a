package discord

import (
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/adapters/internal/fit"
	"github.com/lindenbot/linden/bot/chat"
)

const (
	slashCommand = "carbon"
	// messageCommand is the default name of "Footprint of this", which payloads carry.
	messageCommand = "Footprint of this"
)

// subcommand is a way to type a message with Discord's help: it becomes its
// words, followed by its options, and the bot reads that as any other message.
type subcommand struct {
	// path is the name, after that of its group if it has one.
	path    string
	words   string
	options []option
}

type option struct {
	// key names the option's wording. Its part before a "_" is the option's name.
	key  string
	kind discordgo.ApplicationCommandOptionType
	// phrase is what the option adds to the message, with % for its value.
	phrase   string
	required bool
	topic    chat.Topic
	choices  []string
}

func (o option) name() string {
	name, _, _ := strings.Cut(o.key, "_")
	return name
}

func text(key, phrase string) option {
	return option{key: key, kind: discordgo.ApplicationCommandOptionString, phrase: phrase}
}

func whole(key, phrase string) option {
	return option{key: key, kind: discordgo.ApplicationCommandOptionInteger, phrase: phrase}
}

func (o option) needed() option                   { o.required = true; return o }
func (o option) suggests(topic chat.Topic) option { o.topic = topic; return o }
func (o option) oneOf(choices ...string) option   { o.choices = choices; return o }

var (
	fromPlace = text("from", " from %").suggests(chat.Places).needed()
	toPlace   = text("to", " to %").suggests(chat.Places).needed()
	mode      = text("mode", " by %").oneOf("plane", "train", "car", "bus", "bicycle", "walk", "tram", "metro", "taxi", "motorbike", "ferry")
	species   = text("species", " %").suggests(chat.Species)
	years     = whole("years", " % years")
	project   = text("details", " %")
	eventName = text("event", " %")
	period    = text("period", " %")

	subcommands = []subcommand{
		{"ask", "", []option{text("text", "%").needed()}},
		{"journey", "", []option{fromPlace, toPlace, mode, {key: "return", kind: discordgo.ApplicationCommandOptionBoolean, phrase: ", return"}}},
		{"trip", "trip", nil},
		{"compare", "compare", []option{fromPlace, toPlace}},
		{"trees", "trees", []option{text("amount", " %").needed(), species, years}},
		{"plant", "plant", []option{whole("count", " %").needed(), species, years}},
		{"forest protect", "forest protect", []option{project}},
		{"forest restore", "forest restore", []option{project}},
		{"forest rehabilitate", "forest rehabilitate", []option{project}},
		{"event new", "event new", []option{text("name", " %").needed(), text("venue", " in %").suggests(chat.Places).needed()}},
		{"event join", "event join", []option{text("from_home", " from %").suggests(chat.Places), mode}},
		{"event leave", "event leave", []option{eventName}},
		{"event list", "event", nil},
		{"event report", "event report", []option{eventName}},
		{"event venues", "event venues", []option{text("candidates", " %")}},
		{"event hubs", "event hubs", []option{text("towns", " %").needed()}},
		{"event whatif", "event what if", []option{whole("percent", " %% online")}},
		{"event price", "event price", []option{text("price", " %")}},
		{"event expect", "event expect", []option{whole("people", " %")}},
		{"event rename", "event rename", []option{text("name", " “%”").needed()}},
		{"event fix", "event fix", []option{eventName}},
		{"event manage", "event manage", []option{eventName}},
		{"event import", "event import", []option{{key: "file", kind: discordgo.ApplicationCommandOptionAttachment, required: true}, eventName}},
		{"event export", "event export", []option{eventName, text("format", " %").oneOf("csv", "xlsx")}},
		{"log", "log", []option{text("entry", " %").needed(), text("date", ", %"), {key: "work", kind: discordgo.ApplicationCommandOptionBoolean, phrase: ", for work"}}},
		{"commute", "commute", []option{text("way", " %").needed(), whole("days", ", % days a week")}},
		{"me", "me", []option{period}},
		{"team report", "team report", []option{period}},
		{"team budget", "team budget", []option{text("amount_team", " %"), period}},
		{"team import", "team import", []option{{key: "file", kind: discordgo.ApplicationCommandOptionAttachment, required: true}, period}},
		{"team export", "team export", []option{period}},
		{"team undo", "team undo", nil},
		{"leaderboard", "leaderboard", []option{text("board", " %")}},
		{"challenge", "challenge", []option{text("goal", " %")}},
		{"digest", "digest", []option{text("often", " %").oneOf("weekly", "monthly", "off")}},
		{"settings", "settings", []option{text("change", " %")}},
		{"method", "method", nil},
		{"forget", "forget me", nil},
		{"help", "help", nil},
	}
)

// find returns the subcommand that was run, with the options given to it.
func find(data *interactionData) (*subcommand, []givenOption) {
	var path []string
	given := data.Options
	for len(given) == 1 && given[0].Type <= discordgo.ApplicationCommandOptionSubCommandGroup {
		path, given = append(path, given[0].Name), given[0].Options
	}
	i := slices.IndexFunc(subcommands, func(s subcommand) bool { return s.path == strings.Join(path, " ") })
	if i < 0 || data.Name != slashCommand {
		return nil, nil
	}
	return &subcommands[i], given
}

func (a *Adapter) readCommand(data *interactionData, request *chat.Request) {
	if data.Type == discordgo.MessageApplicationCommand {
		target := data.Resolved.Messages[data.Target]
		content, _ := target.said()
		request.Text, _ = plain(content, "")
		request.Cited = true
		return
	}
	command, given := find(data)
	if command == nil {
		request.Action = unknownAction
		return
	}
	typed := command.words
	for _, o := range command.options {
		i := slices.IndexFunc(given, func(g givenOption) bool { return g.Name == o.name() })
		if i < 0 {
			continue
		}
		value := strings.TrimSpace(string(given[i].Value))
		switch {
		case o.kind == discordgo.ApplicationCommandOptionAttachment:
			request.Attachments = append(request.Attachments, a.api.attachment(data.Resolved.Attachments[value]))
		case value != "" && (o.kind != discordgo.ApplicationCommandOptionBoolean || value == "true"):
			typed += strings.Replace(o.phrase, "%", value, 1)
		}
	}
	request.Text, request.Mentions = plain(typed, "")
	request.Composed = command != &subcommands[0]
}

// completions never leaves out its list, as discordgo does with an empty one.
type completions struct {
	Choices []discordgo.ApplicationCommandOptionChoice `json:"choices"`
}

func (a *Adapter) complete(in *interaction) completions {
	found := completions{Choices: []discordgo.ApplicationCommandOptionChoice{}}
	command, given := find(&in.Data)
	focused := slices.IndexFunc(given, func(g givenOption) bool { return g.Focused })
	if focused < 0 {
		return found
	}
	for _, o := range command.options {
		if o.name() != given[focused].Name || o.topic == "" {
			continue
		}
		for _, s := range a.dispatcher.Suggest(in.Locale, o.topic, string(given[focused].Value)) {
			if len(found.Choices) < maxOptions && s.Value != "" && fit.Length(s.Value) <= maxOptionText {
				found.Choices = append(found.Choices, discordgo.ApplicationCommandOptionChoice{Name: label(s.Label, maxOptionText), Value: s.Value})
			}
		}
	}
	return found
}
