package zoning

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"beatplan/solver"
)

// row is beats side by side, each a single edge of the given time.
func row(times ...solver.Seconds) (p *solver.Problem, beatOf []int) {
	p = &solver.Problem{Nodes: len(times) + 1}
	for i, time := range times {
		p.Edges = append(p.Edges, solver.Edge{From: solver.NodeID(i), To: solver.NodeID(i + 1), Time: time, Required: true})
		beatOf = append(beatOf, i)
	}
	return p, beatOf
}

func fleet(n, beats int) []Car {
	return slices.Repeat([]Car{{Time: 1000, Trips: make([]solver.Seconds, beats), Beat: None}}, n)
}

func TestFewCarsMergeLightNeighbours(t *testing.T) {
	p, beatOf := row(10, 500, 20, 30)
	zones, _ := Share(p, beatOf, 4, fleet(3, 4))
	if zones[2] != zones[3] || zones[0] == zones[1] || zones[0] == zones[2] {
		t.Errorf("the zones are %v", zones)
	}
}

func TestSpareCarsFollowStreetsAndThenCrime(t *testing.T) {
	for cars, want := range map[int][]int{3: {2, 1}, 8: {2, 6}} {
		p, beatOf := row(1200, 100)
		p.Edges[1].Benefit = 50
		zones, zoneOfCar := Share(p, beatOf, 2, fleet(cars, 2))
		got := make([]int, 2)
		for _, zone := range zoneOfCar {
			got[slices.Index(zones, zone)]++
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d cars are shared as %v, want %v", cars, got, want)
		}
	}
}

func TestEveryBeatHasACarAndEveryCarItsBeat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seconds := rapid.Map(rapid.IntRange(1, 5000), func(n int) solver.Seconds { return solver.Seconds(n) })
		times := rapid.SliceOfN(seconds, 1, 9).Draw(t, "beats")
		p, beatOf := row(times...)
		cars := make([]Car, rapid.IntRange(1, 12).Draw(t, "cars"))
		for i := range cars {
			cars[i] = Car{
				Time: seconds.Draw(t, "time"), Trips: rapid.SliceOfN(seconds, len(times), len(times)).Draw(t, "trips"),
				Beat: max(rapid.IntRange(-2*len(times), len(times)-1).Draw(t, "beat"), None),
			}
		}
		zoneOfBeat, zoneOfCar := Share(p, beatOf, len(times), cars)
		for beat, zone := range zoneOfBeat {
			if zone == 0 || !slices.Contains(zoneOfCar, zone) {
				t.Fatalf("beat %d has no car", beat)
			}
		}
		for i, car := range cars {
			if !slices.Contains(zoneOfBeat, zoneOfCar[i]) || car.Beat != None && zoneOfBeat[car.Beat] != zoneOfCar[i] {
				t.Fatalf("car %d has zone %d", i, zoneOfCar[i])
			}
		}
	})
}
