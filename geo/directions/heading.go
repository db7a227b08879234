package directions

import (
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// lookAhead is how far a driver looks down a road to judge where it goes. The first few metres
// mislead, because files draw the two sides of a divided road converging on each junction.
const lookAhead unit.Metres = 30

// heading is the compass direction in which a way sets out.
func (g *Guide) heading(w way) float64 {
	return bearing(g.along(w, 0), g.along(w, min(lookAhead, g.street(w.street).Length/2)))
}

// doublesBack reports whether a way runs back beside the one that leads into it.
func (g *Guide) doublesBack(in, out way) bool {
	const (
		widestRoad unit.Metres = 45
		mostSplay  float64     = 25
	)
	beyondJunction := func(w way) (at orb.Point, heading float64) {
		far := min(lookAhead, 0.4*g.street(w.street).Length)
		return g.along(w, far), bearing(g.along(w, far), g.along(w, 1.5*far))
	}
	behind, back := beyondJunction(in.back())
	ahead, on := beyondJunction(out)
	return math.Abs(math.Remainder(on-back, 360)) < mostSplay && plane.Distance(behind, ahead) < widestRoad
}

func (g *Guide) along(w way, distance unit.Metres) orb.Point {
	s := g.street(w.street)
	if w.reverse {
		distance = s.Length - distance
	}
	return s.PointAt(distance)
}

func bearing(from, to orb.Point) float64 { return math.Atan2(plane.Offset(from, to)) * 180 / math.Pi }
