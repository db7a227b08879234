package source

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ParseNumber reads a finite decimal number as people and spreadsheets write it: with a decimal
// point or comma, thousands separators, an exponent or a typographic minus. A lone comma or
// point is the decimal mark; Table.Numbers can tell better.
func ParseNumber(text string) (float64, bool) { return parseNumber(text, 0) }

// Numbers returns a ParseNumber for one column, which takes "1,234" or "1.234" as over a
// thousand where the column's other cells show that mark to separate thousands.
func (t *Table) Numbers(column int) func(string) (float64, bool) {
	votes := map[byte]int{}
	for _, row := range t.Rows {
		if cell := plainDigits(row.Cell(column)); cell != "" {
			votes[provenThousandsMark(cell)]++
		}
	}
	var thousands byte
	switch {
	case votes[','] > votes['.']:
		thousands = ','
	case votes['.'] > votes[',']:
		thousands = '.'
	}
	return func(text string) (float64, bool) { return parseNumber(text, thousands) }
}

func parseNumber(text string, thousands byte) (float64, bool) {
	text = plainDigits(text)
	if text == "" {
		return 0, false
	}
	if mark := provenThousandsMark(text); mark != 0 {
		thousands = mark
	}
	if thousands != 0 && strings.IndexByte(text, thousands) >= 0 {
		if !grouped(text, thousands) {
			return 0, false
		}
		text = strings.ReplaceAll(text, string(thousands), "")
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return 0, false
	}
	return number, true
}

var typography = strings.NewReplacer("\u2212", "-", "\u2013", "-", "'", " ", "’", " ")

// plainDigits returns text with only digits, signs, points, commas and exponents left, or "" if
// it is no number.
func plainDigits(text string) string {
	if numeric(text) && !strings.HasSuffix(text, "-") {
		return text
	}
	// Spreadsheets put an apostrophe before a number that they keep as text.
	text = typography.Replace(norm.NFKC.String(strings.TrimPrefix(trim(text), "'")))
	// Accountants write (93.2) or 93.2-. Without a fraction, that is likelier a footnote or a range.
	if last := len(text) - 1; strings.ContainsAny(text, ".,") && (text[0] == '(' && text[last] == ')' || text[last] == '-') {
		text = "-" + strings.TrimPrefix(text[:last], "(")
	}
	if strings.Contains(text, " ") && grouped(text, ' ') {
		text = strings.ReplaceAll(text, " ", "")
	}
	if !numeric(text) {
		return ""
	}
	return text
}

func numeric(text string) bool {
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c), c == '.', c == ',', c == '-', c == '+', c == 'e', c == 'E':
		default:
			return false
		}
	}
	return true
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// provenThousandsMark returns the mark that cannot be the decimal one in this number, or 0.
func provenThousandsMark(text string) byte {
	first := strings.IndexAny(text, ".,")
	if first < 0 {
		return 0
	}
	mark := text[first]
	switch {
	case strings.ContainsAny(text[first+1:], ".,"):
		return mark
	case grouped(text, mark):
		return 0
	case mark == '.':
		return ','
	}
	return '.'
}

// grouped reports whether mark splits the whole part of a number into thousands.
func grouped(text string, mark byte) bool {
	text = strings.TrimLeft(text, "+-")
	lead := leadingDigits(text)
	if lead < 1 || lead > 3 || text[0] == '0' {
		return false
	}
	for text = text[lead:]; text != "" && text[0] == mark; text = text[4:] {
		if leadingDigits(text[1:]) != 3 {
			return false
		}
	}
	return strings.IndexByte(text, mark) < 0
}

func leadingDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

// plainNumber drops the idle zeros of "3.000", so that a value reads the same in every format.
func plainNumber(text string) string {
	if !strings.Contains(text, ".") || strings.ContainsAny(text, "eE") {
		return text
	}
	if short := strings.TrimSuffix(strings.TrimRight(text, "0"), "."); short != "" && short != "-" {
		return short
	}
	return "0"
}
