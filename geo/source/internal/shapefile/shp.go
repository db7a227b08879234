// Package shapefile reads the shapes of a .shp file and the records of a .dbf file.
package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

const (
	headerSize       = 100
	recordHeaderSize = 8
	pointSize        = 16
	boxSize          = 32
)

// Shape types with heights or measures add 10 or 20 to these, and start with the same fields.
const (
	nullShape       = 0
	pointShape      = 1
	lineShape       = 3
	polygonShape    = 5
	multiPointShape = 8
)

// ErrEndsEarly says that a file is shorter than its header states.
var ErrEndsEarly = errors.New("the file ends early")

var little = binary.LittleEndian

// IsShapes reports whether data starts as a .shp file does.
func IsShapes(data []byte) bool { return len(data) >= 4 && binary.BigEndian.Uint32(data) == 9994 }

// Records splits a .shp file into its records. The .shx index may be nil, but without it a file
// that was edited in place may show stale records.
func Records(shp, shx []byte) ([][]byte, error) {
	if len(shp) < headerSize || words(shp[24:]) > len(shp) {
		return nil, ErrEndsEarly
	}
	if records, ok := indexed(shp, shx); ok {
		return records, nil
	}
	var records [][]byte
	for at, end := headerSize, words(shp[24:]); at < end; {
		record, ok := recordAt(shp, at)
		if !ok {
			return nil, fmt.Errorf("shape %d is damaged", len(records)+1)
		}
		records, at = append(records, record), at+recordHeaderSize+len(record)
	}
	return records, nil
}

func indexed(shp, shx []byte) (records [][]byte, ok bool) {
	if len(shx) < headerSize || words(shx[24:]) != len(shx) {
		return nil, false
	}
	// Records cannot overlap, so a small index cannot make much work.
	room := len(shp) - headerSize
	for entries := shx[headerSize:]; len(entries) >= recordHeaderSize; entries = entries[recordHeaderSize:] {
		record, ok := recordAt(shp, words(entries))
		if room -= recordHeaderSize + len(record); !ok || room < 0 {
			return nil, false
		}
		records = append(records, record)
	}
	return records, true
}

func recordAt(shp []byte, at int) ([]byte, bool) {
	start := at + recordHeaderSize
	if at < headerSize || start > len(shp) || words(shp[at+4:]) > len(shp)-start {
		return nil, false
	}
	return shp[start : start+words(shp[at+4:])], true
}

// words reads a length or offset, which the format counts in pairs of bytes.
func words(data []byte) int { return 2 * int(binary.BigEndian.Uint32(data)) }

// Geometry decodes a record. It returns nil and true for an empty shape.
func Geometry(record []byte) (orb.Geometry, bool) {
	if len(record) < 4 {
		return nil, len(record) == 0
	}
	kind, body := little.Uint32(record), record[4:]
	if kind >= 30 {
		return nil, false
	}
	switch kind % 10 {
	case nullShape:
		return nil, true
	case pointShape:
		if p, ok := points(body, 1); ok {
			return p[0], true
		}
	case multiPointShape:
		if len(body) >= boxSize+4 {
			if p, ok := points(body[boxSize+4:], int(little.Uint32(body[boxSize:]))); ok {
				return orb.MultiPoint(p), true
			}
		}
	case lineShape:
		if lines, ok := parts[orb.LineString](body); ok && len(lines) == 1 {
			return lines[0], true
		} else if ok {
			return orb.MultiLineString(lines), true
		}
	case polygonShape:
		if rings, ok := parts[orb.Ring](body); ok {
			return Polygons(rings), true
		}
	}
	return nil, false
}

func parts[Part ~[]orb.Point](body []byte) ([]Part, bool) {
	if len(body) < boxSize+8 {
		return nil, false
	}
	count, total := int(little.Uint32(body[boxSize:])), int(little.Uint32(body[boxSize+4:]))
	starts := body[boxSize+8:]
	if count > len(starts)/4 {
		return nil, false
	}
	all, ok := points(starts[4*count:], total)
	if !ok {
		return nil, false
	}
	found := make([]Part, count)
	for i, end := count-1, total; i >= 0; i-- {
		start := int(little.Uint32(starts[4*i:]))
		if start > end {
			return nil, false
		}
		found[i], end = all[start:end:end], start
	}
	return found, true
}

func points(data []byte, count int) ([]orb.Point, bool) {
	if count > len(data)/pointSize {
		return nil, false
	}
	found := make([]orb.Point, count)
	for i := range found {
		xy := data[i*pointSize:]
		found[i] = orb.Point{math.Float64frombits(little.Uint64(xy)), math.Float64frombits(little.Uint64(xy[8:]))}
	}
	return found, true
}
