package lang

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

func formsOf(m *goi18n.Message) map[string]string {
	forms := map[string]string{"zero": m.Zero, "one": m.One, "two": m.Two, "few": m.Few, "many": m.Many, "other": m.Other}
	maps.DeleteFunc(forms, func(_, text string) bool { return text == "" })
	return forms
}

// pluralForms asks go-i18n which forms a language's rules can pick.
func pluralForms(t *testing.T, tag Tag) []string {
	bundle := goi18n.NewBundle(language.Make(string(tag)))
	probe := &goi18n.Message{ID: "probe", Zero: "zero", One: "one", Two: "two", Few: "few", Many: "many", Other: "other"}
	bundle.MustAddMessages(language.Make(string(tag)), probe)
	seen := map[string]bool{}
	for _, count := range []string{"0", "1", "2", "3", "5", "11", "21", "100", "0.5", "1.5", "1000000"} {
		form, err := goi18n.NewLocalizer(bundle).Localize(&goi18n.LocalizeConfig{MessageID: "probe", PluralCount: count})
		if err != nil {
			t.Fatal(err)
		}
		seen[form] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

var placeholder = regexp.MustCompile(`{{\.([^}]*)`)

// placeholders lists a text's placeholders. The form for exactly one may
// spell its number out, so Count is left out there.
func placeholders(text, form string) []string {
	var names []string
	for _, match := range placeholder.FindAllStringSubmatch(text, -1) {
		if match[1] != "Count" || form != "one" {
			names = append(names, match[1])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestEveryLanguageHasEveryMessagePlaceholderAndPluralForm(t *testing.T) {
	for _, tag := range Languages() {
		for _, area := range areas(English, ".toml") {
			t.Run(string(tag)+"/"+area, func(t *testing.T) {
				if !slices.Contains(areas(tag, ".toml"), area) {
					t.Fatal("the file is missing")
				}
				local := map[string]*goi18n.Message{}
				for _, message := range readMessages(tag, area) {
					local[message.ID] = message
				}
				needed := pluralForms(t, tag)
				for _, english := range readMessages(English, area) {
					if local[english.ID] == nil {
						t.Errorf("%s is missing", english.ID)
						continue
					}
					checkMessage(t, english, local[english.ID], needed)
					delete(local, english.ID)
				}
				for id := range local {
					t.Errorf("%s is not in English", id)
				}
			})
		}
	}
}

func checkMessage(t *testing.T, english, local *goi18n.Message, needed []string) {
	t.Helper()
	forms := formsOf(local)
	if len(formsOf(english)) == 1 && len(forms) == 1 {
		needed = []string{"other"}
	}
	if got := slices.Sorted(maps.Keys(forms)); !slices.Equal(got, needed) {
		t.Errorf("%s has the forms %v, want %v", local.ID, got, needed)
	}
	for form, text := range forms {
		if got, want := placeholders(text, form), placeholders(english.Other, form); !slices.Equal(got, want) {
			t.Errorf("%s (%s) has the placeholders %v, want %v", local.ID, form, got, want)
		}
		if strings.Count(text, "`")%2 != 0 || strings.Count(text, "{{") != strings.Count(text, "{{.") {
			t.Errorf("%s (%s) has an unclosed example or a malformed placeholder", local.ID, form)
		}
	}
}

func TestEveryLanguageHasEveryVocabulary(t *testing.T) {
	for _, tag := range Languages() {
		if got, want := areas(tag, ".words"), WordAreas(); !slices.Equal(got, want) {
			t.Errorf("%s has the vocabularies %v, want %v", tag, got, want)
		}
	}
}
