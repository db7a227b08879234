// Package column finds what the columns of a report file hold, from their headings in English,
// Spanish or French, and from their cells where headings are missing or mislead.
package column

import (
	"slices"
	"strings"
	"unicode"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

// Role is what a column holds.
type Role int

// The values of Role.
const (
	Offence Role = iota
	Detail
	Date
	Time
	EndDate
	EndTime
	Reported
	Case
	Latitude
	Longitude
	Coordinates
	Address
	CrossStreet
	Count
	Status
	Town
	roles
)

// A Choice is the columns for each role: none, one, or several whose cells make one text, as a
// house number and a street do.
type Choice [roles][]int

// Text is a row's text for a role, or "" where it has none.
func (c *Choice) Text(row source.Row, role Role) string {
	text := ""
	for _, i := range c[role] {
		switch cell := row.Cell(i); {
		case source.Missing(cell):
		case text == "":
			text = cell
		default:
			text += " " + cell
		}
	}
	return text
}

// Has reports whether a role has a column.
func (c *Choice) Has(role Role) bool { return len(c[role]) > 0 }

// Find completes the user's choice. A role that is not nil there, even if empty, is settled.
func Find(table *source.Table, chosen Choice) Choice {
	f := newFinder(table, chosen)
	f.findCoordinates()
	f.findDates()
	f.findAddress()
	f.findTown()
	f.findCase()
	f.findOffence()
	f.pick(Count, countScore)
	f.findStatus()
	return f.choice
}

func newFinder(table *source.Table, chosen Choice) *finder {
	f := &finder{choice: chosen, table: table}
	for stretch := range slices.Chunk(table.Rows, len(table.Rows)/sampleSize+1) {
		f.rows = append(f.rows, stretch[0])
	}
	for i, heading := range table.Columns {
		if table.Headless {
			heading = ""
		}
		c := newColumn(i, heading)
		c.cells = sample(table.Rows, i)
		f.columns = append(f.columns, c)
	}
	return f
}

type finder struct {
	table   *source.Table
	columns []*column
	choice  Choice
	// rows is a sample, by which columns are compared with one another.
	rows []source.Row
}

// first is the first column of a role that has one.
func (f *finder) first(role Role) *column { return f.columns[f.choice[role][0]] }

// after is the column to the right of a role's, or nil.
func (f *finder) after(role Role) *column {
	if !f.choice.Has(role) || slices.Max(f.choice[role])+1 == len(f.columns) {
		return nil
	}
	return f.columns[slices.Max(f.choice[role])+1]
}

// pick gives an open role to the free column with the highest score above 0, the first of equals.
func (f *finder) pick(role Role, score func(*column) float64) {
	if f.choice[role] != nil {
		return
	}
	if best := f.best(score); best != nil {
		f.choice[role] = []int{best.index}
	}
}

func (f *finder) best(score func(*column) float64) (best *column) {
	highest := 0.0
	for _, c := range f.columns {
		if !f.free(c) {
			continue
		}
		if s := score(c); s > highest {
			best, highest = c, s
		}
	}
	return best
}

// free reports whether a column has no role yet. A cell of coordinates may hold the address too.
func (f *finder) free(c *column) bool {
	for role, columns := range f.choice {
		if Role(role) != Coordinates && slices.Contains(columns, c.index) {
			return false
		}
	}
	return true
}

type column struct {
	index int
	// key and words are the heading, in lower case.
	key   string
	words []string
	// cells is a sample of those that are filled.
	cells []string
}

func newColumn(index int, heading string) *column {
	return &column{index: index, key: source.Key(heading), words: headingWords(heading)}
}

// is reports whether the heading is one of the keys in a list.
func (c *column) is(keys string) bool { return slices.Contains(strings.Fields(keys), c.key) }

// says reports whether the heading has one of the listed words. A word of five letters or more,
// or one that ends in *, also counts as a part of a longer one.
func (c *column) says(list string) bool {
	for word := range strings.FieldsSeq(list) {
		stem, isStem := strings.CutSuffix(word, "*")
		if slices.Contains(c.words, stem) || (isStem || len(stem) >= 5) && strings.Contains(c.key, stem) {
			return true
		}
	}
	return false
}

// share is the part of the sample that passes a test.
func (c *column) share(test func(string) bool) float64 {
	passed := 0
	for _, cell := range c.cells {
		if test(cell) {
			passed++
		}
	}
	return float64(passed) / float64(max(1, len(c.cells)))
}

// variety is the share of the sample that is left when repeats are dropped.
func (c *column) variety() float64 {
	return float64(len(slices.Compact(slices.Sorted(slices.Values(c.cells))))) / float64(max(1, len(c.cells)))
}

const sampleSize = 300

// sample takes the first filled cell of each of a few hundred stretches of the rows.
func sample(rows []source.Row, column int) (cells []string) {
	for stretch := range slices.Chunk(rows, len(rows)/sampleSize+1) {
		if i := slices.IndexFunc(stretch, func(row source.Row) bool { return !source.Missing(row.Cell(column)) }); i >= 0 {
			cells = append(cells, stretch[i].Cell(column))
		}
	}
	return cells
}

// headingWords also parts CrimeDate and XCoord, and reads # as "number".
func headingWords(heading string) []string {
	var spaced []rune
	letters := []rune(strings.ReplaceAll(heading, "#", " number"))
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])) {
			spaced = append(spaced, ' ')
		}
		spaced = append(spaced, r)
	}
	return words.Split(string(spaced))
}

func points(earned bool, worth float64) float64 {
	if earned {
		return worth
	}
	return 0
}

func isNumber(cell string) bool {
	_, ok := source.ParseNumber(cell)
	return ok
}
