// Package pdftext reads a PDF as a viewer does, with Poppler's pdftotext.
package pdftext

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

// Pages returns each page's words, a space apart, in the order of their drawing.
// It fails the test if Poppler finds a fault, and skips it without Poppler.
func Pages(t *testing.T, pdf []byte) []string {
	t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	var faults bytes.Buffer
	command := exec.CommandContext(t.Context(), "pdftotext", "-raw", "-enc", "UTF-8", "-", "-")
	command.Stdin, command.Stderr = bytes.NewReader(pdf), &faults
	text, err := command.Output()
	if err != nil || faults.Len() > 0 {
		t.Fatalf("pdftotext: %v: %s", err, &faults)
	}
	pages := strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
	for i, page := range pages {
		pages[i] = strings.Join(strings.Fields(page), " ")
	}
	return pages
}
