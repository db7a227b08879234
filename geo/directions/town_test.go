package directions_test

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/internal/plane"
	"beatplan/geo/patrol"
	"beatplan/geo/street"
	"beatplan/solver"
)

type seconds = solver.Seconds

// town builds a network from lines in metres east and north. Ends that are equal meet.
type town struct {
	street.Network
	nodes map[orb.Point]street.NodeID
}

func (t *town) add(s street.Street, xy ...float64) {
	flat := plane.At(orb.Point{8, 47})
	for i := 0; i < len(xy); i += 2 {
		s.Line = append(s.Line, flat.Globe(orb.Point{xy[i], xy[i+1]}))
	}
	s.From, s.To, s.Length = t.node(s.Line[0]), t.node(s.Line[len(s.Line)-1]), plane.Length(s.Line)
	t.Streets = append(t.Streets, s)
}

func (t *town) road(name string, xy ...float64) { t.add(street.Street{Name: name}, xy...) }

func (t *town) ring(xy ...float64) {
	for i := 0; i < len(xy); i += 2 {
		t.add(street.Street{Roundabout: true, OneWay: true}, xy[i], xy[i+1], xy[(i+2)%len(xy)], xy[(i+3)%len(xy)])
	}
}

func (t *town) node(at orb.Point) street.NodeID {
	if t.nodes == nil {
		t.nodes = map[orb.Point]street.NodeID{}
	}
	if _, ok := t.nodes[at]; !ok {
		t.nodes[at], t.Nodes = street.NodeID(len(t.Nodes)), append(t.Nodes, at)
	}
	return t.nodes[at]
}

func cityOf(network *street.Network) *patrol.City {
	return &patrol.City{Network: network, Crime: make([]crime.Tally, len(network.Streets))}
}

// awkwardTown is a warped grid with too few names, and every shape that confuses a driver.
func awkwardTown(random *rand.Rand) *street.Network {
	const side = 5
	var t town
	names := []string{"", "", "Elm St", "Oak St", "Ash Rd", "Rue Émile"}[:2+random.IntN(5)]
	pick := func() string { return names[random.IntN(len(names))] }
	block, warp := 25+150*random.Float64(), 0.8*random.Float64()
	near := func(p orb.Point, reach float64) orb.Point {
		return orb.Point{p[0] + reach*block*(random.Float64()-0.5), p[1] + reach*block*(random.Float64()-0.5)}
	}
	// A corner is one point, or the points of a roundabout.
	var corners [side][side][]orb.Point
	for i := range side * side {
		centre := near(orb.Point{float64(i%side) * block, float64(i/side) * block}, warp)
		corners[i%side][i/side] = []orb.Point{centre}
		if random.IntN(8) == 0 {
			var xy []float64
			var ring []orb.Point
			for k, n := 0.0, float64(3+random.IntN(3)); k < n; k++ {
				sin, cos := math.Sincos(2 * math.Pi * k / n)
				ring = append(ring, orb.Point{centre[0] + 9*cos, centre[1] + 9*sin})
				xy = append(xy, ring[len(ring)-1][:]...)
			}
			t.ring(xy...)
			corners[i%side][i/side] = ring
		}
	}
	link := func(name string, from, to []orb.Point, bulge float64) {
		if random.IntN(5) == 0 {
			name = pick()
		}
		a, b := from[random.IntN(len(from))], to[random.IntN(len(to))]
		if random.IntN(2) == 0 {
			a, b = b, a
		}
		p, q := near(plane.Between(a, b, 0.3), bulge), near(plane.Between(a, b, 0.7), bulge)
		class := []street.Class{street.Local, street.Local, street.Alley, street.Ramp}[random.IntN(4)]
		t.add(street.Street{Name: name, Class: class, OneWay: random.IntN(5) == 0}, a[0], a[1], p[0], p[1], q[0], q[1], b[0], b[1])
	}
	for i := range side {
		row, column := pick(), pick()
		for k := 1; k < side; k++ {
			link(row, corners[k-1][i], corners[k][i], 0.1)
			if random.IntN(4) > 0 {
				link(column, corners[i][k-1], corners[i][k], 0.1)
			}
			switch here := corners[k][i]; random.IntN(8) {
			case 0:
				link(row, corners[k-1][i], here, 1)
			case 1:
				link(pick(), here, here, 1)
			case 2:
				link(pick(), here, []orb.Point{near(here[0], 1)}, 0.1)
			case 3:
				link(pick(), here, corners[k-1][(i+1)%side], 0.2)
			}
		}
	}
	return &t.Network
}

// wanderer makes random lawful routes, which are harder to word than any that is planned.
type wanderer struct {
	network *street.Network
	exits   map[street.NodeID][]patrol.Pass
}

func newWanderer(network *street.Network) wanderer {
	w := wanderer{network, map[street.NodeID][]patrol.Pass{}}
	for i, s := range network.Streets {
		if w.exits[s.From] = append(w.exits[s.From], patrol.Pass{Street: street.ID(i)}); !s.OneWay {
			w.exits[s.To] = append(w.exits[s.To], patrol.Pass{Street: street.ID(i), Reverse: true})
		}
	}
	return w
}

func (w wanderer) route(random *rand.Rand, length int) []patrol.Pass {
	passes := []patrol.Pass{{Street: street.ID(random.IntN(len(w.network.Streets)))}}
	for range length {
		last := passes[len(passes)-1]
		s := w.network.Streets[last.Street]
		exits := w.exits[s.To]
		if last.Reverse {
			exits = w.exits[s.From]
		}
		if len(exits) == 0 {
			break
		}
		// Drawing again favours long legs over turning round, without ruling anything out.
		next := exits[random.IntN(len(exits))]
		for tries := 0; tries < 3 && (next.Street == last.Street || tries < 2 && w.network.Streets[next.Street].Name != s.Name); tries++ {
			next = exits[random.IntN(len(exits))]
		}
		if random.IntN(25) == 0 {
			next.Stop = 60 * seconds(10+random.IntN(7))
		}
		passes = append(passes, next)
	}
	return passes
}
