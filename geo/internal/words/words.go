// Package words reduces text to plain words, so that case, accents and punctuation do not matter,
// and quotes it in messages.
package words

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Split returns the runs of letters and digits in text, in lower case and without accents.
// An apostrophe does not end a word: O'Donnell is "odonnell".
func Split(text string) []string {
	return strings.Fields(strings.Map(plain, norm.NFD.String(strings.ReplaceAll(text, "ß", "ss"))))
}

// Key is the words of text with one space between them.
func Key(text string) string { return strings.Join(Split(text), " ") }

func plain(r rune) rune {
	switch {
	case unicode.IsLetter(r), unicode.IsDigit(r):
		return unicode.ToLower(r)
	case r == '\'', r == '’', unicode.Is(unicode.Mn, r):
		return -1
	}
	return ' '
}
