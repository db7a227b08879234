// Package pool recombines whole routes. Where routes are short and each earns the same whatever the
// others do, a plan is a set cover, and swapping a whole route gets further than mending a part.
package pool

import (
	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/tuning"
)

const (
	// mostRoutes bounds the pool of each kind of vehicle.
	mostRoutes = 20_000
	// mostKinds bounds memory, which grows with kinds × edges.
	mostKinds = 64
)

// Suits reports whether the problem's routes are short, several, and earn independently.
func Suits(g *graph.Graph, earns bool, tune tuning.Pool) bool {
	p := g.Problem
	kinds := map[solver.Vehicle]bool{}
	for _, v := range p.Vehicles {
		if kinds[v] = true; v.Limit > graph.Seconds(tune.LongestRoute)*g.MeanTime {
			return false
		}
	}
	return len(p.Vehicles) > 1 && len(kinds) <= mostKinds && (!earns || p.Decay == 1 && p.Cooldown == 0)
}

// route is a valid walk for one kind of vehicle.
type route struct {
	walk graph.Walk
	// covers lists its required edges, each once.
	covers    []graph.Edge
	tabuUntil int64
}

// kind is the pool of vehicles that are alike.
type kind struct {
	vehicle solver.Vehicle
	routes  []route
	values  []float64
	known   map[uint64]int32
	// covering lists, by edge, the routes that cover it.
	covering [][]int32
	toEnd    []graph.Seconds
}

// Search is a tabu search over choices of routes, on one thread. An uncovered edge costs a weight,
// which grows while it stays uncovered and fades while it does not.
type Search struct {
	tune     tuning.Pool
	g        *graph.Graph
	rng      *random.Source
	required []bool
	// timeCost makes the shorter of two routes that earn alike the better, and unit is the worth of a typical edge.
	timeCost, unit float64

	kindOf    []*kind
	chosen    []int32
	cover     []int32
	weight    []float64
	uncovered []graph.Edge
	scores    []float64
	now       int64

	best      []graph.Walk
	bestValue float64
	labels    labeller
}

// New returns a search with an empty pool. The multiplier is about what a second earns, or 0 if nothing does.
func New(g *graph.Graph, required []bool, multiplier float64, rng *random.Source, tune tuning.Pool) *Search {
	s := &Search{
		g: g, tune: tune, rng: rng, required: required, timeCost: multiplier * 1e-7, unit: multiplier * float64(g.MeanTime),
		cover: make([]int32, g.Edges()), weight: make([]float64, g.Edges()), labels: newLabeller(g),
	}
	if multiplier == 0 {
		s.timeCost, s.unit = 1, float64(g.MeanTime)
	}
	kinds := map[solver.Vehicle]*kind{}
	for _, v := range g.Problem.Vehicles {
		if kinds[v] == nil {
			kinds[v] = &kind{vehicle: v, known: map[uint64]int32{}, covering: make([][]int32, g.Edges()), toEnd: timesToEnd(g, v)}
		}
		s.kindOf = append(s.kindOf, kinds[v])
	}
	for e := range s.weight {
		s.weight[e] = s.unit
	}
	return s
}

// Offer adds a walk of the car to the pool, if it is within the limit.
func (s *Search) Offer(car graph.Car, w graph.Walk) {
	if k := s.kindOf[car]; s.g.Duration(w) <= k.vehicle.Limit+solver.Slack/2 && len(k.routes) < mostRoutes {
		s.add(k, w)
	}
}

// Restart makes a valid plan the present choice.
func (s *Search) Restart(walks []graph.Walk) {
	clear(s.cover)
	s.chosen = s.chosen[:0]
	for car, w := range walks {
		s.chosen = append(s.chosen, s.add(s.kindOf[car], w))
		s.count(graph.Car(car), 1)
	}
	s.findUncovered()
	s.noteBest()
}

// Best returns the best complete cover so far, or nil.
func (s *Search) Best() []graph.Walk { return s.best }

func (s *Search) add(k *kind, w graph.Walk) int32 {
	key := w.Fingerprint()
	if id, known := k.known[key]; known {
		return id
	}
	id := int32(len(k.routes))
	r, value := route{walk: append(graph.Walk(nil), w...)}, -s.timeCost*float64(s.g.Duration(w))
	for _, a := range w {
		e, edge := a.Edge(), s.g.Problem.Edges[a.Edge()]
		value += float64(edge.Benefit)
		if by := k.covering[e]; s.required[e] && k.vehicle.Covers(edge) && (len(by) == 0 || by[len(by)-1] != id) {
			r.covers, k.covering[e] = append(r.covers, e), append(by, id)
		}
	}
	k.known[key], k.routes, k.values = id, append(k.routes, r), append(k.values, value)
	return id
}

func (s *Search) count(car graph.Car, by int32) {
	for _, e := range s.kindOf[car].routes[s.chosen[car]].covers {
		s.cover[e] += by
	}
}

func (s *Search) findUncovered() {
	s.uncovered = s.uncovered[:0]
	for e, required := range s.required {
		if required && s.cover[e] == 0 {
			s.uncovered = append(s.uncovered, graph.Edge(e))
		}
	}
}

func (s *Search) value() (value float64) {
	for car, id := range s.chosen {
		value += s.kindOf[car].values[id]
	}
	return value
}

func (s *Search) noteBest() {
	if len(s.uncovered) > 0 || s.best != nil && s.value() <= s.bestValue {
		return
	}
	s.best, s.bestValue = make([]graph.Walk, len(s.chosen)), s.value()
	for car, id := range s.chosen {
		s.best[car] = s.kindOf[car].routes[id].walk
	}
}
