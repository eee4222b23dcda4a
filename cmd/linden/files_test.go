package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
)

// valueAt follows a path such as "modes.0.mode" through decoded JSON. "#" is a list's length.
func valueAt(value any, path string) any {
	for step := range strings.SplitSeq(path, ".") {
		list, _ := value.([]any)
		object, _ := value.(map[string]any)
		if i, err := strconv.Atoi(step); err == nil && i < len(list) {
			value = list[i]
		} else if value = object[step]; step == "#" {
			value = float64(len(list))
		}
	}
	return value
}

// Each file shows one way in which real exports were once misread. The expected
// figures are model-labelled, from the method and the places' coordinates.
func TestFilesAsTheyCome(t *testing.T) {
	lines, err := os.ReadFile("testdata/files/expected.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(lines) {
		var c struct {
			File      string
			Flags     []string
			Expect    map[string]any
			Tolerance float64
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.File, func(t *testing.T) {
			var out, complaint strings.Builder
			run(t.Context(), append([]string{"event", "testdata/files/" + c.File, "--json", "--lang", "en", "--factors", "cdv"}, c.Flags...), &console{strings.NewReader(""), &out, &complaint})
			var reply map[string]any
			if err := json.Unmarshal([]byte(out.String()), &reply); err != nil {
				t.Fatal(err, complaint.String())
			}
			for path, want := range c.Expect {
				got := valueAt(reply, path)
				number, isNumber := got.(float64)
				var agrees bool
				switch want := want.(type) {
				case float64:
					agrees = isNumber && math.Abs(number-want) <= want*cmp.Or(c.Tolerance, 0.001)
				case map[string]any:
					least, _ := want["min"].(float64)
					most, _ := want["max"].(float64)
					agrees = isNumber && least <= number && number <= most
				default:
					agrees = got == want
				}
				if !agrees {
					t.Errorf("%s is %v, want %v\n%s", path, got, want, reply["text"])
				}
			}
		})
	}
}
