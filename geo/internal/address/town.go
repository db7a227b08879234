package address

import (
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/words"
)

var (
	stateAndCode  = regexp.MustCompile(`^\s*[A-Za-z]{2}( +\d{5}(-\d{4})?)?\s*$`)
	trailingState = regexp.MustCompile(`(,? +[A-Z]{2})?,?( +\d{5}(-\d{4})?)?$`)
)

// Town returns the town that follows the street in a cell, or "".
func Town(text string) string {
	if len(text) > longestText || !strings.ContainsAny(text, ",\r\n") {
		return ""
	}
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == '\r' || r == '\n' })
	street := slices.IndexFunc(parts, LooksLike)
	if street < 0 {
		return ""
	}
	for i, part := range parts[street+1:] {
		if i == 0 && stateAndCode.MatchString(part) {
			_, town := cutTown(parts[street])
			return town
		}
		town := trailingState.ReplaceAllString(strings.TrimSpace(part), "")
		if said := words.Split(town); len(town) > 2 && len(said) > 0 && !unitWords[said[0]] && !strings.ContainsAny(town, "0123456789#(") {
			return town
		}
	}
	return ""
}

// cutTown parts "120 Oak Ave Springfield", which a state follows, after the street's kind.
func cutTown(text string) (street, town string) {
	said := strings.Fields(text)
	word := func(i int) string { return words.Key(said[i]) }
	for end := len(said) - 1; end >= 3; end-- {
		if kinds[word(end-1)] == "" || kinds[word(end)] != "" && end == len(said)-1 {
			continue
		}
		if word(end-1) == "st" && end > 3 && kinds[word(end-2)] != "" { // 120 Oak Ave St Paul
			end--
		}
		if len(word(end)) <= 2 && directions[word(end)] != "" {
			end++
		}
		if street = strings.Join(said[:end], " "); !crossing.MatchString(text[min(len(street), len(text)):]) {
			return street, strings.Join(said[end:], " ")
		}
		break
	}
	return text, ""
}
