package territory

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/render/internal/flat"
)

// blocks claims a grid of streets 10 apart, from one column up to another.
func blocks(from, to float64) (claims []Claim) {
	for x := from; x < to; x += 10 {
		for y := 0.0; y < 200; y += 10 {
			claims = append(claims,
				Claim{[]flat.Point{{X: x, Y: y}, {X: x + 10, Y: y}}, 1},
				Claim{[]flat.Point{{X: x, Y: y}, {X: x, Y: y + 10}}, 1})
		}
	}
	return claims
}

func holds(t Territory, p flat.Point) (inside bool) {
	for _, points := range t.Rings {
		var ring orb.Ring
		for _, corner := range points {
			ring = append(ring, orb.Point{corner.X, corner.Y})
		}
		inside = inside != planar.RingContains(ring, orb.Point{p.X, p.Y})
	}
	return inside
}

func TestTerritoriesTileTheStreets(t *testing.T) {
	// The third car crosses the others' ground to get to its own, and the fourth is idle.
	commute := Claim{[]flat.Point{{X: 0, Y: 50}, {X: 200, Y: 50}}, 0.5}
	found := Find([][]Claim{blocks(0, 100), blocks(100, 200), append(blocks(200, 300), commute), nil})
	for x := 1.3; x < 295; x += 3 {
		for y := 1.1; y < 195; y += 7 {
			var owners []int
			for car, territory := range found {
				if holds(territory, flat.Point{X: x, Y: y}) {
					owners = append(owners, car)
				}
			}
			if len(owners) != 1 || owners[0] != int((x-6)/100) && owners[0] != int((x+6)/100) {
				t.Fatalf("%.0f,%.0f belongs to %v", x, y, owners)
			}
		}
	}
	for car, territory := range found[:3] {
		if len(territory.Rings) != 1 || !holds(territory, territory.LabelPoints[0]) {
			t.Errorf("car %d has %d rings, and its middle at %v", car, len(territory.Rings), territory.LabelPoints[0])
		}
	}
	if borders := found[0].Borders; borders[1] < 0.2 || borders[2] != 0 || found[3].Rings != nil {
		t.Errorf("the first car borders %v, and the idle one has %v", borders, found[3].Rings)
	}
}

func TestNoClaims(t *testing.T) {
	if found := Find(make([][]Claim, 2)); len(found) != 2 || found[0].Rings != nil {
		t.Errorf("got %v", found)
	}
}
