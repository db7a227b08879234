package street

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// absent is the position of a column that the table lacks; its cells read as empty.
const absent = -1

// profile answers questions about a table's columns, from their headings and their values.
type profile struct {
	table   *source.Table
	tallies map[int]tally
}

func (p *profile) tally(column int) tally {
	if p.tallies[column] == nil && column != absent {
		counts := tally{}
		for _, row := range p.table.Rows {
			counts[row.Cell(column)]++
		}
		maps.DeleteFunc(counts, func(cell string, _ int) bool { return source.Missing(cell) })
		p.tallies[column] = counts
	}
	return p.tallies[column]
}

// mostCodes is the most values that a column of codes has. One with more holds names or measurements.
const mostCodes = 60

// codeColumns returns the columns that have a few different values, and that are about the
// street itself, for all that their headings say.
func (p *profile) codeColumns() []int {
	var found []int
	for column := range p.table.Columns {
		if !p.isAboutSomethingElse(column) && p.hasFewValues(column) {
			found = append(found, column)
		}
	}
	return found
}

func (p *profile) hasFewValues(column int) bool {
	if p.tallies[column] == nil {
		seen := map[string]bool{}
		for _, row := range p.table.Rows {
			if seen[row.Cell(column)] = true; len(seen) > mostCodes {
				return false
			}
		}
	}
	return len(p.tally(column)) > 0 && len(p.tally(column)) <= mostCodes
}

var (
	// A street file also describes what runs along a street or across it, and what it was or will be.
	otherSubjects = regexp.MustCompile(`bike|bicyc|cyclab|cycle(way|lane|route|track)|walk|pedes|pieton|parking|transit|truck|freight|snow|plow|plough|fire|evac|` +
		`route|surface|pave|curb|kerb|shoulder|median|cross|future|propos|previous|former|zoning|landuse|light|address|parity|source|comment`)
	otherSubjectWords = words.SetOf("bus cycle ped foot left right side old prev plan alt alias sign signs note notes hgv psv school")
)

func (p *profile) isAboutSomethingElse(column int) bool {
	return otherSubjects.MatchString(p.heading(column)) || p.headingHas(column, otherSubjectWords)
}

// candidates returns the columns that have one of the space-separated headings and any value, in
// the order of the headings.
func (p *profile) candidates(headings string) []int {
	var found []int
	for heading := range strings.FieldsSeq(headings) {
		if column := p.table.Column(heading); column != absent && !slices.Contains(found, column) && len(p.tally(column)) > 0 {
			found = append(found, column)
		}
	}
	return found
}

// heading returns a column's name with case and punctuation dropped.
func (p *profile) heading(column int) string { return source.Key(p.table.Columns[column]) }

var camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// headingHas reports whether a word of a column's name, as in ROAD_CLASS or RoadClass, is in the set.
func (p *profile) headingHas(column int, set words.Set) bool {
	return set.FoundIn(camelHump.ReplaceAllString(p.table.Columns[column], "$1 $2"))
}

// filled returns the share of rows that have a value in the column.
func (p *profile) filled(column int) float64 {
	return float64(p.tally(column).total()) / float64(len(p.table.Rows))
}

// spellOutCodes puts in each cell what the file says that its code stands for. A code that is known
// as it is stays, since it is the more exact: the Census Bureau calls its motorways "Primary Road".
func (p *profile) spellOutCodes() {
	for column, name := range p.table.Columns {
		labels := maps.Clone(p.table.Labels[name])
		maps.DeleteFunc(labels, func(code, label string) bool {
			key := source.Key(code)
			return label == "" || kindOf(code).class != "" || isStreetType(code) && len(key) > 1 && isStreetType(label) ||
				isCompassWord(code) && isCompassWord(label) || key == "ft" || key == "tf"
		})
		for i := 0; i < len(p.table.Rows) && len(labels) > 0; i++ {
			if cells := p.table.Rows[i].Cells; labels[cells[column]] != "" {
				cells[column] = labels[cells[column]]
			}
		}
	}
}

// tally counts the rows that hold each value of a column. Missing values are not counted.
type tally map[string]int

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

// byFrequency returns the values, the commonest first.
func (t tally) byFrequency() []string {
	values := slices.Sorted(maps.Keys(t))
	slices.SortStableFunc(values, func(a, b string) int { return t[b] - t[a] })
	return values
}

// examples quotes the commonest few values.
func (t tally) examples() string { return words.Quote(t.byFrequency(), mostNamed) }

var (
	yesWords = words.SetOf("y yes true t 1 oui si ja")
	noWords  = words.SetOf("n no false f 0 non nein nee")
)

func isYesOrNo(cell string) bool { return yesWords[plain(cell)] || noWords[plain(cell)] }

// plain returns a cell as one folded word, and a whole number without decimals but with its sign.
func plain(cell string) string {
	if number, ok := source.ParseNumber(cell); ok {
		return fmt.Sprint(number)
	}
	return source.Key(cell)
}
