package fakediscord

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Component types.
const actionRow, button, stringSelect, textInput, label = 1, 2, 3, 4, 18

type message struct {
	Content string `json:"content"`
	Embeds  []struct {
		Title       string `json:"title"`
		Description string `json:"description"`
		Image       struct {
			URL string `json:"url"`
		} `json:"image"`
	} `json:"embeds"`
	Components  []component `json:"components"`
	Attachments []struct {
		ID          string `json:"id"`
		Description string `json:"description"`
	} `json:"attachments"`
	Flags    int `json:"flags"`
	Mentions *struct {
		Parse []string `json:"parse"`
	} `json:"allowed_mentions"`
	Reference *struct {
		Message string `json:"message_id"`
	} `json:"message_reference"`
	Nonce        string `json:"nonce"`
	EnforceNonce bool   `json:"enforce_nonce"`

	files []File
}

type component struct {
	Type        int         `json:"type"`
	CustomID    string      `json:"custom_id"`
	Label       string      `json:"label"`
	Description string      `json:"description"`
	Placeholder string      `json:"placeholder"`
	Value       string      `json:"value"`
	Required    bool        `json:"required"`
	Options     []component `json:"options"`
	Components  []component `json:"components"`
	Component   *component  `json:"component"`
}

func (c component) choices() (choices []Button) {
	for _, option := range c.Options {
		choices = append(choices, Button{Label: option.Label + option.Description, ID: c.CustomID, Value: option.Value})
	}
	return choices
}

// audit collects what is wrong with a payload.
type audit struct {
	problems []string
	seen     map[string]bool
}

func (a *audit) check(sound bool, format string, args ...any) {
	if !sound {
		a.problems = append(a.problems, fmt.Sprintf(format, args...))
	}
}

func (a *audit) count(what string, n, least, most int) {
	a.check(least <= n && n <= most, "%s: %d is outside %d to %d", what, n, least, most)
}

func (a *audit) length(what, text string, least, most int) int {
	n := len(utf16.Encode([]rune(strings.TrimSpace(text))))
	a.count("the length of "+what, n, least, most)
	return n
}

func (a *audit) unique(what, value string) {
	a.check(!a.seen[what+value], "%s %q is repeated", what, value)
	if a.seen == nil {
		a.seen = map[string]bool{}
	}
	a.seen[what+value] = true
}

var embeddable = regexp.MustCompile(`^[\w.-]+\.(png|jpe?g|webp|gif)$`)

func readMessage(body []byte, files []File) (m message, problems []string) {
	var a audit
	a.check(json.Unmarshal(body, &m) == nil, "the message is malformed")
	m.files = files
	a.check(a.length("content", m.Content, 0, 2000)+len(m.Embeds)+len(files) > 0, "the message is empty")
	a.length("the nonce", m.Nonce, 0, 25)
	a.count("embeds", len(m.Embeds), 0, 10)
	a.count("files", len(files), 0, 10)
	embedded := 0
	for _, e := range m.Embeds {
		size := a.length("a title", e.Title, 0, 256) + a.length("a description", e.Description, 0, 4096)
		embedded += size
		a.check(size > 0 || e.Image.URL != "", "an embed is empty")
		if name, ok := strings.CutPrefix(e.Image.URL, "attachment://"); ok {
			i := slices.IndexFunc(files, func(f File) bool { return f.Name == name })
			if a.check(i >= 0 && embeddable.MatchString(name), "an embed cannot show %q", name); i >= 0 {
				files[i].Embedded = true
			}
		}
	}
	a.count("the length of all embeds", embedded, 0, 6000)
	a.check(m.Attachments == nil || len(m.Attachments) == len(files), "the attachments are not the files")
	for i, attached := range m.Attachments[:min(len(files), len(m.Attachments))] {
		a.check(attached.ID == strconv.Itoa(i), "attachment %q is no file's", attached.ID)
		a.length("alt text", attached.Description, 0, 1024)
		files[i].Alt = attached.Description
	}
	a.count("rows", len(m.Components), 0, 5)
	for _, row := range m.Components {
		a.check(row.Type == actionRow, "a component stands outside a row")
		a.count("a row's components", len(row.Components), 1, 5)
		for _, c := range row.Components {
			a.check(c.Type == button || c.Type == stringSelect && len(row.Components) == 1, "a row holds buttons or one select")
			a.component(c)
		}
	}
	return m, a.problems
}

func (a *audit) component(c component) {
	a.length("a custom id", c.CustomID, 1, 100)
	a.unique("the custom id", c.CustomID)
	switch c.Type {
	case button:
		a.length("a button's label", c.Label, 1, 80)
	case textInput:
		a.length("a placeholder", c.Placeholder, 0, 100)
	case stringSelect:
		a.length("a placeholder", c.Placeholder, 0, 150)
		a.count("options", len(c.Options), 1, 25)
		for _, option := range c.Options {
			a.length("an option's label", option.Label, 1, 100)
			a.length("an option's value", option.Value, 1, 100)
			a.length("an option's description", option.Description, 0, 100)
			a.unique(c.CustomID+"'s value", option.Value)
		}
	}
}

func readModal(body []byte) (form Post, problems []string) {
	var a audit
	var m struct {
		CustomID   string      `json:"custom_id"`
		Title      string      `json:"title"`
		Components []component `json:"components"`
	}
	a.check(json.Unmarshal(body, &m) == nil, "the modal is malformed")
	a.length("a modal's title", m.Title, 1, 45)
	a.length("a modal's id", m.CustomID, 1, 100)
	a.count("a modal's components", len(m.Components), 1, 5)
	form = Post{Form: m.CustomID, Text: m.Title}
	for _, c := range m.Components {
		if a.check(c.Type == label && c.Component != nil, "an input has no label"); c.Component == nil {
			continue
		}
		a.length("a label", c.Label, 1, 45)
		a.length("a label's description", c.Description, 0, 100)
		a.component(*c.Component)
		form.Text += "\n" + c.Label + "\n" + c.Description
		form.Inputs = append(form.Inputs, Input{c.Component.CustomID, c.Component.Required, c.Component.choices()})
	}
	return form, a.problems
}

// Suggestion is one completion of an option.
type Suggestion struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func readSuggestions(body []byte) ([]Suggestion, []string) {
	var a audit
	var data struct {
		Choices []Suggestion `json:"choices"`
	}
	a.check(json.Unmarshal(body, &data) == nil && data.Choices != nil, "the list of choices is missing")
	a.count("choices", len(data.Choices), 0, 25)
	for _, choice := range data.Choices {
		a.length("a choice's name", choice.Name, 1, 100)
		a.length("a choice's value", choice.Value, 1, 100)
	}
	return data.Choices, a.problems
}
