package main

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lindenbot/linden/calc/place/internal/fold"
	"github.com/lindenbot/linden/calc/place/internal/index"
)

// The index has room for alternate names from these populations up.
const (
	latinAlternatesFrom  = 15_000
	nativeAlternatesFrom = 30_000  // in the script of the town's country
	allAlternatesFrom    = 700_000 // in any script
	initialFrom          = 40_000  // with its first word cut short: "S. Paulo"
	joinedFrom           = 300_000 // without its spaces: "Capetown"
)

var (
	// digraphs are how people spell letters that their keyboard lacks.
	digraphs    = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "å", "aa", "ø", "oe")
	apostrophes = strings.NewReplacer("'", " ", "’", " ")

	// tail matches what locals leave off a name: "am Main", "-sur-Seine", " de Indias".
	tail = regexp.MustCompile(`(?i)(?: ?[(/,].*|[ -](?:am|an der|im|in|in der|ob der|bei|vor der|auf|unter|upon|on|under|by|next|sur|sous|en|lès|les|de|del|da|do|dos|das|di|della|sul|nad|pod|u|na|aan den|aan de|op)[ -].*|[ -](?:city|shi|ku|si|town|township|village))$`)
	// article matches what they leave off its start.
	article = regexp.MustCompile(`^(?:The|Bad|Ciudad de|Ciudad|City of|Heroica|Royal|Al|El|La|Le|A|Santiago de|San Miguel de|San Salvador de|San Francisco de|San Fernando de|Victoria de|Kota|Thành [pP]hố) `)
)

// opening matches a first word that people cut to its initial.
var opening = regexp.MustCompile(`^(?:São|San|Santa|Santo|North|Northern|South|East|West|Western|New) `)

func abbreviate(name string) string {
	return opening.ReplaceAllStringFunc(name, func(word string) string { return word[:1] + " " })
}

