package amounts_test

import (
	"io/fs"
	"regexp"
	"testing"

	"github.com/lindenbot/linden/bot/chat"
	"github.com/lindenbot/linden/i18n"
	"github.com/lindenbot/linden/internal/lang"
)

var (
	message = regexp.MustCompile("(?m)^(\\S+) = (.*`.*)$")
	example = regexp.MustCompile("`([^`]+)`")
)

// before leads to the question whose examples are answers to it.
var before = map[string]string{
	"ask.area": "forest restore", "ask.loss": "forest protect 1000 ha", "ask.target": "forest protect 1000 ha, 5 ha a year",
	"ask.factor": "forest protect 1000 ha, 5 ha a year, 0.1%", "ask.delay": "forest restore 5 ha andes 9 years starting in year 500",
	"ask.stray": "forest restore 5 ha andes 9 years 7",
}

func TestEveryExampleWorksInEveryLanguage(t *testing.T) {
	for _, tag := range lang.Languages() {
		tried := map[string]bool{}
		for _, area := range []string{"amounts", "forest", "settings", "price", "impact"} {
			catalogue, err := fs.ReadFile(i18n.Files(), string(tag)+"/"+area+".toml")
			if err != nil {
				t.Fatal(err)
			}
			for _, line := range message.FindAllStringSubmatch(string(catalogue), -1) {
				for _, typed := range example.FindAllStringSubmatch(line[2], -1) {
					if tried[before[line[1]]+typed[1]] {
						continue
					}
					tried[before[line[1]]+typed[1]] = true
					user, question := newUser(t, chat.Locale(tag)), ""
					if opening := before[line[1]]; opening != "" {
						question = user.Say(opening).Headline.String()
					}
					reply := user.Say(typed[1]).Lacks(lang.For(tag).String("amounts.note.left_out", lang.Str("Typed", "")))
					if reply.Kind == chat.Error || reply.Kind == chat.Question && (question == "" || reply.Headline.String() == question) {
						t.Errorf("%s %s: %q gave:\n%s", tag, line[1], typed[1], reply.Text)
					}
				}
			}
		}
	}
}
