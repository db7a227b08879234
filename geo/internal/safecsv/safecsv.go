// Package safecsv writes CSV that a spreadsheet opens with its accents intact, and in which no
// text is taken for a formula.
package safecsv

import (
	"encoding/csv"
	"io"
	"iter"
	"regexp"
	"strings"
)

const formulaStarts = "=+-@\t\r"

var number = regexp.MustCompile(`^[-+]\d+([.,]\d+)?$`)

// Write writes the rows, after the byte-order mark by which Excel knows UTF-8.
func Write(w io.Writer, rows iter.Seq[[]string]) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	var guarded []string
	for row := range rows {
		guarded = guarded[:0]
		for _, cell := range row {
			guarded = append(guarded, guard(cell))
		}
		if err := out.Write(guarded); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func guard(cell string) string {
	if startsFormula(cell) && !number.MatchString(cell) {
		return "'" + cell
	}
	return cell
}

// Unguard returns a cell that Write wrote as it was before.
func Unguard(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && startsFormula(rest) {
		return rest
	}
	return cell
}

func startsFormula(cell string) bool {
	cell = strings.TrimLeft(cell, " ")
	return cell != "" && strings.IndexByte(formulaStarts, cell[0]) >= 0
}
