package address

import (
	"slices"
	"strconv"
)

// Words returns the words of a street's name, each in the form that its spellings share.
func Words(name string) []string {
	said := wordsOf(name)
	for i, word := range said {
		said[i] = canonical(word)
	}
	return said
}

func canonical(word string) string {
	for _, table := range []map[string]string{kinds, directions} {
		if short := table[word]; short != "" {
			return short
		}
	}
	return spell(word)
}

// Spellings returns the ways to write one of the Words: "st" is also "street" and "saint".
func Spellings(word string) []string {
	all := []string{word}
	for _, table := range []map[string]string{kinds, directions, titles} {
		for spelling, short := range table {
			if short == word && !slices.Contains(all, spelling) {
				all = append(all, spelling)
			}
		}
	}
	if n, err := strconv.Atoi(word); err == nil {
		all = append(all, word+"st", word+"nd", word+"rd", word+"th")
		if n >= 1 && n <= len(ordinals) {
			all = append(all, ordinals[n-1])
		}
	}
	return all
}

// Named returns a street of each road that a name may mean, even if it is misspelt or only initials.
func (b *Book) Named(name string) (streets []int) {
	for _, r := range slices.Concat(b.candidates(wordsOf(name))...) {
		streets = append(streets, r.streets[0])
	}
	return streets
}
