// Package source turns users' files into tables of cells and geometries. It recognises a file by
// its content, and knows nothing of streets or crimes.
package source

import "github.com/paulmach/orb"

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
}

// Shape is the kind of geometry that the caller is after.
type Shape int

// The values of Shape. Points also accepts tables without geometry.
const (
	Lines Shape = iota
	Points
	Polygons
)

// Table is one layer or sheet of a file.
type Table struct {
	// Name names the file, and the layer if there are several, for messages.
	Name    string
	Columns []string
	// Headless is set where the file has no header, and Columns are "Column 1" and so on.
	Headless bool
	Rows     []Row
	// RowWord is what Row.Number counts: "line", "row", "feature" or "way".
	RowWord string
	// Declared is the system that the file declares or File.CRS gives, or nil. Row geometries
	// are already converted from it; coordinates in cells are not.
	Declared Projection
	// Notes are things that the user should be told about how the file was read.
	Notes []string
}

// Projection converts a coordinate system's x and y to WGS 84 longitude and latitude.
type Projection func(orb.Point) orb.Point

// Row is one record.
type Row struct {
	// Number is where the user finds the row in the file.
	Number int
	// Cells holds trimmed text, one for each of Table.Columns.
	Cells []string
	// Geometry is nil where the row has none. It is in longitude and latitude, unless the table
	// declares no system and the numbers are projected.
	Geometry orb.Geometry
	// Fault, if set, says why the row could not be read.
	Fault string
}
