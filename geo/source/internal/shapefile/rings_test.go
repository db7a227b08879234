package shapefile

import (
	"testing"

	"github.com/paulmach/orb"
)

func square(from, to float64, turn orb.Orientation) orb.Ring {
	ring := orb.Ring{{from, from}, {from, to}, {to, to}, {to, from}, {from, from}}
	if turn == orb.CCW {
		ring.Reverse()
	}
	return ring
}

func TestHolesFindTheirPolygons(t *testing.T) {
	land, lake, island, pond := square(0, 10, orb.CW), square(1, 9, orb.CCW), square(2, 8, orb.CW), square(3, 7, orb.CCW)
	backwards := square(20, 30, orb.CCW)
	want := orb.MultiPolygon{{land, lake}, {island, pond}, {backwards}}
	if got := Polygons([]orb.Ring{pond, land, backwards, island, lake}); !orb.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
