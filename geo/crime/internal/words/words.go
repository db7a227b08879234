// Package words reduces text to plain words, so that case, accents and punctuation do not matter.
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

// Set holds the words of a list, for look-up.
func Set(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// Canon maps every word of each group to the group's first word. Commas part the groups.
func Canon(groups string) map[string]string {
	canon := map[string]string{}
	for group := range strings.SplitSeq(groups, ",") {
		spellings := strings.Fields(group)
		for _, spelling := range spellings {
			canon[spelling] = spellings[0]
		}
	}
	return canon
}
