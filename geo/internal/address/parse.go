package address

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/internal/words"
)

// precision is how much a house number tells.
type precision int

const (
	noNumber precision = iota
	// plain is a number that is exact unless the file rounds all its numbers.
	plain
	// block is a number that the text calls a block.
	block
	// masked is 12XX or 1200-1299, which can only have been rounded down.
	masked
)

// A site is a street with, perhaps, a house number.
type site struct {
	number    int
	precision precision
	street    []string
}

var (
	crossing   = regexp.MustCompile(`(?i)\s*(?:&amp;|[&/@\\|+]+|\s(?:and|at|near|y|con|x|-)\s)\s*`)
	numberSpan = regexp.MustCompile(`^(\d+)\s*-\s*(\d+)\s`)
	blockWords = words.SetOf("block blk blck bl blocks")
	unitWords  = words.SetOf("apt apartment unit suite ste floor fl room rm bldg building lot")
)

func parseSite(text string) site {
	var s site
	text, s.precision = reduceSpan(text)
	said := blockAfterNumber(wordsOf(text))
	if len(said) > 1 {
		if number, p := houseNumber(said[0]); p != noNumber && (len(said) > 2 || kinds[said[1]] == "" || number%100 == 0) {
			s.number, s.precision, said = number, max(s.precision, p), said[1:]
		}
	}
	if s.precision != noNumber && len(said) > 1 && blockWords[said[0]] {
		s.precision, said = max(s.precision, block), said[1:]
	}
	if s.precision > plain && len(said) > 1 && said[0] == "of" {
		said = said[1:]
	}
	if i := slices.IndexFunc(said, func(word string) bool { return unitWords[word] }); i > 0 {
		said = said[:i]
	}
	s.street = said
	return s
}

// siteAfterWords passes over a shop's name or an officer's shorthand, as in "IFO 140 Main St".
func siteAfterWords(text string) site {
	said := strings.Fields(text)
	for i := len(said) - 2; i > 0; i-- {
		before := words.Key(said[i-1])
		if rest := strings.Join(said[i:], " "); routes[before] == "" && !unitWords[before] && !blockWords[before] && before != "exit" && hasKind(rest) {
			if s := parseSite(rest); s.precision != noNumber && parseSite(text).precision == noNumber {
				return s
			}
		}
	}
	return site{}
}

// reduceSpan leaves one number of two that a hyphen joins: the first of the range 1200-1299, but
// the last of 4-120, which is flat 4 of house 120.
func reduceSpan(text string) (string, precision) {
	m := numberSpan.FindStringSubmatch(text)
	if m == nil {
		return text, noNumber
	}
	street := " " + text[len(m[0]):]
	first, _ := strconv.Atoi(m[1])
	last, _ := strconv.Atoi(m[2])
	switch endsBlock := last%100 >= 98; {
	case endsBlock && first%10 == 0:
		return m[1] + street, masked
	case last-first > 100 && first%100 != 0 && (first%100 > 1 || !endsBlock):
		return m[2] + street, noNumber
	}
	return m[1] + street, noNumber
}

// blockAfterNumber brings the ways to name a block into the form "1200 block Main St".
func blockAfterNumber(said []string) []string {
	last := len(said) - 1
	switch {
	case last < 2:
	case blockWords[said[0]]:
		said[0], said[1] = said[1], said[0]
	case said[0] == "unit" && blockWords[said[1]]:
		said[0] = "xx"
	case said[1] == "hundred" && blockWords[said[2]]:
		if !strings.HasSuffix(said[0], "00") {
			said[0] += "00"
		}
		return slices.Delete(said, 1, 2)
	case blockWords[said[last]] && strings.HasSuffix(said[last-1], "00"):
		return slices.Concat(said[last-1:], said[:last-1])
	}
	return said
}

// houseNumber reads 1200, 12A, 12XX and 1200BLK, but not 12TH.
func houseNumber(word string) (int, precision) {
	digits, rest := cutDigits(word)
	p := plain
	switch {
	case rest != "" && strings.Trim(rest, "x") == "":
		digits, p = digits+strings.Repeat("0", len(rest)), masked
	case blockWords[rest]:
		p = block
	case len(rest) > 1:
		return 0, noNumber
	}
	number, err := strconv.Atoi(digits)
	if err != nil || len(digits) > 6 {
		return 0, noNumber
	}
	return number, p
}

// LooksLike reports whether text has the form of a street address or a crossing.
func LooksLike(text string) bool {
	sides := crossing.Split(streetPart(text), 2)
	s := parseSite(sides[len(sides)-1])
	n, _ := parseName(s.street)
	return s.precision > plain || n.kind != "" && (s.precision == plain || len(sides) == 2)
}
