package lang

import "strings"

// TreeNames are a language's names for a species or a kind of tree.
type TreeNames struct {
	// Forms are those of the name that is shown, the singular first.
	Forms []string
	// Others are understood but never shown.
	Others []string
}

// Trees gives the entry of i18n/<tag>/species.txt for what stands before a colon
// there. Callers must not change it.
func (p *Printer) Trees(key string) TreeNames { return p.trees()[key] }

func readTrees(tag Tag) map[string]TreeNames {
	names := map[string]TreeNames{}
	for line := range lines(string(tag) + "/species.txt") {
		key, rest, _ := strings.Cut(line, ": ")
		forms, others, more := strings.Cut(rest, "; ")
		entry := TreeNames{Forms: strings.Split(forms, ", ")}
		if more {
			entry.Others = strings.Split(others, ", ")
		}
		names[key] = entry
	}
	return names
}