// keysOf gives the keys under which a name is found.
func keysOf(name string) []string {
	lower := strings.ToLower(name)
	var keys []string
	for _, spelling := range []string{name, digraphs.Replace(lower), apostrophes.Replace(lower)} {
		if key := fold.Key(spelling); key != "" && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// name files a site under a name. Of two classes for one key, the better stays,
// but each language's exonym is kept.
func (b *builder) name(s *site, class index.Class, name string) {
	entry := index.Entry{Class: class, ID: uint32(s.id)}
	for _, key := range keysOf(name) {
		i := slices.IndexFunc(b.Keys[key], func(e index.Entry) bool {
			return e.ID == entry.ID && e.Class.IsName() && (e.Class < index.Exonym || class < index.Exonym)
		})
		switch {
		case i < 0, class >= index.Exonym && b.Keys[key][i].Class == index.Short:
			b.Keys[key] = append(b.Keys[key], entry)
		case class.Penalty() < b.Keys[key][i].Class.Penalty():
			b.Keys[key][i] = entry
		}
	}
}

func (b *builder) nameTowns() {
	for _, t := range b.towns {
		b.name(t, index.Main, t.Name)
		if !t.borough {
			b.nameShort(t)
		}
		for _, name := range t.renamed {
			b.name(t, index.Short, name)
		}
		if t.Population >= joinedFrom {
			b.name(t, index.Alternate, strings.ReplaceAll(fold.Key(t.Name), " ", ""))
		}
		if t.Population >= initialFrom {
			b.name(t, index.Short, abbreviate(t.Name))
		}
		for _, name := range t.names {
			if worthKeeping(t, name) {
				b.name(t, index.Alternate, name)
			}
		}
	}
}

// nameShort files a town under the parts of its name that stand for the whole.
// A part ranks as Short only if GeoNames lists it too, or the town is large.
func (b *builder) nameShort(t *site) {
	shorts := []string{tail.ReplaceAllString(t.Name, ""), article.ReplaceAllString(t.Name, "")}
	if strings.Contains(t.Name, "/") {
		shorts = append(shorts, split(t.Name, "/")...)
	}
	if first, _, hyphenated := strings.Cut(t.Name, "-"); hyphenated && t.Population >= 20_000 && len(first) > 5 && first != "Sainte" {
		shorts = append(shorts, first)
	}
	for _, short := range shorts {
		switch {
		case short == t.Name || utf8.RuneCountInString(short) < 3:
		case slices.Contains(t.names, short) || t.Population >= 50_000 && strings.HasPrefix(t.Name, short):
			b.name(t, index.Short, short)
		case t.Population >= 2000:
			b.name(t, index.Alternate, short)
		}
	}
}

// worthKeeping judges one of GeoNames' alternate names. Those that start in lower
// case are machine transliterations ("bali" for Bari), and those in capitals are codes.
func worthKeeping(t *site, name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	capital := t.Score >= scoreOf(allAlternatesFrom)
	switch {
	case unicode.IsLower(first) && !unicode.Is(unicode.Georgian, first) || !unicode.IsLetter(first) || len(name) > 36 || len(fold.Key(name)) < 3:
		return false
	case unicode.Is(unicode.Latin, first):
		return name != strings.ToUpper(name) && (t.Population >= latinAlternatesFrom || t.Score >= scoreOf(latinAlternatesFrom))
	case capital && unicode.In(first, worldScripts...):
		return true
	}
	for script, countries := range nativeScripts {
		if unicode.Is(script, first) && strings.Contains(countries, t.country) {
			return t.Population >= nativeAlternatesFrom
		}
	}
	return false
}

var worldScripts = []*unicode.RangeTable{
	unicode.Cyrillic, unicode.Greek, unicode.Han, unicode.Katakana, unicode.Hangul, unicode.Arabic, unicode.Hebrew, unicode.Devanagari,
}

var nativeScripts = map[*unicode.RangeTable]string{
	unicode.Cyrillic:   "RU UA BY BG RS MK ME BA KZ KG TJ MN MD UZ",
	unicode.Greek:      "GR CY",
	unicode.Han:        "CN TW HK MO JP",
	unicode.Hiragana:   "JP",
	unicode.Hangul:     "KR KP",
	unicode.Arabic:     "EG SA AE IQ IR JO LB SY MA DZ TN LY SD YE OM QA KW BH PS PK AF",
	unicode.Hebrew:     "IL",
	unicode.Devanagari: "IN NP",
	unicode.Bengali:    "BD",
	unicode.Thai:       "TH",
	unicode.Georgian:   "GE",
	unicode.Armenian:   "AM",
	unicode.Ethiopic:   "ET",
}

// nameFromTables adds nicknames, stations, city codes and each language's exonyms.
func (b *builder) nameFromTables() {
	for table, class := range map[string]index.Class{"names": index.Usual, "codes": index.Code} {
		for _, row := range b.table(table, 2) {
			for _, s := range b.find(row[0]) {
				for _, name := range split(row[1], ";") {
					if shown, ok := strings.CutPrefix(name, "="); ok {
						s.Name = shown
						b.name(s, index.Main, shown)
					} else {
						b.name(s, class, name)
					}
				}
			}
		}
	}
	root := os.DirFS(".")
	files, _ := fs.Glob(root, "i18n/*/places.txt") // fails only on a bad pattern
	for _, file := range files {
		class := index.Usual
		if i := slices.Index(index.Languages[:], path.Base(path.Dir(file))); i >= 0 {
			class = index.Exonym + index.Class(i)
		}
		for _, row := range b.rows(root, file, 3) {
			for _, s := range b.find(row[0] + "," + row[1]) {
				if s.Name != row[0] {
					b.fault("%s: %q is spelt %q", file, row[0], s.Name)
				}
				b.name(s, class, row[2])
				b.name(s, class, exonymArticle.ReplaceAllString(row[2], ""))
			}
		}
	}
}

// exonymArticle matches an article that a preposition swallows: "au Caire", "al Cairo".
var exonymArticle = regexp.MustCompile(`^(?:Le|El|La) `)

// dropFormerNames removes an alternate name that is nothing like a town's own
// and is some notable town's main name: Amman was once Philadelphia.
func (b *builder) dropFormerNames() {
	const notable = 96
	for key, entries := range b.Keys {
		if slices.ContainsFunc(entries, func(e index.Entry) bool { return e.Class == index.Main && b.sites[e.ID].Score >= notable }) {
			b.Keys[key] = slices.DeleteFunc(entries, func(e index.Entry) bool {
				return e.Class == index.Alternate && !strings.Contains(fold.Key(b.sites[e.ID].Name), key[:min(len(key), 3)])
			})
		}
	}
}

// addWords marks the keys that are everyday words.
func (b *builder) addWords() {
	for _, row := range b.table("words", 1) {
		for word := range strings.FieldsSeq(row[0]) {
			key := fold.Key(word)
			b.Keys[key] = append(b.Keys[key], index.Entry{Class: index.Word})
		}
	}
}
