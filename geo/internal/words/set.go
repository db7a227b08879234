package words

import "strings"

// Set is a vocabulary of plain words.
type Set map[string]bool

// SetOf holds the words of a list.
func SetOf(list string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// FoundIn reports whether the set holds a word of the text, two adjacent ones, or all together.
func (s Set) FoundIn(text string) bool {
	parts := Split(text)
	for i, word := range parts {
		if s[word] || i > 0 && s[parts[i-1]+word] {
			return true
		}
	}
	return s[strings.Join(parts, "")]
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
