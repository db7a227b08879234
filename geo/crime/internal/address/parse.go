package address

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"beatplan/geo/crime/internal/words"
)

// longestText bounds the work spent on a cell that holds something else.
const longestText = 200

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
	crossing   = regexp.MustCompile(`(?i)\s*(?:&amp;|[&/@\\|]+|\s(?:and|at|y|con|x)\s)\s*`)
	halfNumber = regexp.MustCompile(`^(\d+)[ -]1/2\b`)
	numberSpan = regexp.MustCompile(`^(\d+)\s*-\s*(\d+)\s`)
	leadIn     = regexp.MustCompile(`(?i)^(?:on or near|(?:intersection|corner|area|front|rear) of|near|at)\s+`)
	blockWords = words.Set("block blk blck bl blocks")
	unitWords  = words.Set("apt apartment unit suite ste floor fl room rm bldg building lot")
)

// streetPart cuts off the town, the state and the flat.
func streetPart(text string) string {
	if len(text) > longestText {
		return ""
	}
	if end := strings.IndexAny(text, ",;#(\r\n"); end >= 0 {
		if digits, rest := cutDigits(text[:end]); digits != "" && rest == "" && text[end] == ',' {
			return streetPart(digits + " " + text[end+1:])
		}
		text = text[:end]
	}
	if strings.Contains(text, "1/2") {
		text = halfNumber.ReplaceAllString(text, "$1")
	}
	return strings.TrimSpace(leadIn.ReplaceAllString(text, ""))
}

func parseSite(text string) site {
	var s site
	if m := numberSpan.FindStringSubmatch(text); m != nil {
		text = m[1] + " " + text[len(m[0]):]
		if strings.HasSuffix(m[1], "0") && (strings.HasSuffix(m[2], "99") || strings.HasSuffix(m[2], "98")) {
			s.precision = masked
		}
	}
	said := words.Split(strings.ReplaceAll(text, "*", "x"))
	if len(said) > 2 && blockWords[said[0]] {
		said[0], said[1] = said[1], said[0]
	}
	if len(said) > 2 && said[0] == "unit" && blockWords[said[1]] {
		said[0] = "xx"
	}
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

// Key is the part of an address that Place looks at, for telling addresses apart.
func Key(text string) string { return strings.ToLower(streetPart(text)) }
