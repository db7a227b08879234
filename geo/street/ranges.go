package street

import (
	"regexp"
	"slices"
	"strings"

	"beatplan/geo/source"
)

// The heading of an address range joins a side and an end, in either order, with filler anywhere:
// L_F_ADD, FROMLEFTADDRESS, fraddl, LFROMHN.
var (
	leftWords  = strings.Fields("l lf lt lft left gch")
	rightWords = strings.Fields("r rt rg rgt rght right drt")
	fromWords  = strings.Fields("f fr fm frm from lo low min beg begin start first deb")
	toWords    = strings.Fields("t to hi high max end last fin")
	// fillers are each tried in turn, since the "r" of "addr" may as well be the side.
	fillers = []*regexp.Regexp{
		regexp.MustCompile(`address|addr|adr|add|` + otherFiller),
		regexp.MustCompile(`address|add|ad|` + otherFiller),
	}
)

const otherFiller = `potential|theoretical|theoretic|theo|actual|range|house|number|num|block|hn`

// rangeColumns returns the columns of house numbers whose heading names the side and the end.
func (p *profile) rangeColumns(sides, ends []string) []int {
	var found []int
	for column := range p.table.Columns {
		heading := p.heading(column)
		named := slices.ContainsFunc(fillers, func(filler *regexp.Regexp) bool {
			core := filler.ReplaceAllString(heading, "")
			return slices.ContainsFunc(sides, func(side string) bool {
				after, leads := strings.CutPrefix(core, side)
				before, trails := strings.CutSuffix(core, side)
				return leads && slices.Contains(ends, after) || trails && slices.Contains(ends, before)
			})
		})
		if named && p.housed(column) > 0 {
			found = append(found, column)
		}
	}
	// Plain headings come before those of potential or theoretical ranges, which are longer.
	slices.SortStableFunc(found, func(a, b int) int { return len(p.heading(a)) - len(p.heading(b)) })
	return found
}

// housed counts the rows that have a house number in the column.
func (p *profile) housed(column int) int {
	return p.tally(column).count(func(cell string) bool { number, _ := houseNumber(cell); return number > 0 })
}

// findRange returns the column for one end of one side, if the other end has one too.
func (p *profile) findRange(sides, ends, otherEnds []string) int {
	if len(p.rangeColumns(sides, otherEnds)) == 0 {
		return absent
	}
	best := absent
	for _, column := range p.rangeColumns(sides, ends) {
		if best == absent || 4*p.housed(column) > 5*p.housed(best) {
			best = column
		}
	}
	return best
}

// houseNumber reads "120", "120.0" and "120A". Files mark a side without houses by a negative number.
func houseNumber(cell string) (int, bool) {
	const highest = 999_998 // and 999999 is another such mark
	number, ok := source.ParseNumber(strings.TrimRight(cell, "ABCDRabcdr "))
	if !ok || number < 0 || number > highest {
		return 0, false
	}
	return int(number), true
}

func (r *reader) numbers(row source.Row, from, to Field) Numbers {
	first, hasFirst := houseNumber(r.cell(row, from))
	last, hasLast := houseNumber(r.cell(row, to))
	switch {
	case hasFirst && hasLast:
		return Numbers{first, last}
	case hasFirst:
		return Numbers{first, first}
	}
	return Numbers{last, last}
}

func (r *reader) isHoused(row source.Row) bool {
	return r.numbers(row, FieldLeftFrom, FieldLeftTo) != Numbers{} || r.numbers(row, FieldRightFrom, FieldRightTo) != Numbers{}
}
