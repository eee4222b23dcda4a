package sheet

import (
	"archive/zip"
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// signatures are the first bytes of files that people attach by mistake.
var signatures = []struct {
	prefix string
	err    Error
}{
	{"%PDF-", Error{OtherFormat, "PDF"}},
	{`{\rtf`, Error{OtherFormat, "RTF"}},
	{"\x1f\x8b", Error{OtherFormat, "gzip"}},
	{"7z\xbc\xaf", Error{OtherFormat, "7z"}},
	{"Rar!\x1a", Error{OtherFormat, "RAR"}},
	{"\x89PNG", Error{Cause: Picture}},
	{"\xff\xd8\xff", Error{Cause: Picture}},
	{"GIF87a", Error{Cause: Picture}},
	{"GIF89a", Error{Cause: Picture}},
	{"II*\x00", Error{Cause: Picture}},
	{"MM\x00*", Error{Cause: Picture}},
}

// refuseBinary names a format that is known by its first bytes.
func refuseBinary(data []byte) error {
	for _, signature := range signatures {
		if bytes.HasPrefix(data, []byte(signature.prefix)) {
			return &signature.err
		}
	}
	if bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		// A workbook with a password is wrapped in the container of the old format.
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return &Error{Cause: Protected}
		}
		return &Error{OtherFormat, "Office 97–2003 (.xls)"}
	}
	if len(data) >= 12 && slices.Contains([]string{"WEBP", "heic", "avif"}, string(data[8:12])) {
		return &Error{Cause: Picture}
	}
	return nil
}

var (
	htmlStart = regexp.MustCompile(`(?i)^\s*<(!doctype html|html|head|meta|table|body)\b`)
	xmlStart  = regexp.MustCompile(`^\s*<\?xml`)
	jsonStart = regexp.MustCompile(`^\s*(\[\s*)?\{\s*"`)
)

// refuseText names decoded content that is not delimited text.
func refuseText(text string) error {
	start := text[:min(len(text), 4096)]
	switch {
	case htmlStart.MatchString(start):
		return &Error{OtherFormat, "HTML"}
	case xmlStart.MatchString(start):
		return &Error{OtherFormat, "XML"}
	case jsonStart.MatchString(start):
		return &Error{OtherFormat, "JSON"}
	}
	controls := 0
	for _, b := range []byte(strings.TrimRight(start, "\x00")) {
		if b < ' ' && !strings.ContainsRune("\t\n\r\x1b", rune(b)) {
			controls++
		}
	}
	if controls > 4+len(start)/25 {
		return &Error{Cause: NotATable}
	}
	return nil
}

// refuseArchive names a zip archive that holds no XLSX workbook.
func refuseArchive(archive *zip.Reader) error {
	for _, file := range archive.File {
		switch {
		case file.Name == "content.xml":
			return &Error{OtherFormat, "OpenDocument (.ods)"}
		case file.Name == "xl/workbook.bin":
			return &Error{OtherFormat, "Excel (.xlsb)"}
		case strings.HasSuffix(file.Name, ".iwa"):
			return &Error{OtherFormat, "Apple Numbers"}
		case strings.HasPrefix(file.Name, "word/"):
			return &Error{OtherFormat, "Word"}
		case strings.HasPrefix(file.Name, "ppt/"):
			return &Error{OtherFormat, "PowerPoint"}
		}
	}
	return &Error{OtherFormat, "ZIP"}
}
