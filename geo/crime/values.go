package crime

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"slices"
	"strings"

	"beatplan/geo/internal/words"
	"beatplan/geo/unit"
)

// Value is one of a column's values, and how many rows have it.
type Value struct {
	Text string
	Rows int
}

// Values lists the values that the files have under a heading, the commonest first.
func (r *Reports) Values(heading string) []Value {
	rows := map[string]int{}
	for _, f := range r.files {
		if at := f.table.Column(heading); at >= 0 {
			for _, row := range f.table.Rows {
				rows[row.Cell(at)]++
			}
		}
	}
	byKey := map[string]Value{}
	for text, n := range rows {
		key := typeKey(text)
		if other, seen := byKey[key]; seen && cmp.Or(rows[other.Text]-n, strings.Compare(text, other.Text)) > 0 {
			text = other.Text
		}
		byKey[key] = Value{text, byKey[key].Rows + n}
	}
	return slices.SortedFunc(maps.Values(byKey), func(a, b Value) int { return cmp.Or(b.Rows-a.Rows, strings.Compare(a.Text, b.Text)) })
}

// Headings lists the headings of all the files, each once.
func (r *Reports) Headings() (headings []string) {
	for _, f := range r.files {
		for _, heading := range f.table.Columns {
			if !slices.ContainsFunc(headings, func(other string) bool { return sameHeading(other, heading) }) {
				headings = append(headings, heading)
			}
		}
	}
	return headings
}

// saved is how a filter names the value. Filters are saved with projects, and a rare value may be one
// report's address or case number.
func (v Value) saved() string {
	if v.Rows < leastNamed && v.Text != "" {
		return digest(typeKey(v.Text))
	}
	return v.Text
}

func (v Value) isNamedBy(listed string) bool {
	if isDigest(listed) {
		return listed == digest(typeKey(v.Text))
	}
	return typeKey(listed) == typeKey(v.Text)
}

const digestMark = "sha256:"

func digest(key string) string {
	sum := sha256.Sum256([]byte(key))
	return digestMark + hex.EncodeToString(sum[:8])
}

func isDigest(value string) bool { return strings.HasPrefix(value, digestMark) }

func describeValues(values []string) string {
	var parts []string
	plain := slices.DeleteFunc(slices.Clone(values), isDigest)
	if len(plain) > 0 {
		parts = append(parts, words.Quote(plain, 3))
	}
	if rare := len(values) - len(plain); rare > 0 {
		parts = append(parts, unit.Count(rare, "rare value"))
	}
	return strings.Join(parts, " and ")
}
