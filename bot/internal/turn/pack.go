package turn

import (
	"encoding/binary"
)

// A packed result is its JSON in about a quarter of the bytes. Printable ASCII
// stands for itself, and these codes for the rest. A general compressor gains as
// much on so short a text only with a dictionary and entropy coding, whose set-up
// would be paid for every answer.
const (
	// codeCopy, a length and a distance of two bytes repeat earlier text.
	codeCopy = 0x1f
	// codeByte comes before any other byte.
	codeByte = 0x7f
	// The hundred codes from codePairs are 00 to 99.
	codePairs = 0x80
	// The codes below codeCopy, and then those from codeLatePhrases, are phrases.
	codeLatePhrases = codePairs + 100

	copyBytes, maxCopy, maxDistance = 4, 0xff, 0xffff
	maxOverlap                      = 6
)

// packMark begins every packed result, as the code of the phrase that begins its
// JSON. Another way of packing has to begin with another byte.
const packMark = 0

// phrases are part of the stored format: add to the end, and change none. There
// are codes for 59. Each starts with one of ",{} or a space, and is at least 4 bytes long.
var phrases = [...]string{
	`{"ref":"`, `","feature":"`, `","feature":"trip","content":{"legs":[{"mode":"`, `","content":{`,
	`},{"mode":"`, `"train","km":`, `"plane","km":`, `","km":`,
	`,"from_country":"`, `","to_country":"`, `","origin":`, `"},"destination":`, `{"name":"`,
	`","region":"`, `","country":"`, `","lat":`, `,"lon":`, `,"kind":"town","population":`, `,"kind":"airport"`,
	`,"land":"`, `,"land":"Eurasia`, `"},"estimated":true`, `"},"estimated":true},{"mode":"`,
	`}],"return":true`, `,"set":"cdv","kg_co2e":`, `,"set":"desnz","kg_co2e":`, `,"kg_co2e":`, `":true`,
	`"car","km":`, `"bus","km":`, `"ferry","km":`, `","class":"`, `","fuel":"`, `","occupants":`, `,"origin":`,
	`,"kind":"airport","code":"`, `","land":"`, `","land":"Eurasia`, ` International Airport`, ` Airport`, `,"land":"North America`,
	`}],"set":"cdv","kg_co2e":`, `,"doubts":[{"chosen":`, `"},"others":[`, `,"remarks":[{"kind":"`, `,"assumed":true`, `,"nights":`, `,"people":`,
}

// hashOf spreads the first four bytes of some text.
func hashOf(text []byte) uint8 { return uint8(binary.LittleEndian.Uint32(text) * 2654435761 >> 24) }

var phrasesByHash = func() (index [256][]uint8) {
	for i, phrase := range phrases {
		hash := hashOf([]byte(phrase))
		index[hash] = append(index[hash], uint8(i))
	}
	return index
}()

func isDigit(b byte) bool { return b-'0' < 10 }

func pack(text []byte) []byte {
	packed := make([]byte, 0, len(text)/3)
	// latest is where text with each hash last began.
	var latest [256]int32
	for at := 0; at < len(text); {
		rest, taken := text[at:], 0
		switch b := rest[0]; {
		case len(rest) > 1 && isDigit(b) && isDigit(rest[1]):
			packed, taken = append(packed, codePairs+10*(b-'0')+rest[1]-'0'), 2
		case len(rest) >= 4 && (b == '"' || b == ',' || b == '{' || b == '}' || b == ' '):
			hash := hashOf(rest)
			packed, taken = packRepeat(packed, text, at, int(latest[hash]))
			latest[hash] = int32(at)
		case b < ' ' || b >= codeByte:
			packed = append(packed, codeByte)
		}
		if taken == 0 {
			packed, taken = append(packed, rest[0]), 1
		}
		at += taken
	}
	return packed
}

// phraseAt finds the longest phrase that begins the text.
func phraseAt(text []byte) (index uint8, length int) {
	if len(text) < 4 {
		return 0, 0
	}
	for _, i := range phrasesByHash[hashOf(text)] {
		if n := len(phrases[i]); n > length && n <= len(text) && string(text[:n]) == phrases[i] {
			index, length = i, n
		}
	}
	return index, length
}

// packRepeat appends the better of a phrase and a copy from an earlier place, if
// either fits, and returns how much of the text that stands for.
func packRepeat(packed, text []byte, at, earlier int) ([]byte, int) {
	rest, same := text[at:], 0
	code, taken := phraseAt(rest)
	// A copy stops at the next object, which may be worth a copy from elsewhere.
	if earlier < at && at-earlier <= maxDistance {
		for limit := min(len(rest), maxCopy); same < limit && text[earlier+same] == rest[same] && (same == 0 || rest[same] != '{'); {
			same++
		}
	}
	// A copy that ends in the first bytes of a phrase leaves all of that to its code.
	for back := 1; back <= maxOverlap && same-back > taken; back++ {
		if _, length := phraseAt(rest[same-back:]); length > back+1 {
			same -= back
			break
		}
	}
	switch {
	case same > taken+copyBytes:
		return binary.BigEndian.AppendUint16(append(packed, codeCopy, byte(same)), uint16(at-earlier)), same
	case taken == 0:
		return packed, 0
	case code >= codeCopy:
		code += codeLatePhrases - codeCopy
	}
	return append(packed, code), taken
}

// unpack returns nothing for a code that it does not know, as from a later release.
func unpack(packed []byte) (text []byte) {
	for len(packed) > 0 {
		code, size := packed[0], 1
		switch {
		case code == codeCopy && len(packed) >= copyBytes:
			from := len(text) - int(binary.BigEndian.Uint16(packed[2:]))
			if from < 0 || from == len(text) {
				return nil
			}
			for i := range int(packed[1]) {
				text = append(text, text[from+i])
			}
			size = copyBytes
		case code == codeByte && len(packed) > 1:
			text, size = append(text, packed[1]), 2
		case code >= ' ' && code < codeByte:
			text = append(text, code)
		case code >= codePairs && code < codeLatePhrases:
			text = append(text, '0'+(code-codePairs)/10, '0'+(code-codePairs)%10)
		case code < codeCopy && int(code) < len(phrases):
			text = append(text, phrases[code]...)
		case code >= codeLatePhrases && int(code-codeLatePhrases+codeCopy) < len(phrases):
			text = append(text, phrases[code-codeLatePhrases+codeCopy]...)
		default:
			return nil
		}
		packed = packed[size:]
	}
	return text
}
