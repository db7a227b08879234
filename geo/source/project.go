package source

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// Sample returns a point from each of some hundred rows, spread through the table.
func (t *Table) Sample() []orb.Point {
	const size = 200
	var sample []orb.Point
	step := len(t.Rows)/size + 1
	for start := 0; start < len(t.Rows); start += step {
		for _, row := range t.Rows[start:min(start+step, len(t.Rows))] {
			// Geocoders put their failures at 0, 0 in any system.
			if p, ok := firstPoint(row.Geometry); ok && p != (orb.Point{}) {
				sample = append(sample, p)
				break
			}
		}
	}
	return sample
}

// Projected reports whether the geometries are still in projected coordinates, for want of a
// declared system. Undeclared words the error.
func (t *Table) Projected() bool { return t.Declared == nil && !mostly(t.Sample(), inDegrees) }

func inDegrees(p orb.Point) bool { return math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 180 }

func mostly(sample []orb.Point, test func(orb.Point) bool) bool {
	return 2*len(slices.DeleteFunc(slices.Clone(sample), test)) <= len(sample)
}

// project converts the geometries to longitude and latitude, if their system is known.
func (r *reader) project(d *rawTable) error {
	if r.file.CRS != 0 {
		d.system, d.systemErr = namedSystem(strconv.Itoa(int(r.file.CRS)))
	}
	if d.systemErr != nil {
		return &InputError{File: d.Name, Fault: d.systemErr.Error(), Cure: giveCode + ", or export it in WGS 84 (EPSG:4326)"}
	}
	r.dropMislabel(d)
	if d.system != nil {
		d.Declared = d.system.ToWGS84
	}
	for i := range d.Rows {
		if err := r.proceed(i, 0); err != nil {
			return err
		}
		d.Rows[i].convert(d.Declared)
	}
	if d.system != nil && !mostly(d.Sample(), d.system.Serves) {
		d.note("In %s the coordinates lie far from where that system is used. Check that it is the right one", d.system.Name)
	}
	return nil
}

// dropMislabel forgets a system that the numbers cannot be in. Converters often leave a stale one.
func (r *reader) dropMislabel(d *rawTable) {
	sample := d.Sample()
	if d.system == nil || len(sample) == 0 {
		return
	}
	if degrees := mostly(sample, inDegrees); degrees != d.system.Geographic() {
		if degrees {
			d.note("The coordinates are longitude and latitude, and were read so, not as %s", d.system.Name)
		}
		d.system = nil
	}
}

func (r *Row) convert(projection Projection) {
	if r.Geometry == nil {
		return
	}
	if _, ok := firstPoint(r.Geometry); !ok || projection != nil && r.Geometry == orb.Geometry(orb.Point{}) {
		r.Geometry = nil
		return
	}
	sound := true
	r.Geometry = project.Geometry(r.Geometry, func(p orb.Point) orb.Point {
		if projection != nil {
			p = projection(p)
		}
		// The comparison also fails for NaN. Esri's "no data" is -1e38 or less.
		sound = sound && math.Abs(p[0]) < 1e9 && math.Abs(p[1]) < 1e9
		return p
	})
	if !sound {
		r.Geometry, r.Fault = nil, "its coordinates are nowhere on Earth"
	}
}

func firstPoint(geometry orb.Geometry) (orb.Point, bool) {
	switch g := geometry.(type) {
	case orb.Point:
		return g, true
	case orb.MultiPoint:
		return firstOf(g)
	case orb.LineString:
		return firstOf(g)
	case orb.Ring:
		return firstOf(g)
	case orb.MultiLineString:
		return firstOf(g)
	case orb.Polygon:
		return firstOf(g)
	case orb.MultiPolygon:
		return firstOf(g)
	case orb.Collection:
		return firstOf(g)
	}
	return orb.Point{}, false
}

func firstOf[Part orb.Geometry](parts []Part) (orb.Point, bool) {
	for _, part := range parts {
		if p, ok := firstPoint(part); ok {
			return p, true
		}
	}
	return orb.Point{}, false
}
