package address

import (
	"regexp"
	"strings"
)

// longestText bounds the work spent on a cell that holds something else.
const longestText = 200

var (
	leadIn      = regexp.MustCompile(`(?i)^(?:on or near|(?:intersection|corner|area|front|rear) of|near|at|i/o)\s+`)
	halfNumber  = regexp.MustCompile(`^(\d+)[ -]1/2\b`)
	spacedSpan  = regexp.MustCompile(`^(\d+) +- +(\d+ )`)
	numberAlone = regexp.MustCompile(`(?i)^(?:, *(\d{1,4}[a-z]?)|[,(] *(\d+x* *(?:block|blk)|\d+xx))\.? *(?:[,;)\r\n]|$)`)
)

// Key is the part of an address that Place looks at, for telling addresses apart.
func Key(text string) string { return strings.ToLower(streetPart(text)) }

// streetPart takes the number and the street from a cell that may also name the premises, the flat
// and the town.
func streetPart(text string) string {
	if len(text) > longestText {
		return ""
	}
	text = withNumberFirst(unmask(strings.TrimLeft(text, "# ")))
	if strings.Contains(text, "1/2") {
		text = halfNumber.ReplaceAllString(text, "$1")
	}
	if strings.Contains(text, " - ") {
		text = spacedSpan.ReplaceAllString(text, "$1-$2")
	}
	return strings.TrimSpace(leadIn.ReplaceAllString(text, ""))
}

// unmask writes 12##, 12__ and 12** as 12xx.
func unmask(text string) string {
	digits, rest := cutDigits(text)
	street := strings.TrimLeft(rest, "#_*?")
	if len(street) == len(rest) || !strings.HasPrefix(street, " ") {
		return text
	}
	return digits + strings.Repeat("x", len(rest)-len(street)) + street
}

// withNumberFirst returns the first of a cell's parts, unless the second has the number or the street.
func withNumberFirst(text string) string {
	first, rest := cutPart(text)
	if rest == "" {
		return first
	}
	second, _ := cutPart(rest[1:])
	if stateAndCode.MatchString(second) {
		first, _ = cutTown(first)
	}
	digits, after := cutDigits(first)
	switch {
	case digits != "" && after == "" && rest[0] == ',': // 120, Oak Ave
		return digits + " " + strings.TrimSpace(second)
	case (digits != "" || crossing.MatchString(first)) && hasKind(first):
		return first
	case rest[0] == ';' && isBareStreet(first) && isBareStreet(second): // Oak Ave; Main St
		return first + " & " + strings.TrimSpace(second)
	}
	if m := numberAlone.FindStringSubmatch(rest); m != nil && !strings.ContainsAny(first, "0123456789") { // Oak Ave, 120
		return m[1] + m[2] + " " + first
	}
	if second = strings.TrimSpace(second); parseSite(second).precision != noNumber && hasKind(second) && rest[0] != '#' { // Library, 120 Oak Ave
		return second
	}
	return first
}

func cutPart(text string) (part, rest string) {
	if end := strings.IndexAny(text, ",;#(\r\n"); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

func isBareStreet(text string) bool { return hasKind(text) && parseSite(text).precision == noNumber }

func hasKind(text string) bool {
	n, _ := parseName(parseSite(text).street)
	return n.kind != ""
}
