package discord

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/adapters/internal/outbound"
	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/internal/lang"
)

// invitePermissions are all that the bot uses, and only to answer mentions and
// keep cards up to date: commands need none.
const invitePermissions = discordgo.PermissionViewChannel | discordgo.PermissionSendMessages | discordgo.PermissionSendMessagesInThreads |
	discordgo.PermissionEmbedLinks | discordgo.PermissionAttachFiles | discordgo.PermissionReadMessageHistory

func inviteURL(appID string) string {
	return fmt.Sprintf("https://discord.com/oauth2/authorize?client_id=%s&scope=bot+applications.commands&permissions=%d", appID, invitePermissions)
}

func userInstallURL(appID string) string {
	return "https://discord.com/oauth2/authorize?client_id=" + appID + "&scope=applications.commands&integration_type=1"
}

type application struct {
	ID        string `json:"id"`
	Name      string `json:"name"`
	PublicKey string `json:"verify_key"`
	Endpoint  string `json:"interactions_endpoint_url"`
	Guilds    *int   `json:"approximate_guild_count"`
	installation
}

var errOtherApp = errors.New("discord: DISCORD_APP_ID is not that of the application which DISCORD_BOT_TOKEN belongs to")

// register replaces the application's commands in one call. Commands that have
// not changed do not count towards Discord's daily limit.
func (a *Adapter) register(ctx context.Context) error {
	app, err := get[application](ctx, a.api, "/applications/@me")
	if err != nil {
		return finalIfBadToken(err)
	}
	if a.config.AppID != "" && a.config.AppID != app.ID {
		return outbound.Final(errOtherApp)
	}
	for _, finding := range append(app.check(), a.checkRoute(app)) {
		if finding.Remedy != "" {
			a.log.Warn(finding.Subject+": "+finding.Detail, "remedy", finding.Remedy)
		}
	}
	if _, err := a.api.send(ctx, call{method: http.MethodPut, path: "/applications/" + app.ID + "/commands", body: definitions(app.offers(userInstall))}); err != nil {
		return finalIfBadToken(err)
	}
	a.app.Store(&app)
	a.log.Info("the commands are registered; open the link to add the bot to a server", "invite", inviteURL(app.ID))
	return nil
}

// definition adds the fields that discordgo predates.
type definition struct {
	discordgo.ApplicationCommand
	Contexts []interactionContext `json:"contexts"`
	// Installs holds 0 for servers and 1 for users.
	Installs []int `json:"integration_types"`
}

// definitions offers the commands to users only if the application allows it:
// Discord would otherwise refuse them all.
func definitions(forUsers bool) []definition {
	slash := discordgo.ApplicationCommand{Type: discordgo.ChatApplicationCommand, Name: slashCommand}
	var descriptions map[discordgo.Locale]string
	slash.Description, descriptions = translated("about")
	slash.DescriptionLocalizations = &descriptions
	groups := map[string]*discordgo.ApplicationCommandOption{}
	for _, command := range subcommands {
		defined := command.define()
		name, _, grouped := strings.Cut(command.path, " ")
		if !grouped {
			slash.Options = append(slash.Options, defined)
			continue
		}
		if groups[name] == nil {
			groups[name] = worded(discordgo.ApplicationCommandOptionSubCommandGroup, name, "command."+name)
			slash.Options = append(slash.Options, groups[name])
		}
		groups[name].Options = append(groups[name].Options, defined)
	}
	_, names := translated("footprint")
	cite := discordgo.ApplicationCommand{Type: discordgo.MessageApplicationCommand, Name: messageCommand, NameLocalizations: &names}
	contexts, installs := []interactionContext{inGuild, withBot}, []int{0}
	if forUsers {
		contexts, installs = append(contexts, amongUsers), append(installs, 1)
	}
	return []definition{{slash, contexts, installs}, {cite, contexts, installs}}
}

func (s subcommand) define() *discordgo.ApplicationCommandOption {
	name := s.path[strings.IndexByte(s.path, ' ')+1:]
	defined := worded(discordgo.ApplicationCommandOptionSubCommand, name, "command."+strings.ReplaceAll(s.path, " ", "_"))
	for _, o := range s.options {
		field := worded(o.kind, o.name(), "option."+o.key)
		field.Required, field.Autocomplete = o.required, o.topic != ""
		if o.kind == discordgo.ApplicationCommandOptionInteger {
			field.MinValue = new(1.0)
		}
		for _, value := range o.choices {
			choice := &discordgo.ApplicationCommandOptionChoice{Value: value}
			choice.Name, choice.NameLocalizations = translated("choice." + value)
			field.Choices = append(field.Choices, choice)
		}
		defined.Options = append(defined.Options, field)
	}
	return defined
}

// worded reads a message of the form "name: description" in each language.
func worded(kind discordgo.ApplicationCommandOptionType, name, key string) *discordgo.ApplicationCommandOption {
	english, others := translated(key)
	o := &discordgo.ApplicationCommandOption{
		Type: kind, Name: name,
		NameLocalizations: map[discordgo.Locale]string{}, DescriptionLocalizations: map[discordgo.Locale]string{},
	}
	_, o.Description, _ = strings.Cut(english, ": ")
	for locale, both := range others {
		o.NameLocalizations[locale], o.DescriptionLocalizations[locale], _ = strings.Cut(both, ": ")
	}
	return o
}

// translated returns a message in English, and for each of Discord's locales
// whose language Linden speaks. Discord takes no bare "es" or "pt".
func translated(name string) (english string, others map[discordgo.Locale]string) {
	key := lang.Key("discord." + name)
	others = map[discordgo.Locale]string{}
	for locale := range discordgo.Locales {
		if tag, ok := lang.Match(chat.Locale(locale)); ok && tag != lang.English {
			others[locale] = lang.For(tag).String(key)
		}
	}
	return lang.For(lang.English).String(key), others
}
