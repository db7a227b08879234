package column

import (
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/internal/words"
	"beatplan/geo/source"
)

const statusWords = "status dispos* resolution resolved outcome clear* clsd closed result finding* estado"

var (
	// noCrime is what says, under any heading, that a report was found to be none.
	noCrime = regexp.MustCompile(`\b(unfounded|baseless|non ?crim(e|es|inal)|infundad[ao]|non fondee?)\b`)
	// noCrimeStatus says so only under the heading of a status: elsewhere "no offence" may mean that none was charged.
	noCrimeStatus = regexp.MustCompile(`^(unf|void|voided|duplicate)( call| report)?$|\b(unfound\w*|false (alarm|call|report)|no crime)\b|` +
		`\bnot? (an? )?(crime|criminal|offen[cs]e)( occurred| committed)?$`)
	denial = regexp.MustCompile(`\bnot unfounded\b`)
	yes    = words.SetOf("y yes true t 1 x si oui")
	no     = words.SetOf("n no false f 0 non")
)

// IsYes reports whether a cell of a column of flags is set.
func IsYes(cell string) bool { return yes[strings.ToLower(cell)] }

// A StatusTest tells the rows whose status is that there was no crime. It is not for use by two goroutines.
type StatusTest struct {
	columns []*column
	known   []map[string]bool
}

// NewStatusTest tests the given columns of a table.
func NewStatusTest(table *source.Table, columns []int) *StatusTest {
	t := &StatusTest{}
	for _, i := range columns {
		t.columns = append(t.columns, newColumn(i, table.Columns[i]))
		t.known = append(t.known, map[string]bool{})
	}
	return t
}

// IsUnfounded reports whether any of the columns calls the row unfounded or no crime.
func (t *StatusTest) IsUnfounded(row source.Row) bool {
	const mostKnown = 1000
	for i, c := range t.columns {
		cell := row.Cell(c.index)
		unfounded, known := t.known[i][cell]
		if !known {
			if unfounded = c.callsUnfounded(cell); len(t.known[i]) < mostKnown {
				t.known[i][cell] = unfounded
			}
		}
		if unfounded {
			return true
		}
	}
	return false
}

func (c *column) callsUnfounded(cell string) bool {
	const longest = 60
	if len(cell) > longest {
		return false
	}
	text := words.Key(cell)
	return c.isUnfoundedFlag() && IsYes(cell) || c.isFoundedFlag() && no[strings.ToLower(cell)] ||
		!denial.MatchString(text) && (noCrime.MatchString(text) || c.says(statusWords) && noCrimeStatus.MatchString(text))
}

func (c *column) isUnfoundedFlag() bool { return c.says("unfounded noncrim*") }

func (c *column) isFoundedFlag() bool {
	return c.says("founded") && !c.isUnfoundedFlag() && !c.says("not non")
}

// findStatus takes every short list of words in which some row, however rare, is unfounded.
func (f *finder) findStatus() {
	if f.choice[Status] != nil {
		return
	}
	for _, c := range f.columns {
		// Another list of offences has its own entries for what is no crime, and may be of an earlier stage.
		named := c.says(statusWords) || c.isUnfoundedFlag() || c.isFoundedFlag()
		if !f.free(c) || c.says(initialWords) || c.says("hate bias gang") ||
			!named && (c.share(isWorded) < 0.5 || c.isUnique() || c.says("narrative notes comment* remark*")) {
			continue
		}
		if slices.ContainsFunc(f.table.Rows, NewStatusTest(f.table, []int{c.index}).IsUnfounded) && (named || c.share(isWeighted) < 0.3) {
			f.choice[Status] = append(f.choice[Status], c.index)
		}
	}
}

// Domestic returns the column of flags that marks domestic incidents, or -1.
func Domestic(table *source.Table) int {
	return slices.IndexFunc(table.Columns, func(heading string) bool {
		c := newColumn(table.Column(heading), heading)
		if !c.says("domestic dv familyviolence familyoffense intimate intrafamiliar") {
			return false
		}
		c.cells = sample(table.Rows, c.index)
		return c.share(func(cell string) bool { return len(cell) <= len("unknown") }) > 0.9 && c.share(IsYes) > 0
	})
}
