package source

import (
	"slices"

	"github.com/paulmach/orb"
)

// Shape is the kind of geometry that the caller is after.
type Shape int

// The values of Shape. Points also accepts tables without geometry.
const (
	Lines Shape = iota
	Points
	Polygons
)

// unfitError says that a layer is sound, but is not what the caller is after.
type unfitError struct{ *InputError }

func (e unfitError) Unwrap() error { return e.InputError }

func (s Shape) words() string {
	return [...]string{Lines: "lines", Points: "points or a table", Polygons: "areas"}[s]
}

func (s Shape) cure() string {
	return [...]string{
		Lines:    "Choose a file of street centerlines",
		Points:   "Choose a spreadsheet or a file of points",
		Polygons: "Choose a file of polygons",
	}[s]
}

func (s Shape) formats() string {
	if s == Points {
		return "Use CSV, .xlsx, GeoJSON, Shapefile or GeoPackage"
	}
	return "Use GeoJSON, Shapefile, GeoPackage or OpenStreetMap"
}

// in reports whether a geometry is of the shape, or has a part that is.
func (s Shape) in(geometry orb.Geometry) bool {
	switch g := geometry.(type) {
	case orb.Point, orb.MultiPoint:
		return s == Points
	case orb.LineString, orb.MultiLineString:
		return s == Lines
	case orb.Polygon, orb.MultiPolygon:
		return s == Polygons
	case orb.Collection:
		return slices.ContainsFunc(g, s.in)
	}
	return false
}

// check returns an error unless some row of the table has the shape.
func (s Shape) check(t *Table) error {
	if len(t.Rows) == 0 {
		return unfitError{&InputError{Fault: "it has no " + t.RowWord + "s of data", Cure: "Check the export's filter, and export it again"}}
	}
	holds := func(shape Shape) bool {
		return slices.ContainsFunc(t.Rows, func(row Row) bool { return shape.in(row.Geometry) })
	}
	if holds(s) {
		return nil
	}
	for _, other := range []Shape{Lines, Points, Polygons} {
		if holds(other) {
			found := [...]string{Lines: "lines", Points: "points", Polygons: "areas"}[other]
			return unfitError{&InputError{Fault: "it holds " + found + ", not " + s.words(), Cure: s.cure()}}
		}
	}
	if s == Points && slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Fault == "" }) {
		return nil
	}
	if i := slices.IndexFunc(t.Rows, func(row Row) bool { return row.Fault != "" }); i >= 0 && (s == Points || t.format != csvFormat) {
		return &InputError{Place: t.Place(t.Rows[i]), Fault: t.Rows[i].Fault + ", and no other " + t.RowWord + " can be used", Cure: fetchAgain}
	}
	return unfitError{&InputError{Fault: "it is a table without " + s.words(), Cure: s.cure() + ". " + s.formats()}}
}
