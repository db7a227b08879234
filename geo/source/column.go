package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"beatplan/geo/internal/words"
)

// dbfNameLength is where a Shapefile cuts its columns' names short.
const dbfNameLength = 10

// Column returns the index of the column with the first of names that the table has, or -1.
// Names match as their Keys do, and also where a Shapefile has cut them short.
func (t *Table) Column(names ...string) int {
	keys := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		keys[i] = Key(column)
	}
	for _, name := range names {
		if i := slices.Index(t.Columns, name); i >= 0 {
			return i
		}
		key := Key(name)
		if i := slices.Index(keys, key); i >= 0 && key != "" {
			return i
		}
	}
	if t.format != dbfFormat {
		return -1
	}
	for _, name := range names {
		key := Key(name)
		for i, column := range t.Columns {
			if len(column) == dbfNameLength && len(keys[i]) > dbfNameLength/2 && strings.HasPrefix(key, keys[i]) {
				return i
			}
		}
	}
	return -1
}

// mostChoices is how many columns or layers an error lists.
const mostChoices = 40

// Chosen returns the index of a column that the user named, or an error that lists the columns.
func (t *Table) Chosen(name string) (int, error) {
	if i := t.Column(name); i >= 0 {
		return i, nil
	}
	cure := "It has no columns at all"
	if len(t.Columns) > 0 {
		cure = "Choose one of " + words.Quote(t.Columns, mostChoices)
	}
	return -1, &InputError{File: t.Name, Fault: fmt.Sprintf("there is no column %q", name), Cure: cure}
}

// Key reduces text to its letters and digits, in lower case and without accents, so that
// "Street_Name" and "STREET NAME" are one.
func Key(text string) string {
	var key strings.Builder
	key.Grow(len(text))
	for _, r := range norm.NFKD.String(text) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			key.WriteRune(unicode.ToLower(r))
		}
	}
	return key.String()
}

var missingWords = []string{"null", "<null>", "(null)", "na", "n/a", "#n/a", "nan", `\n`, "-"}

// Missing reports whether a cell is empty, or holds what programs write for an empty cell.
func Missing(cell string) bool {
	return cell == "" || len(cell) <= len("<null>") &&
		slices.ContainsFunc(missingWords, func(word string) bool { return strings.EqualFold(cell, word) })
}

const noBreakSpace = "\u00a0"

// trim removes white space and the invisible marks that come with pasted text.
func trim(cell string) string {
	if strings.IndexByte(cell, noBreakSpace[0]) >= 0 {
		cell = strings.ReplaceAll(cell, noBreakSpace, " ")
	}
	if n := len(cell); n == 0 || visibleASCII(cell[0]) && visibleASCII(cell[n-1]) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return r <= ' ' || unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)
	})
}

func visibleASCII(b byte) bool { return b > ' ' && b <= '~' }
