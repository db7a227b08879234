package source

import (
	"slices"
	"strings"
)

const (
	// sampleRows is how many rows show what a table looks like.
	sampleRows = 200
	// titleRows is how far down a header may stand, not counting empty rows.
	titleRows = 50
)

// headings are Keys that stand in headers and hardly ever in data.
var headings = strings.Fields(`x y lat lon lng long latitude longitude latitud longitud easting northing
	id objectid name date time datetime address location offense offence crime crimetype category
	description type weight wkt geometry thegeom`)

// findHeader returns the header's index, or, if there is no header, that of the first row of data.
func findHeader(rows []Row) (start int, found bool) {
	rows = rows[:min(len(rows), sampleRows)]
	usual := usualFill(rows)
	top := rows[:min(len(rows), titleRows)]
	firstData := -1
	for i, row := range top {
		switch {
		case isLabels(row) && countHeadings(row) >= 2 && i+1 < len(rows) && !isLabels(rows[i+1]) && !isComment(row, rows[i+1:]):
			return i, true
		case filled(row) < min(usual, 2), 2*filled(row) <= usual, isComment(row, rows[i+1:]):
		case !isLabels(row):
			if firstData < 0 && filled(row) >= usual {
				firstData = i
			}
		case countHeadings(row) >= 2, countHeadings(row) == 1 && firstData < 0 && filled(row) >= usual:
			return i, true
		case firstData >= 0:
		case isOutranked(rows[i:], usual):
			// A title or a row of group headings.
		case recurs(row, rows[i+1:]):
			firstData = i
		default:
			return i, true
		}
	}
	return slices.IndexFunc(rows, func(row Row) bool { return filled(row) > 1 || usual < 3 }), false
}

// usualFill is the median number of filled cells in the later rows, where no title stands.
func usualFill(rows []Row) int {
	var counts []int
	for _, row := range rows[len(rows)/2:] {
		counts = append(counts, filled(row))
	}
	slices.Sort(counts)
	return counts[len(counts)/2]
}

func filled(row Row) int {
	return countCells(row, func(cell string) bool { return cell != "" })
}

func countHeadings(row Row) int {
	return countCells(row, func(cell string) bool { return len(cell) < 20 && slices.Contains(headings, Key(cell)) })
}

func countCells(row Row, test func(string) bool) int {
	n := 0
	for _, cell := range row.Cells {
		if test(cell) {
			n++
		}
	}
	return n
}

// isComment tells "# Exported, 2024" from a header whose first column is called "#".
func isComment(row Row, below []Row) bool {
	return strings.HasPrefix(row.Cells[0], "# ") && len(below) > 0 && len(row.Cells) != len(below[len(below)-1].Cells)
}

// isLabels reports whether a row is words, but for the odd heading such as "2024" or "100 Block".
func isLabels(row Row) bool {
	return countCells(row, isMeasure) == 0 && 3*countCells(row, startsWithNumber) < filled(row)
}

func startsWithNumber(cell string) bool { return leadingDigits(strings.TrimLeft(cell, "+-−(.")) > 0 }

// isMeasure recognises fractions, dates, times and geometries, which no heading is.
func isMeasure(cell string) bool {
	cell = strings.TrimLeft(cell, "+-−(")
	n := leadingDigits(cell)
	return n > 0 && n+1 < len(cell) && strings.IndexByte(".,/:-", cell[n]) >= 0 && isDigit(cell[n+1]) || isWKT(cell)
}

// isOutranked reports whether a better header follows the first row: straight after it, or, if
// it is narrower than the data, after more titles.
func isOutranked(rows []Row, usual int) bool {
	for i := 1; i < min(len(rows), titleRows); i++ {
		if outranks(rows[i], rows[0], rows[i+1:]) {
			return true
		}
		if max(filled(rows[0]), filled(rows[i])) >= usual {
			break
		}
	}
	return false
}

// outranks reports whether next is a better header than the row above it.
func outranks(next, row Row, below []Row) bool {
	return isLabels(next) && filled(next) > filled(row) && !recurs(next, below) &&
		(countHeadings(next) > 0 || slices.ContainsFunc(below, func(r Row) bool { return !isLabels(r) }))
}

// recurs reports whether one of a row's cells turns up again in its column, as data does.
func recurs(row Row, below []Row) bool {
	for _, other := range below {
		if slices.Equal(other.Cells, row.Cells) {
			continue
		}
		for i, cell := range row.Cells {
			if cell != "" && cell == other.Cell(i) {
				return true
			}
		}
	}
	return false
}
