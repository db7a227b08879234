package wkb

import (
	"encoding/binary"
	"math"
	"testing"

	"github.com/paulmach/orb"
	orbwkb "github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"
)

var square = orb.Polygon{{{0, 0}, {1, 0}, {1, 1}, {0, 0}}}

var everyKind = orb.Collection{
	orb.Point{1, 2}, orb.MultiPoint{{1, 2}}, orb.LineString{{1, 2}, {3, 4}}, orb.MultiLineString{{{1, 2}, {3, 4}}}, square, orb.MultiPolygon{square},
}

func TestReadsWhatOrbWrites(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
		data := orbwkb.MustMarshal(everyKind, order)
		if got, ok := Decode(data); !ok || !orb.Equal(got, everyKind) {
			t.Errorf("got %v", got)
		}
		for end := range data {
			if got, ok := Decode(data[:end]); ok {
				t.Errorf("%d bytes gave %v", end, got)
			}
		}
	}
}

func encode(kind, count uint32, numbers ...float64) []byte {
	data := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte{0}, kind), count)
	for _, number := range numbers {
		data = binary.BigEndian.AppendUint64(data, math.Float64bits(number))
	}
	return data
}

func TestHeightsAndMeasures(t *testing.T) {
	for _, data := range [][]byte{encode(1002, 2, 1, 2, 9, 3, 4, 9), encode(3002, 2, 1, 2, 9, 9, 3, 4, 9, 9), encode(1<<31|2, 2, 1, 2, 9, 3, 4, 9)} {
		if got, _ := Decode(data); !orb.Equal(got, orb.LineString{{1, 2}, {3, 4}}) {
			t.Errorf("got %v", got)
		}
	}
}

func TestArcs(t *testing.T) {
	straightThenHalf := append(append(encode(compoundCurve, 2), encode(lineString, 2, 5, 0, 1, 0)...), encode(circularString, 3, 1, 0, 0, 1, -1, 0)...)
	for name, test := range map[string]struct {
		data   []byte
		length float64
	}{
		"three quarters, clockwise":     {encode(circularString, 3, 1, 0, -1, 0, 0, 1), 1.5 * math.Pi},
		"three quarters, anticlockwise": {encode(circularString, 3, 1, 0, -1, 0, 0, -1), 1.5 * math.Pi},
		"a quarter":                     {encode(circularString, 3, 1, 0, 0.6, 0.8, 0, 1), 0.5 * math.Pi},
		"a circle":                      {encode(circularString, 3, 1, 0, -1, 0, 1, 0), 2 * math.Pi},
		"in line":                       {encode(circularString, 3, 0, 0, 1, 0, 3, 0), 3},
		"compound":                      {straightThenHalf, 4 + math.Pi},
	} {
		if got, _ := Decode(test.data); math.Abs(planar.Length(got)-test.length) > 0.01 {
			t.Errorf("%s: the length is %v, want %v", name, planar.Length(got), test.length)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(orbwkb.MustMarshal(everyKind))
	f.Add(append(encode(curvePolygon, 1), encode(circularString, 3, 1, 0, -1, 0, 1, 0)...))
	f.Fuzz(func(t *testing.T, data []byte) {
		if g, ok := Decode(data); ok != (g != nil) {
			t.Errorf("got %v, %v", g, ok)
		}
	})
}
