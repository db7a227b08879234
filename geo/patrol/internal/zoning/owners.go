package zoning

import (
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/boxtree"
	"beatplan/geo/internal/digraph"
	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
	"beatplan/solver"
)

const (
	// neighbourhood, in metres, is how far round a street it is asked whose ground that is.
	neighbourhood = 250
	// votes is how often that is asked. Each time the borders get smoother.
	votes = 3
	// strayShare is the least that a piece of a car's ground may be, beside its largest.
	strayShare = 0.1
)

// ground is the streets as they are being shared among cars.
type ground struct {
	streets []street.Street
	problem *solver.Problem
	// at lists the streets at each node.
	at     [][]int
	owners []int
}

// Owners gives each street to the car that covers most of its neighbourhood on some routes, so that
// a car does not own the way to its ground. It keeps to the problem's zones, and is None where no
// car's streets lead.
func Owners(network *street.Network, p *solver.Problem, routes []solver.Route) []int {
	g := ground{network.Streets, p, make([][]int, len(network.Nodes)), slices.Repeat([]int{None}, len(p.Edges))}
	for id := range g.streets {
		s := &g.streets[id]
		g.at[s.From], g.at[s.To] = append(g.at[s.From], id), append(g.at[s.To], id)
	}
	claims := make([][]int, len(p.Edges))
	for car, route := range routes {
		for _, step := range route.Steps {
			if id := int(step.Edge); g.mayOwn(car, id) && !slices.Contains(claims[id], car) {
				claims[id] = append(claims[id], car)
			}
		}
	}
	around := g.neighbours()
	for range votes {
		g.vote(claims, around)
		g.spread(g.mayOwn)
		for id, owner := range g.owners {
			if claims[id] = claims[id][:0]; owner != None {
				claims[id] = append(claims[id], owner)
			}
		}
	}
	g.releaseStrays()
	g.spread(g.mayOwn)
	g.spread(func(int, int) bool { return true })
	return g.owners
}

func (g ground) mayOwn(car, id int) bool { return g.problem.Vehicles[car].Covers(g.problem.Edges[id]) }

// neighbours returns what visits the streets round one, each with a weight that falls with distance.
func (g ground) neighbours() func(id int, visit func(other int, weight float64)) {
	flat, middles := plane.At(g.streets[0].Line[0]), make([]orb.Bound, len(g.streets))
	for id := range g.streets {
		middles[id] = flat.Flat(g.streets[id].PointAt(g.streets[id].Length / 2)).Bound()
	}
	tree := boxtree.New(middles)
	return func(id int, visit func(int, float64)) {
		tree.Search(middles[id].Pad(neighbourhood), func(other int) {
			if away := plane.Gap(middles[id].Min, middles[other].Min) / neighbourhood; away < 1 {
				visit(other, (1-away*away)*min(float64(g.streets[other].Length), neighbourhood))
			}
		})
	}
}

// vote gives each street to the car with the greatest claims round it.
func (g ground) vote(claims [][]int, around func(int, func(int, float64))) {
	tally := make([]float64, len(g.problem.Vehicles))
	for id := range g.owners {
		clear(tally)
		around(id, func(other int, weight float64) {
			for _, car := range claims[other] {
				if g.mayOwn(car, id) {
					tally[car] += weight / float64(len(claims[other]))
				}
			}
		})
		if most := slices.Max(tally); most > 0 {
			g.owners[id] = slices.Index(tally, most)
		}
	}
}

// spread gives each street without an owner that of the fewest junctions away.
func (g ground) spread(mayOwn func(car, id int) bool) {
	var queue []int
	for id, owner := range g.owners {
		if owner != None {
			queue = append(queue, id)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		s, owner := &g.streets[queue[0]], g.owners[queue[0]]
		for _, other := range slices.Concat(g.at[s.From], g.at[s.To]) {
			if g.owners[other] == None && mayOwn(owner, other) {
				g.owners[other], queue = owner, append(queue, other)
			}
		}
	}
}

// releaseStrays takes from each car the small pieces of its ground.
func (g ground) releaseStrays() {
	pieceOf, pieces := digraph.Components(len(g.owners), func(yield func(int32, int32) bool) {
		for _, meeting := range g.at {
			for _, a := range meeting {
				for _, b := range meeting {
					if g.owners[a] == g.owners[b] && !yield(int32(a), int32(b)) {
						return
					}
				}
			}
		}
	})
	length, largest := make([]float64, pieces), make([]float64, len(g.problem.Vehicles))
	for id, owner := range g.owners {
		if length[pieceOf[id]] += float64(g.streets[id].Length); owner != None {
			largest[owner] = max(largest[owner], length[pieceOf[id]])
		}
	}
	for id, owner := range g.owners {
		if owner != None && length[pieceOf[id]] < strayShare*largest[owner] {
			g.owners[id] = None
		}
	}
}
