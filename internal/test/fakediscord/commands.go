package fakediscord

import (
	"encoding/json"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

// Types of commands, and of their options.
const (
	slashCommand, messageCommand                  = 1, 3
	subcommand, subcommandGroup, attachmentOption = 1, 2, 11
	integerOption, booleanOption                  = 4, 5
)

// command is a command, an option or a choice.
type command struct {
	Installs     []int             `json:"integration_types,omitempty"`
	Contexts     []int             `json:"contexts,omitempty"`
	Type         int               `json:"type"`
	Name         string            `json:"name"`
	Names        map[string]string `json:"name_localizations"`
	Description  string            `json:"description"`
	Descriptions map[string]string `json:"description_localizations"`
	Required     bool              `json:"required"`
	Autocomplete bool              `json:"autocomplete"`
	Options      []command         `json:"options"`
	Choices      []command         `json:"choices"`
	Value        string            `json:"value"`
}

var (
	commandName = regexp.MustCompile(`^[-_'\pL\pN]{1,32}$`)
	locales     = strings.Fields("id da de en-GB en-US es-ES es-419 fr hr it lt hu nl no pl pt-BR ro fi sv-SE vi tr cs el bg ru uk hi th zh-CN ja zh-TW ko")
)

func (s *Server) overwrite(r request) answer {
	var a audit
	var commands []command
	a.check(json.Unmarshal(r.body, &commands) == nil, "the commands are malformed")
	for _, c := range commands {
		a.check(!slices.Contains(c.Contexts, amongUsers) || slices.Contains(c.Installs, 1), "%s is offered among users without a user install", c.Name)
		if c.Type == slashCommand {
			a.count("the size of /"+c.Name, a.command(c, 0), 1, 8000)
		} else {
			a.translated("a command's name", c.Name, c.Names, 32)
			a.check(c.Description == "" && len(c.Options) == 0, "%s can have no description or options", c.Name)
		}
	}
	if len(a.problems) > 0 {
		return s.invalid(r.Pattern, a.problems...)
	}
	for _, c := range commands {
		if slices.Contains(c.Installs, 0) && !s.rules.Install.Guilds || slices.Contains(c.Installs, 1) && !s.rules.Install.Users {
			return failure(http.StatusBadRequest, invalidBody)
		}
	}
	s.commands = commands
	s.traffic.Overwrites++
	return ok(commands)
}

// translated returns the length of the longest translation.
func (a *audit) translated(what, text string, translations map[string]string, most int) int {
	longest := a.length(what, text, 1, most)
	for locale, text := range translations {
		a.check(slices.Contains(locales, locale), "%q is not a locale", locale)
		longest = max(longest, a.length(what+" "+text, text, 1, most))
	}
	return longest
}

// command returns the size that counts towards the limit of a whole command.
func (a *audit) command(c command, depth int) int {
	size := a.translated("the name", c.Name, c.Names, 32) + a.translated("the description", c.Description, c.Descriptions, 100)
	for _, locale := range append([]string{""}, locales...) {
		name := c.nameIn(locale)
		a.check(commandName.MatchString(name) && name == strings.ToLower(name), "%q is not a valid name", name)
		for i, option := range c.Options {
			for j, other := range c.Options {
				a.check(i == j || option.nameIn(locale) != other.nameIn(locale) && option.nameIn(locale) != other.Name, "%s has two options named %s", c.Name, option.nameIn(locale))
			}
		}
	}
	a.count(c.Name+"'s options", len(c.Options), 0, 25)
	a.count(c.Name+"'s choices", len(c.Choices), 0, 25)
	a.check(!c.Autocomplete || len(c.Choices) == 0, "%s has both choices and autocomplete", c.Name)
	for i, option := range c.Options {
		a.check(!option.Required || i == 0 || c.Options[i-1].Required, "%s is required but follows an optional option", option.Name)
		a.check(option.Type > subcommandGroup || depth == 0 || c.Type == subcommandGroup && option.Type == subcommand, "%s is nested too deeply", option.Name)
		size += a.command(option, depth+1)
	}
	for _, choice := range c.Choices {
		size += a.translated("a choice", choice.Name, choice.Names, 100) + a.length("a choice's value", choice.Value, 1, 100)
	}
	return size
}

func (c command) nameIn(locale string) string {
	if name, ok := c.Names[locale]; ok {
		return name
	}
	return c.Name
}

// option finds an option by its name in a locale or by its default one.
func (c command) option(name, locale string) (command, bool) {
	i := slices.IndexFunc(c.Options, func(o command) bool { return o.Name == name || o.nameIn(locale) == name })
	if i < 0 {
		return command{}, false
	}
	return c.Options[i], true
}

// Subcommands lists what is registered under /carbon, as a locale sees it.
func (s *Server) Subcommands(locale string) (paths []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range s.registered(slashCommand).Options {
		if o.Type == subcommand {
			paths = append(paths, o.nameIn(locale))
			continue
		}
		for _, inner := range o.Options {
			paths = append(paths, o.nameIn(locale)+" "+inner.nameIn(locale))
		}
	}
	return paths
}

func (s *Server) registered(kind int) command {
	for _, c := range s.commands {
		if c.Type == kind {
			return c
		}
	}
	return command{}
}
