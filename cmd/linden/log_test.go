package main

import (
	"os"
	"strings"
	"testing"
)

func TestLogAsksByFlagAndWritesOnlyWhatItIsAskedFor(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("trips.csv", []byte("Date,Name,Mode,km\n03/04/2025,Ana,train,250\n03/05/2025,Bo,car,far\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for flags, want := range map[string]struct {
		status int
		says   string
	}{
		"":                                  {statusFailed, "--dates day-first"},
		"--dates day-first":                 {statusOK, "1 Apr – 30 Apr 2025: 10.0 kg"},
		"--dates month-first --rows return": {statusOK, "1 Mar – 31 Mar 2025: 20.0 kg"},
		"--dates day-first --json":          {statusOK, `"problems":[{"row":3,`},
		"--dates day-first --details":       {statusOK, "“Date” = date"},
		"--dates day-first --out a.xlsx":    {statusOK, "a.xlsx"},
		"--dates day-first --out a.pdf":     {statusOK, "a.pdf"},
		"--dates day-first --out a.png":     {statusOK, "a.png"},
		"--dates backwards":                 {statusWrongCall, "day-first or month-first"},
		"--out a.docx":                      {statusWrongCall, ".csv, .xlsx, .pdf or .png"},
		"--out trips.csv":                   {statusWrongCall, "overwrite"},
		"--period soon":                     {statusFailed, "soon"},
	} {
		var out strings.Builder
		args := append([]string{"log", "trips.csv", "--lang", "en", "--factors", "cdv"}, strings.Fields(flags)...)
		if status := run(t.Context(), args, &console{strings.NewReader(""), &out, &out}); status != want.status || !strings.Contains(out.String(), want.says) {
			t.Errorf("%s: status %d\n%s", flags, status, &out)
		}
	}
	if files, err := os.ReadDir("."); err != nil || len(files) != 4 {
		t.Errorf("want the file and three more, got %v, %v", files, err)
	}
}
