package outline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
)

// Points on a small lattice put many on one line and on one circle.
func TestTriangulationAgainstBruteForce(t *testing.T) {
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 1))
		var points []orb.Point
		span := []int{2, 7, 100_000}[seed%3]
		for range 1 + rng.IntN(80) {
			if p := (orb.Point{float64(rng.IntN(span) - 3), float64(rng.IntN(span) - 3)}); !slices.Contains(points, p) {
				points = append(points, p)
			}
		}
		m := triangulate(points)
		for h := range int32(len(m.origin)) {
			a, b, c := m.at(h), m.at(next(h)), m.at(previous(h))
			if twin := m.twin[h]; side(a, b, c) <= 0 || twin >= 0 && (m.twin[twin] != h || m.at(twin) != b) {
				t.Fatalf("seed %d: the triangle %v %v %v is flat, turned over or badly joined", seed, a, b, c)
			}
			if slices.ContainsFunc(points, func(p orb.Point) bool { return inCircle(a, b, c, p) }) {
				t.Fatalf("seed %d: the circle through %v %v %v holds a point", seed, a, b, c)
			}
		}
	}
}

func TestEachStreetLiesInItsOwnShapeAlone(t *testing.T) {
	const groups, side = 4, 9
	flat := plane.At(orb.Point{151, -33})
	for seed := range uint64(25) {
		rng := rand.New(rand.NewPCG(seed, 2))
		block, warp, strays := 8+400*math.Pow(rng.Float64(), 2), 0.6*float64(seed%2), rng.Float64()
		var corners [side * side]orb.Point
		for i := range corners {
			corners[i] = flat.Globe(orb.Point{block * (float64(i%side) + warp*rng.Float64()), block * (float64(i/side) + warp*rng.Float64())})
		}
		var streets []street.Street
		var groupOf []int
		for i := range corners {
			for _, j := range []int{i + 1, i + side} {
				if j >= len(corners) || j == i+1 && j%side == 0 || rng.IntN(5) == 0 {
					continue
				}
				line, group := orb.LineString{corners[i], corners[j]}, i%side/3
				if rng.Float64() < strays {
					group = rng.IntN(groups) - 1 // the last group has no street
				}
				streets, groupOf = append(streets, street.Street{Line: line, Length: plane.Length(line)}), append(groupOf, group)
			}
		}
		shapes := Of(streets, groupOf, groups)
		for i, s := range streets {
			for group, shape := range shapes {
				if inside := planar.MultiPolygonContains(shape, s.PointAt(s.Length/2)); groupOf[i] != None && inside != (group == groupOf[i]) {
					t.Fatalf("seed %d: street %d of group %d is in shape %d: %t", seed, i, groupOf[i], group, inside)
				}
			}
		}
	}
}
