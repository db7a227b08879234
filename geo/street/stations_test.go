package street

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

func TestStationsStartOnTheStreetOutside(t *testing.T) {
	tests := []struct {
		name             string
		lines            drawing
		stations, starts []orb.Point
		streets          int
		says             string
	}{
		{"in mid-block", square(), through(30, -15), through(30, 0), 5, ""},
		{"by a junction", square(), through(2, -15), through(0, 0), 4, ""},
		{"several on one street", square(), through(30, -9, 70, 9, 31, 9), through(31, 0, 70, 0, 31, 0), 6, ""},
		{"not in the alley behind", square(road("A,class=alley", 0, 30, 100, 30)), through(50, 20), through(50, 0), 8, ""},
		{"not on the motorway above", square(road("M,class=freeway", -500, -40, 500, -40)), through(50, -38), through(50, 0), 5, ""},
		{"not in a one-way trap", square(road("A,oneway=yes", 100, 0, 100, -60)), through(90, -40), through(90, 0), 5, ""},
		{"not on a scrap", square(road("A", 45, -30, 55, -30)), through(50, -28), through(50, 0), 5, ""},
		{"well back from the street", square(), through(50, -400), through(50, 0), 5, "start on South, 400 m / 0.2 mi away"},
		{"on two pieces", square(road("A", 0, 500, 200, 500)), through(0, 0, 0, 500), through(0, 0, 0, 500), 5, "from station 1 to station 2"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			n := test.lines.build(t, BuildOptions{Snap: DefaultSnap, Stations: test.stations})
			for i, want := range test.starts {
				if got := n.Nodes[n.Stations[i]]; plane.Distance(got, want) > 0.05 {
					t.Errorf("station %d starts at %v, want %v", i+1, paper.Flat(got), paper.Flat(want))
				}
			}
			if len(n.Streets) != test.streets || !strings.Contains(allText(n.Warnings), test.says) {
				t.Errorf("got %d streets and %q, want %d and %q", len(n.Streets), allText(n.Warnings), test.streets, test.says)
			}
		})
	}
}

func TestAMisplacedStationIsAnError(t *testing.T) {
	c := square(road("A,oneway=yes", 100, 0, 3000, 0)).read(t, ReadOptions{})
	for says, station := range map[string]orb.Point{
		"the nearest is 5.0 km / 3.1 mi away": at(0, -5000),
		"which lie around 48.70":              {100, 10},
		"Did you mean 48.70000,8.20000":       {48.7, 8.2},
		"Did you mean 48.70000,8.2000":        {-8.2, 48.7},
		"cannot come back":                    at(2900, 0),
		"not a place on earth":                {8.2, 148.7},
	} {
		_, err := Build(t.Context(), c, BuildOptions{Stations: []orb.Point{at(0, 0), station}})
		wantInputError(t, err, says)
		wantInputError(t, err, "station 2")
	}
}
