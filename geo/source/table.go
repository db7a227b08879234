// Package source turns users' files into tables of cells and geometries. It recognises a file by
// its content, and knows nothing of streets or crimes.
package source

import (
	"strconv"

	"github.com/paulmach/orb"
)

// EPSG is a coordinate system's code in the EPSG registry. Zero means that none is given.
type EPSG int

// File says what to read.
type File struct {
	// Path is where the file is, and its name in messages.
	Path string `json:"path"`
	// Data, if set, is read in place of the file at Path.
	Data []byte `json:"-"`
	// Layer picks a layer, sheet or archive member where there are several.
	Layer string `json:"layer,omitempty"`
	// CRS overrides the coordinate system that the file declares.
	CRS EPSG `json:"crs,omitempty"`
	// Encoding names the code page of text that is not Unicode, such as "windows-1250".
	Encoding string `json:"encoding,omitempty"`
}

// Shape is the kind of geometry that the caller is after.
type Shape int

// The values of Shape. Points also accepts tables without geometry.
const (
	Lines Shape = iota
	Points
	Polygons
)

// Format names a kind of file, for people.
type Format string

// The values of Format.
const (
	GeoJSON    Format = "GeoJSON"
	JSON       Format = "JSON"
	Shapefile  Format = "Shapefile"
	GeoPackage Format = "GeoPackage"
	OSM        Format = "OpenStreetMap"
	CSV        Format = "CSV"
	Excel      Format = "Excel"
)

// Table is one layer or sheet of a file.
type Table struct {
	// Name names the file, and the layer if there are several, for messages.
	Name    string
	Format  Format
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
}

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
