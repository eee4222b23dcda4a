package discord

import (
	"cmp"
	"slices"

	"github.com/bwmarrin/discordgo"

	"github.com/lindenbot/linden/adapters/dispatch"
)

// installation is how the developer portal lets an application be added.
type installation struct {
	Public    bool `json:"bot_public"`
	CodeGrant bool `json:"bot_require_code_grant"`
	// Contexts has an entry for each that is enabled.
	Contexts map[installContext]struct {
		Defaults *installDefaults `json:"oauth2_install_params"`
	} `json:"integration_types_config"`
	Defaults  *installDefaults `json:"install_params"`
	CustomURL string           `json:"custom_install_url"`
}

type installContext string

const guildInstall, userInstall installContext = "0", "1"

// installDefaults are what the Add App button asks for.
type installDefaults struct {
	Scopes      []string    `json:"scopes"`
	Permissions permissions `json:"permissions"`
}

func (i installation) offers(to installContext) bool {
	_, offered := i.Contexts[to]
	return offered
}

func (i installation) check() []dispatch.Finding {
	contexts := dispatch.Finding{Subject: "installation contexts", Detail: "servers"}
	if !i.offers(guildInstall) && i.Contexts != nil {
		contexts.Detail = "servers are not among them, so /carbon cannot be registered"
		contexts.Remedy = "Under Installation > Installation Contexts, tick Guild Install."
	} else if i.offers(userInstall) {
		contexts.Detail += " and users' own accounts"
	} else {
		contexts.Detail += " only. To let anyone add Linden to their own account, tick User Install under Installation and restart"
	}

	who := dispatch.Finding{Subject: "who may add the bot", Detail: "only its owner, since Bot > Public Bot is off"}
	if i.CodeGrant {
		who.Detail, who.Remedy = "nobody: an invite link does not add a bot that requires a code grant", "Under Bot, turn off Requires OAuth2 Code Grant."
	} else if i.Public {
		who.Detail = "anyone who manages a server, since Bot > Public Bot is on"
	}
	return []dispatch.Finding{contexts, i.checkButton(), who}
}

func (i installation) checkButton() dispatch.Finding {
	button := dispatch.Finding{Subject: "Add App button", Detail: "adds the bot and its commands"}
	switch defaults := cmp.Or(i.Contexts[guildInstall].Defaults, i.Defaults); {
	case i.CustomURL != "":
		button.Detail = "leads to your own address, which should pass on the invite link"
	case defaults == nil:
		button.Detail = "is not set up; use the invite link"
	case !slices.Contains(defaults.Scopes, "bot"):
		button.Detail = "adds the commands without the bot, so mentions go unheard and cards are not live"
		button.Remedy = "Under Installation > Default Install Settings > Guild Install, add the scope bot with the permissions in docs/discord.md, or set Install Link to None."
	case defaults.Permissions.among(invitePermissions) != invitePermissions && defaults.Permissions.among(discordgo.PermissionAdministrator) == 0:
		button.Detail += ", but asks for fewer permissions than docs/discord.md lists, so it relies on those of @everyone"
	}
	return button
}
