package plane

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func TestDistanceIsOnTheEllipsoid(t *testing.T) {
	// A degree is 111,319 m along the equator; at 45° it is 78,847 m east and 111,132 m north.
	for _, test := range []struct {
		a, b orb.Point
		want float64
	}{
		{orb.Point{0, 0}, orb.Point{0.01, 0}, 1113.19},
		{orb.Point{179.995, 0}, orb.Point{-179.995, 0}, 1113.19},
		{orb.Point{7, 45}, orb.Point{7.01, 45}, 788.47},
		{orb.Point{7, -44.995}, orb.Point{7, -45.005}, 1111.32},
	} {
		if got := float64(Distance(test.a, test.b)); math.Abs(got-test.want) > 0.01 {
			t.Errorf("%v to %v: got %.2f m, want %.2f", test.a, test.b, got, test.want)
		}
	}
}

func TestAStrayLineDoesNotMoveThePlane(t *testing.T) {
	town := orb.LineString{{-71.1, 42.36}, {-71.09, 42.36}}
	flat := Under([]orb.LineString{{{0, 0}, {1, 1}}, town, nil, town})
	path := flat.FlatLine(town)
	if math.Abs(path.Length()-float64(Length(town))) > 0.001 || !flat.GlobeLine(path).Equal(town) {
		t.Errorf("%v became %v", town, path)
	}
}

func TestSliceAndLocate(t *testing.T) {
	path := Path{{0, 0}, {10, 0}, {10, 10}}
	for _, test := range []struct {
		begin, end float64
		want       Path
	}{
		{5, 15, Path{{5, 0}, {10, 0}, {10, 5}}},
		{0, 10, Path{{0, 0}, {10, 0}}},
		{10, math.Inf(1), Path{{10, 0}, {10, 10}}},
	} {
		if got := path.Slice(test.begin, test.end); !slices.Equal(got, test.want) {
			t.Errorf("%g to %g: got %v, want %v", test.begin, test.end, got, test.want)
		}
	}
	if along, distance := path.Locate(orb.Point{13, 5}); along != 15 || distance != 3 {
		t.Errorf("got %g along and %g aside", along, distance)
	}
}
