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

const western = "áàâãäåçéèêëíîïñóôõöøúùûüßæœ"

// The first wins a tie. All but Windows-1251 are for Latin script.
var codePages = []codePage{
	{"windows-1252", charmap.Windows1252, western},
	{"macintosh", charmap.Macintosh, western},
	{"cp850", charmap.CodePage850, western},
	{"windows-1250", charmap.Windows1250, "áäčďéěíňóöőřšťúůüűýžąćęłńśźż"},
	{"windows-1251", charmap.Windows1251, "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"},
}

// Likeliest returns the code page in which data reads best, and its name.
func Likeliest(data []byte) (encoding.Encoding, string) {
	page := likeliest(data)
	return page.Charmap, page.name
}

func likeliest(data []byte) codePage {
	best, bestScore := codePages[0], codePages[0].score(data)
	for _, page := range codePages[1:] {
		if score := page.score(data); score > bestScore {
			best, bestScore = page, score
		}
	}
	return best
}

// score counts the bytes past ASCII that look at home among their neighbours.
func (p codePage) score(data []byte) int {
	const enough = 2000
	at := func(i int) rune {
		if i < 0 || i >= len(data) {
			return ' '
		}
		return p.DecodeByte(data[i])
	}
	score, seen := 0, 0
	for i := 0; i < len(data) && seen < enough; i++ {
		if data[i] >= utf8.RuneSelf {
			seen++
			if p.atHome(at(i-1), at(i), at(i+1)) {
				score++
			}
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
		if !utf8.Valid(line) && len(legacy) < 1<<20 {
			legacy = append(legacy, line...)
		}
	}
	page := likeliest(legacy)
	found := &Guess{Name: page.name}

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
		for _, b := range line {
			text.WriteRune(page.DecodeByte(b))
		}
		if found.Line == 0 {
			found.Line, found.Example = number, firstForeignWord(text.String()[start:])
		}
	}
	return text.String(), found
}

func firstForeignWord(line string) string {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
		if utf8.RuneCountInString(word) != len(word) {
			return word
		}
	}
	return ""
}
