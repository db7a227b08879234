// Package source turns users' files into tables of cells and geometries. It recognises a file by
// its content, and knows nothing of streets or crimes.
package source

import (
	"strconv"

	"github.com/paulmach/orb"
)

// Table is one layer or sheet of a file.
type Table struct {
	// Name names the file, and the layer if there are several, for messages.
	Name    string
	Columns []string
	// Headless is set where the file has no header, and Columns are "Column 1" and so on.
	Headless bool
	Rows     []Row
	// RowWord is what Row.Number counts: "line", "row", "feature", "record", or OpenStreetMap's
	// "way", "node" or "area".
	RowWord string
	// Declared is the system that the file declares or File.CRS gives, or nil. Row geometries
	// are already converted from it; coordinates in cells are not.
	Declared Projection
	// Notes are things that the user should be told about how the file was read.
	Notes []string
	// OpenStreetMap is set where the file is in one of its formats, or has a notice that names it.
	OpenStreetMap bool
	// Labels holds, under a column's name, what the file says that each of its codes stands for.
	Labels map[string]map[string]string
	// TurnBans and Barriers, which stop a car, lie on the lines of an OpenStreetMap file.
	TurnBans []TurnBan
	Barriers []orb.Point

	format format
}

// format is the kind of file that a table came from, where that bears on how it is read.
type format int

const (
	otherFormat format = iota
	csvFormat
	dbfFormat
	gpxFormat
	// recordsFormat is JSON that has shown no feature so far.
	recordsFormat
)

// Place words where a row is in its file, such as "line 12".
func (t *Table) Place(row Row) string { return t.RowWord + " " + strconv.Itoa(row.Number) }

// Projection converts a coordinate system's x and y to WGS 84 longitude and latitude.
type Projection func(orb.Point) orb.Point

// Row is one record.
type Row struct {
	// Number is where the user finds the row in the file, or its id in OpenStreetMap.
	Number int
	// Cells holds trimmed text, one for each of Table.Columns.
	Cells []string
	// Geometry is nil where the row has none. It is in longitude and latitude, unless the table
	// declares no system and the numbers are projected.
	Geometry orb.Geometry
	// Fault, if set, says why the row could not be read.
	Fault string
}

// Cell returns the text in a column, or "" for the -1 of a column that was not found.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}
