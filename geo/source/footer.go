package source

import (
	"regexp"
	"slices"
	"strings"
)

// isRule recognises the dashes that database tools print under a header, and their like.
func isRule(row Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.TrimLeft(cell, "-+=` ") != "" })
}

var unitWords = regexp.MustCompile(`(?i)^(|-|\(\D*\)|\[\D*\]|°|deg(rees)?|m|met(re|er)s|ft|feet)$`)

// isUnits recognises a row of units under the header.
func isUnits(row Row) bool { return countCells(row, unitWords.MatchString) == len(row.Cells) }

var footerWords = regexp.MustCompile(`(?i)^(# |\(?[\d,]+ (rows?|records?)\b|(grand |sub)?totals?\b|(record |row )?count\b|` +
	`page \d|sources?:|notes?:|end of\b|(report )?(generated|printed|exported|created|run) ?(on|at|by|from|:|\d))`)

// footerStart returns where the totals and remarks below a table begin, or len(rows).
func footerStart(rows []Row) int {
	const longest = 10
	start := len(rows)
	for i := len(rows) - 1; i > 0 && i >= len(rows)-longest; i-- {
		if footerWords.MatchString(firstFilled(rows[i])) && (filled(rows[i]) <= (filled(rows[0])+1)/2 && filled(rows[0]) > 1 || isTotal(rows[i])) {
			start = i
		} else if filled(rows[i]) > 1 {
			break
		}
	}
	return start
}

func isTotal(row Row) bool { return Key(firstFilled(row)) == "total" }

func firstFilled(row Row) string {
	return row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })]
}
