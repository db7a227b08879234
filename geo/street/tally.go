package street

import (
	"fmt"
	"maps"
	"slices"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// tally counts the rows that hold each value of a column. Missing values are not counted.
type tally map[string]int

func (r *reader) tally(column int) tally {
	if r.tallies[column] == nil && column != absent {
		counts := tally{}
		for _, row := range r.table.Rows {
			counts[row.Cell(column)]++
		}
		maps.DeleteFunc(counts, func(cell string, _ int) bool { return source.Missing(cell) })
		r.tallies[column] = counts
	}
	return r.tallies[column]
}

// count returns how many rows pass the test.
func (t tally) count(test func(cell string) bool) int {
	sum := 0
	for cell, rows := range t {
		if test(cell) {
			sum += rows
		}
	}
	return sum
}

func (t tally) total() int { return t.count(func(string) bool { return true }) }

// share returns the part of the filled rows that pass the test.
func (t tally) share(test func(cell string) bool) float64 {
	return float64(t.count(test)) / float64(max(t.total(), 1))
}

// examples quotes the first few values, in alphabetical order.
func (t tally) examples() string { return words.Quote(slices.Sorted(maps.Keys(t)), mostNamed) }

var (
	yesWords = words.SetOf("y yes true t 1 oui si ja")
	noWords  = words.SetOf("n no false f 0 non nein")
)

// plain returns a cell as one folded word, and a whole number without decimals but with its sign.
func plain(cell string) string {
	if number, ok := source.ParseNumber(cell); ok {
		return fmt.Sprint(number)
	}
	return source.Key(cell)
}
