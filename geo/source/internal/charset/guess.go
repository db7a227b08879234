package charset

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

type codePage struct {
	name string
	*charmap.Charmap
	// letters are the small letters past ASCII that text in this page commonly holds.
	letters string
}

const (
	western  = "áàâãäåçéèêëíîïñóôõöøúùûüßæœ"
	cyrillic = "windows-1251"
	// sampleSize is how many bytes show which code page a text is in.
	sampleSize = 1 << 18
)

// The first wins a tie.
var codePages = []codePage{
	{"windows-1252", charmap.Windows1252, western},
	{"macintosh", charmap.Macintosh, western},
	{"cp850", charmap.CodePage850, western},
	{"windows-1250", charmap.Windows1250, "áäčďéěíňóöőřšťúůüűýžąćęłńśźż"},
	{cyrillic, charmap.Windows1251, "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"},
}

// Likeliest returns the code page in which data reads best, and its name.
func Likeliest(data []byte) (best encoding.Encoding, name string) {
	data = data[:min(len(data), sampleSize)]
	bestScore := -1
	for _, page := range codePages {
		if score := page.score(data); score > bestScore {
			best, name, bestScore = page.Charmap, page.name, score
		}
	}
	for _, page := range pairPages {
		if score := page.score(data); score > bestScore {
			best, name, bestScore = page.Encoding, page.name, score
		}
	}
	return best, name
}

// score counts the bytes past ASCII that look at home among their neighbours.
func (p codePage) score(data []byte) int {
	at := func(i int) rune {
		if i < 0 || i >= len(data) {
			return ' '
		}
		return p.DecodeByte(data[i])
	}
	score := 0
	for i, b := range data {
		if b >= utf8.RuneSelf && p.atHome(at(i-1), at(i), at(i+1)) {
			score++
		}
	}
	return score
}

func (p codePage) atHome(before, r, after rune) bool {
	switch {
	case r == '’':
		return !unicode.IsLetter(after) || after == 's' || after == 'S' || unicode.IsUpper(after) || unicode.IsUpper(before)
	case strings.ContainsRune("‘“”–—…°ºª§£€½×·\u00a0", r):
		return !unicode.IsLower(before) || !unicode.IsLower(after)
	case !strings.ContainsRune(p.letters, unicode.ToLower(r)):
		return false
	case unicode.IsUpper(r) && unicode.IsLower(before), unicode.IsLower(r) && unicode.IsUpper(after):
		return false
	case unicode.Is(unicode.Cyrillic, r):
		return !unicode.Is(unicode.Latin, before) && !unicode.Is(unicode.Latin, after)
	}
	return before < utf8.RuneSelf || after < utf8.RuneSelf
}

// guess decodes line by line, since files pasted together from several exports mix encodings.
func guess(data []byte) (string, *Guess) {
	var legacy []byte
	for line := range bytes.Lines(data) {
		if len(legacy) < sampleSize && !utf8.Valid(line) && !nearlyUTF8(line) {
			legacy = append(legacy, line...)
		}
	}
	page, name := Likeliest(legacy)
	decoder, found := page.NewDecoder(), &Guess{Name: name}

	var text strings.Builder
	text.Grow(len(data) + len(data)/16)
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if utf8.Valid(line) {
			text.Write(line)
			continue
		}
		start := text.Len()
		if _, oneByte := page.(*charmap.Charmap); oneByte && name != cyrillic && nearlyUTF8(line) {
			mendStrays(&text, line)
		} else {
			decoded, _ := decoder.Bytes(line) // Decoders replace bad input, and do not fail.
			text.Write(decoded)
		}
		if found.Line == 0 {
			found.Line, found.Example = number, firstForeignWord(text.String()[start:])
		}
	}
	return text.String(), found
}

// nearlyUTF8 reports whether a line is Latin text in UTF-8, but for a few stray bytes.
func nearlyUTF8(line []byte) bool {
	balance := 0
	for _, r := range string(line) {
		switch {
		case r < utf8.RuneSelf:
		case r < 0x180 || r >= '–' && r <= '€':
			balance++
		default:
			balance--
		}
	}
	return balance >= 0
}

func mendStrays(text *strings.Builder, line []byte) {
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if r == utf8.RuneError {
			r = charmap.Windows1252.DecodeByte(line[0])
		}
		text.WriteRune(r)
		line = line[size:]
	}
}

func firstForeignWord(line string) string {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
		if utf8.RuneCountInString(word) != len(word) {
			return word
		}
	}
	return ""
}
