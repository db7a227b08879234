// Package wkb reads well-known binary geometries. Unlike orb's reader it takes heights, measures
// and the circular arcs of streets that were drawn in ArcGIS.
package wkb

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/source/internal/curve"
)

const maxDepth = 16

const (
	point = iota + 1
	lineString
	polygon
	multiPoint
	multiLineString
	multiPolygon
	collection
	circularString
	compoundCurve
	curvePolygon
	multiCurve
	multiSurface
)

type decoder struct {
	data   []byte
	order  binary.ByteOrder
	failed bool
}

// Decode returns a geometry in two dimensions, with arcs as short lines.
func Decode(data []byte) (orb.Geometry, bool) {
	d := decoder{data: data}
	if g := d.geometry(0); !d.failed {
		return g, true
	}
	return nil, false
}

func (d *decoder) geometry(depth int) orb.Geometry {
	kind, dimensions := d.header()
	if depth > maxDepth {
		d.failed = true
	}
	if d.failed {
		return nil
	}
	switch kind {
	case point:
		return d.point(dimensions)
	case lineString:
		return orb.LineString(d.points(dimensions))
	case circularString:
		return curve.Arcs(d.points(dimensions))
	case polygon:
		rings := make(orb.Polygon, d.count(4))
		for i := range rings {
			rings[i] = d.points(dimensions)
		}
		return rings
	case multiPoint:
		return orb.MultiPoint(parts[orb.Point](d, depth))
	case multiLineString, multiCurve:
		return orb.MultiLineString(parts[orb.LineString](d, depth))
	case multiPolygon, multiSurface:
		return orb.MultiPolygon(parts[orb.Polygon](d, depth))
	case collection:
		return orb.Collection(parts[orb.Geometry](d, depth))
	case compoundCurve:
		var line orb.LineString
		for _, part := range parts[orb.LineString](d, depth) {
			// Each part starts where the last one ended.
			line = append(line[:max(0, len(line)-1)], part...)
		}
		return line
	case curvePolygon:
		var rings orb.Polygon
		for _, part := range parts[orb.LineString](d, depth) {
			rings = append(rings, orb.Ring(part))
		}
		return rings
	}
	d.failed = true
	return nil
}

func parts[Part orb.Geometry](d *decoder, depth int) []Part {
	var found []Part
	for range d.count(5) {
		part, ok := d.geometry(depth + 1).(Part)
		if !ok {
			d.failed = true
			return nil
		}
		found = append(found, part)
	}
	return found
}

// header reads both the ISO and the PostGIS way of marking heights and measures.
func (d *decoder) header() (kind uint32, dimensions int) {
	const hasZ, hasM, hasSRID = 1 << 31, 1 << 30, 1 << 29
	d.order = binary.BigEndian
	if d.take(1)[0] == 1 {
		d.order = binary.LittleEndian
	}
	code := d.order.Uint32(d.take(4))
	if code&hasSRID != 0 {
		d.take(4)
	}
	kind, dimensions = code&^(hasZ|hasM|hasSRID), 2
	if code&hasZ != 0 || kind/1000 == 1 || kind/1000 == 3 {
		dimensions++
	}
	if code&hasM != 0 || kind/1000 == 2 || kind/1000 == 3 {
		dimensions++
	}
	return kind % 1000, dimensions
}

func (d *decoder) points(dimensions int) []orb.Point {
	points := make([]orb.Point, d.count(8*dimensions))
	for i := range points {
		points[i] = d.point(dimensions)
	}
	return points
}

func (d *decoder) point(dimensions int) orb.Point {
	data := d.take(8 * dimensions)
	return orb.Point{math.Float64frombits(d.order.Uint64(data)), math.Float64frombits(d.order.Uint64(data[8:]))}
}

// count reads how many things follow, each of at least size bytes.
func (d *decoder) count(size int) int {
	n := int(d.order.Uint32(d.take(4)))
	if d.failed || n > len(d.data)/size {
		d.failed = true
		return 0
	}
	return n
}

// take returns the next n bytes, or zeros past the end.
func (d *decoder) take(n int) []byte {
	if n > len(d.data) {
		d.failed = true
		return make([]byte, n)
	}
	taken := d.data[:n]
	d.data = d.data[n:]
	return taken
}
