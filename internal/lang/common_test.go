package lang

import "testing"

func TestWordsAndNamesAreToldFromPlaces(t *testing.T) {
	for _, c := range []struct {
		tag             Tag
		word            string
		everyday, given bool
	}{
		{"en", "nice", true, false}, {"en", "mobile", true, false}, {"en", "and", true, false}, {"en", "most", true, false},
		{"es", "tienen", true, false}, {"de", "essen", true, false}, {"fr", "tours", true, false}, {"pt", "para", true, false},
		{"cs", "most", true, false}, {"en", "austin", false, true}, {"en", "sofia", false, true}, {"de", "austin", false, true},
		{"en", "bob", true, true}, {"en", "tienen", false, false}, {"en", "london", false, false}, {"fr", "paris", false, false},
		{"es", "madrid", false, false}, {"cs", "prahy", false, false}, {"en", "fresno", false, false},
		{"en", "nic", false, false}, {"en", "", false, false}, {"xx", "nice", false, false},
	} {
		if everyday, given := Everyday(c.tag, c.word), FirstName(c.tag, c.word); everyday != c.everyday || given != c.given {
			t.Errorf("%s %q: everyday %t, first name %t", c.tag, c.word, everyday, given)
		}
	}
}
