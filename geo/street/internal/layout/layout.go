// Package layout rewrites the street tables of tools that pack several facts into one cell, so
// that each fact has a plain column under OpenStreetMap's name for it.
package layout

import (
	"slices"

	"beatplan/geo/source"
)

// Unpack rewrites a table in place, and adds a note of whatever it could not read. A row may become
// several with the same number, each with a part of its line.
func Unpack(table *source.Table) {
	e := &editor{table}
	e.unpackTags()
	e.unpackLists()
	if isOverture(table) {
		e.unpackOverture()
	}
	for i := range table.Rows {
		pad(&table.Rows[i], len(table.Columns))
	}
}

// MeetsAtEveryPoint reports whether a table comes from a network in which lines share a point only
// at a junction. Elsewhere a GIS may have cut a bridge where it crosses the road below.
func MeetsAtEveryPoint(table *source.Table) bool {
	if table.RowWord == "way" || isOverture(table) || isOSMnx(table) {
		return true
	}
	// The pieces of a way that has been cut share its id.
	column := WayID(table)
	seen := map[string]bool{}
	return column >= 0 && !slices.ContainsFunc(table.Rows, func(row source.Row) bool {
		again := seen[row.Cell(column)]
		seen[row.Cell(column)] = true
		return again
	})
}

// WayID returns the column of OpenStreetMap's ids, or -1.
func WayID(table *source.Table) int {
	if column := slices.Index(table.Columns, "@id"); column >= 0 {
		return column
	}
	return table.Column("osm_id", "osm_way_id")
}

func isOSMnx(table *source.Table) bool {
	return table.Column("u") >= 0 && table.Column("v") >= 0 && table.Column("highway") >= 0
}

type editor struct{ *source.Table }

// column returns the column of exactly this name, which it adds if need be.
func (e *editor) column(name string) int {
	if !slices.Contains(e.Columns, name) {
		e.Columns = append(slices.Clip(e.Columns), name)
	}
	return slices.Index(e.Columns, name)
}

// fill gives a row a cell, unless it has one there already.
func (e *editor) fill(row *source.Row, name, value string) {
	if column := e.column(name); source.Missing(row.Cell(column)) {
		pad(row, len(e.Columns))
		row.Cells[column] = value
	}
}

func pad(row *source.Row, width int) {
	if len(row.Cells) < width {
		row.Cells = append(slices.Clip(row.Cells), make([]string, width-len(row.Cells))...)
	}
}

// firstValue returns a column's first cell that is filled.
func (e *editor) firstValue(column int) string {
	for _, row := range e.Rows {
		if cell := row.Cell(column); !source.Missing(cell) && cell != "{}" {
			return cell
		}
	}
	return ""
}
