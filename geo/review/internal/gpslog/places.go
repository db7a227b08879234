package gpslog

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/column"
	"beatplan/geo/internal/coordinate"
	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
)

// places reads the place of a row as longitude and latitude.
type places struct {
	columns *column.Choice
	// declared converts cells, unless it is nil. Geometries are converted already.
	declared source.Projection
	repair   func(orb.Point) orb.Point
}

func (p places) written(row source.Row) (at orb.Point, inCells, ok bool) {
	if at, ok = row.Geometry.(orb.Point); ok {
		return at, false, !coordinate.IsStandIn(at)
	}
	if p.columns.Has(column.Coordinates) {
		at, ok = coordinate.Pair(p.columns.Text(row, column.Coordinates))
	} else {
		x, hasX := coordinate.One(p.columns.Text(row, column.Longitude))
		y, hasY := coordinate.One(p.columns.Text(row, column.Latitude))
		at, ok = orb.Point{x, y}, hasX && hasY
	}
	return at, true, ok && !coordinate.IsStandIn(at)
}

func (p places) of(row source.Row) (orb.Point, bool) {
	at, inCells, ok := p.written(row)
	if at = p.repair(at); inCells && p.declared != nil && !coordinate.IsDegrees(at) {
		at = p.declared(at)
	}
	return at, ok && plane.OnEarth(at)
}

// repairs are the slips that the streets give away.
var repairs = []struct {
	note   string
	repair func(orb.Point) orb.Point
}{
	{"", func(p orb.Point) orb.Point { return p }},
	{"latitude and longitude are swapped, and were put right", func(p orb.Point) orb.Point { return orb.Point{p[1], p[0]} }},
	{"the longitudes lack their minus sign, and were put right", func(p orb.Point) orb.Point { return orb.Point{-p[0], p[1]} }},
}

// findPlaces finds how the file writes places, and whether any is near the streets.
func (f *file) findPlaces() error {
	const sampleSize, marginDegrees = 200, 0.01
	f.places = places{columns: &f.columns, declared: f.table.Declared, repair: repairs[0].repair}
	var rows []source.Row
	var projected []orb.Point
	for stretch := range slices.Chunk(f.table.Rows, len(f.table.Rows)/sampleSize+1) {
		for _, row := range stretch {
			if at, _, ok := f.places.written(row); ok {
				if rows = append(rows, row); !coordinate.IsDegrees(at) {
					projected = append(projected, at)
				}
				break
			}
		}
	}
	switch {
	case len(rows) == 0:
		return &source.InputError{File: f.table.Name, Fault: "no coordinates were found", Cure: "Choose the latitude and longitude columns from " + f.choices()}
	case f.table.Declared == nil && 2*len(projected) > len(rows):
		return source.Undeclared(f.table.Name, projected, f.City)
	}
	city := f.City.Pad(marginDegrees)
	for _, r := range repairs {
		trial := f.places
		trial.repair = r.repair
		if slices.ContainsFunc(f.table.Rows, func(row source.Row) bool { at, ok := trial.of(row); return ok && city.Contains(at) }) {
			if f.places = trial; r.note != "" {
				f.warn(r.note, "In a log, "+r.note)
			}
			return nil
		}
	}
	at, _ := f.places.of(rows[0])
	f.elsewhere = &source.InputError{
		File: f.table.Name, Place: f.table.Place(rows[0]),
		Fault: fmt.Sprintf("no fix lies near the streets: this one is at %s, and the streets are round %s", plane.Word(at), plane.Word(f.City.Center())),
		Cure:  "Check that the log is of this place, and check its coordinate columns and their system",
	}
	if projected != nil {
		f.elsewhere.Systems = source.Propose(projected, f.City)
	}
	f.warn("no fix lies near the streets", "No fix of one log lies near the streets")
	return nil
}
