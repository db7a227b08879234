package street

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
)

func corrected(t *testing.T, lines drawing, corrections ...Correction) *Network {
	t.Helper()
	options := from(25, 0)
	options.Corrections = corrections
	return lines.build(t, options)
}

func TestClosingAStreetCutsOffWhatLiesBehindIt(t *testing.T) {
	n := corrected(t, square(road("A", 100, 0, 150, 0), road("B", 150, 0, 190, 0)), Correction{At: at(120, 2), Change: Close})
	if want := (map[Reason]int{Excluded: 1, Unreachable: 1}); !maps.Equal(n.Summary.LeftOut, want) {
		t.Errorf("left out %v, want %v", n.Summary.LeftOut, want)
	}
}

func TestACorrectionHoldsOnBothSidesOfAStation(t *testing.T) {
	n := corrected(t, drawing{road("South,l_from=1,l_to=7,r_from=2,r_to=8", 0, 0, 100, 0), road("Round", 100, 0, 50, 80, 0, 0)},
		Correction{At: at(40, 0), Change: MakeOneWay, Towards: at(25, 0)},
		Correction{At: at(10, 0), Change: MakeOptional},
		Correction{At: at(90, 0), Change: Prioritise, Priority: 8})
	halves := named(n, "South")
	if len(halves) != 2 || halves[0].Right != (Numbers{7, 3}) {
		t.Fatalf("got %+v", halves)
	}
	for _, s := range halves {
		leave, _ := s.Headings()
		if !s.OneWay || math.Abs(leave-270) > 0.1 || !s.Optional || math.Abs(s.Priority-0.08*float64(s.Length)) > 0.01 {
			t.Errorf("got %+v", s)
		}
	}
}

func TestCorrectionsOpenStreets(t *testing.T) {
	lines := square(road("Trap,oneway=yes", 100, 0, 150, 0), road("Walk,class=footway", 50, 100, 50, 160), road("Alley,class=alley", 0, 0, -40, 0))
	n := corrected(t, lines,
		Correction{At: at(130, 0), Change: MakeTwoWay},
		Correction{At: at(50, 130), Change: Require},
		Correction{At: at(-20, 0), Change: Close},
		Correction{At: at(-20, 0), Change: Require})
	for _, name := range []string{"Trap", "Walk", "Alley"} {
		if got := named(n, name); len(got) != 1 || got[0].Optional || got[0].OneWay || got[0].Class == Path {
			t.Errorf("%s is %+v", name, got)
		}
	}
}

func TestACorrectionWithNoStreetIsReported(t *testing.T) {
	n := corrected(t, square(road("Pavement,class=footway", 0, 105, 100, 105)),
		Correction{At: at(50, 50), Change: Close}, Correction{At: at(50, 105), Change: Close})
	if n.Summary.LeftOut[Excluded] != 0 || !strings.Contains(allText(n.Warnings), "2 corrections had no effect") {
		t.Errorf("left out %v, and said %q", n.Summary.LeftOut, allText(n.Warnings))
	}
}

func TestALinkBringsStreetsWithinReach(t *testing.T) {
	lines := square(road("Gap", 104, 0, 200, 0), road("Out,oneway=yes", 100, 100, 100, 200), road("Side", -8, 50, -90, 50))
	n := corrected(t, lines,
		Correction{Change: Link, At: at(99, 1), Towards: at(105, 0)},
		Correction{Change: Link, At: at(0, 50), Towards: at(-8, 50)},
		Correction{Change: OneWayLink, At: at(100, 199), Towards: at(80, 100)})
	if len(n.Omitted) > 0 {
		t.Fatalf("left out %v, and said %q", n.Summary.LeftOut, allText(n.Warnings))
	}
	var links []string
	for _, s := range n.Streets {
		if s.Link {
			links = append(links, fmt.Sprintf("%q %.0f m, one-way %t, off the map %t", s.Name, s.Length, s.OneWay, s.OffMap()))
			if !s.Optional || s.TakesCrime() {
				t.Errorf("%+v must be driven, or takes crime", s)
			}
		}
	}
	want := []string{`"Gap" 4 m, one-way false, off the map false`, `"Side" 8 m, one-way false, off the map false`, `"" 102 m, one-way true, off the map true`}
	if !slices.Equal(links, want) || len(named(n, "North")) != 2 {
		t.Errorf("the links are %q, and North has %d pieces", links, len(named(n, "North")))
	}
}

func TestALinkWithoutTwoEndsIsReported(t *testing.T) {
	n := corrected(t, square(), Correction{At: at(50, 100), Change: Close},
		Correction{Change: Link, At: at(50, 0), Towards: at(50, 50)},
		Correction{Change: Link, At: at(2, 0), Towards: at(0, 3)},
		Correction{Change: Link, At: at(50, 0), Towards: at(50, 100)})
	if !strings.Contains(allText(n.Warnings), "3 links had no effect") {
		t.Errorf("said %q", allText(n.Warnings))
	}
}

func TestALinkThatLeadsTheWrongWayIsReported(t *testing.T) {
	n := corrected(t, square(road("Out,oneway=yes", 100, 100, 100, 200)), Correction{Change: OneWayLink, At: at(50, 100), Towards: at(100, 200)})
	if !strings.Contains(allText(n.Warnings), "1 link cannot be driven") {
		t.Errorf("said %q", allText(n.Warnings))
	}
}
