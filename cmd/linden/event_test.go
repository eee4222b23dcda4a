package main

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/lindenbot/linden/internal/test/pdftext"
)

// onRoster runs "linden event" in an empty folder that holds list.csv.
func onRoster(t *testing.T, flags ...string) (status int, out, complaint string) {
	t.Helper()
	t.Chdir(t.TempDir())
	roster := "name,city,mode,people\nAna,Brno,train,2\nBo,Xqzzyville,,1\n"
	if err := os.WriteFile("list.csv", []byte(roster), 0o600); err != nil {
		t.Fatal(err)
	}
	var stdout, stderr strings.Builder
	args := append([]string{"event", "list.csv", "--lang", "en", "--factors", "cdv"}, flags...)
	status = run(t.Context(), args, &console{strings.NewReader(""), &stdout, &stderr})
	return status, stdout.String(), stderr.String()
}

func TestEventPrintsOneObjectAndWritesNothingUnasked(t *testing.T) {
	status, out, _ := onRoster(t, "--venue", "Vienna", "--json")
	var got struct {
		People, Counted int
		Mass            float64 `json:"kg_co2e"`
		Problems        []struct{ Row int }
	}
	if err := json.Unmarshal([]byte(out), &got); err != nil || status != statusOK {
		t.Fatalf("status %d, %v: %s", status, err, out)
	}
	// Two people, both ways, 148.5 km at 0.04 kg.
	if got.People != 3 || got.Counted != 2 || math.Abs(got.Mass-23.76) > 0.1 || len(got.Problems) != 1 || got.Problems[0].Row != 3 {
		t.Errorf("got %+v", got)
	}
	if files, _ := os.ReadDir("."); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestEventWritesTheFileAskedFor(t *testing.T) {
	for name, begins := range map[string]string{"rows.csv": "\uFEFFRoster row,", "rows.XLSX": "PK", "slide.png": "\x89PNG", "report.pdf": "%PDF"} {
		status, out, _ := onRoster(t, "--venue", "Vienna", "--out", name)
		content, err := os.ReadFile(name)
		if status != statusOK || err != nil || !strings.HasPrefix(string(content), begins) || !strings.Contains(out, "Written to "+name) {
			t.Errorf("%s: status %d, %v, %.20q\n%s", name, status, err, content, out)
		}
	}
}

func TestEventHandsOverItsNamePriceAndEstimate(t *testing.T) {
	status, out, _ := onRoster(t, "--venue", "Vienna", "--name", "東京 Київ", "--price", "4 USD per tree", "--expect", "20", "--out", "report.pdf")
	content, err := os.ReadFile("report.pdf")
	if status != statusOK || err != nil || !strings.Contains(out, "[…] stands for") {
		t.Fatalf("status %d, %v\n%s", status, err, out)
	}
	text := pdftext.Pages(t, content)[0]
	for _, part := range []string{"[…] Київ", "Cost 4 USD", "2 of 20 people", "about 238 kg"} {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in %s", part, text)
		}
	}
}

func TestEventSaysHowEachCallEnded(t *testing.T) {
	for _, c := range []struct {
		flags  []string
		status int
		says   string
	}{
		{[]string{"--candidate", "Portland, Maine", "--candidate", "Prague"}, statusOK, "Lowest total: Prague"},
		{[]string{"--venue", "Vienna", "--price", "25 EUR", "--out", "report.pdf"}, statusFailed, "for a tonne or a tree"},
		{[]string{"--venue", "Vienna", "--expect=-3"}, statusFailed, "whole number"},
		{[]string{"--venue", "Lisbon", "--suggest"}, statusOK, "less than Lisbon"},
		{[]string{"--venue", "Springfield"}, statusOK, "Springfield, Illinois"},
		{[]string{"--venue", "Xqzzyville"}, statusFailed, "Xqzzyville"},
		{[]string{"--venue", "Vienna"}, statusOK, "--rows one-way"},
		{[]string{"--venue", "Vienna", "--rows", "return"}, statusOK, "each row there and back"},
		{[]string{"--venue", "Vienna", "--rows", "one-way"}, statusOK, "attendee list, each row once"},
		{[]string{"--venue", "Vienna", "--rows", "twice"}, statusWrongCall, "one-way or return"},
		{[]string{"--venue", "Vienna", "--details"}, statusOK, "“people” = head count"},
		{nil, statusWrongCall, "add --venue"},
		{[]string{"--suggest", "--candidate", "Prague"}, statusWrongCall, "--suggest"},
		{[]string{"--venue", "Vienna", "--out", "rows.docx"}, statusWrongCall, ".csv, .xlsx, .pdf or .png"},
		{[]string{"--venue", "Vienna", "--out", "./list.csv"}, statusWrongCall, "overwrite the file"},
	} {
		if status, out, complaint := onRoster(t, c.flags...); status != c.status || !strings.Contains(out+complaint, c.says) {
			t.Errorf("%v: status %d\n%s%s", c.flags, status, out, complaint)
		}
	}
}
