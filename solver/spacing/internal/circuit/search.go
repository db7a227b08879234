// Package circuit rebuilds routes so that their passes are evenly spaced, from a few parts that are
// printed once. It anneals each car's parts and timetable; docs/spacing.md explains the method.
package circuit

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/sourcegraph/conc"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// Turns is how often the threads should meet in a search.
const Turns = 60

// Search improves valid routes a turn at a time. Each car keeps the required edges that it passed most.
type Search struct {
	n       *network
	terms   *terms
	traffic *traffic
	from    []solver.Route
	benefit float64
	cars    []*car
	// busy are the cars that are searched.
	busy    []*car
	workers []*worker
}

// Start is what a search begins with. All its routes are valid, and have no waits.
type Start struct {
	// Routes are improved. They may leave much of the shift unused.
	Routes []solver.Route
	// Rival is a plan of the whole shift, with its Score, which says how much benefit and wait to expect.
	Rival []solver.Route
	Score solver.Evaluation
	// Settled marks the vehicles whose routes are to be left alone.
	Settled []bool
}

// NewSearch takes a valid problem.
func NewSearch(p *solver.Problem, start Start, opts solver.Options) *Search {
	n, from := newNetwork(graph.New(p)), start.Routes
	s := &Search{n: n, terms: newTerms(n, start, opts.Unlike), traffic: newTraffic(n.Edges()), from: from, benefit: float64(start.Score.Benefit)}
	for v, given := range from {
		c := &car{id: graph.Car(v), limit: float64(p.Vehicles[v].Limit), trial: &trial{multiplier: 1}, rng: rand.New(rand.NewPCG(opts.Seed, uint64(v)))}
		if s.cars = append(s.cars, c); len(given.Steps) == 0 {
			continue
		}
		// The longer a car is out, the more its wait weighs against its printing.
		c.trials, c.perDirection = []*trial{c.trial}, printPrice*math.Sqrt(c.limit/(8*3600))
		walk := make(graph.Walk, len(given.Steps))
		for i, step := range given.Steps {
			walk[i] = step.Arc()
		}
		c.first, c.route = plainRoute(n, walk), plainRoute(n, walk)
		if len(walk) > 2 && !start.Settled[v] {
			s.busy = append(s.busy, c)
		}
	}
	for range min(opts.Threads, len(s.busy)) {
		s.workers = append(s.workers, newWorker(n, s.terms, s.traffic))
	}
	return s
}

// Size counts the edges that the cars which are searched look after.
func (s *Search) Size() (edges int) {
	for _, c := range s.busy {
		edges += s.size(c)
	}
	return edges
}

func (s *Search) size(c *car) int {
	return len(s.terms.bound[c.id]) + min(len(c.first.parts[0].arcs)/4, 200) + 1
}

// Turn shares so many moves among the cars, at a point of the search from 0 to 1.
func (s *Search) Turn(ctx context.Context, moves int, done float64) {
	s.traffic.record(s.n, s.terms, s.cars)
	if done > lastCut && done < handOverUntil {
		s.handOver()
	}
	s.keepBenefit(done)
	size := float64(s.Size())
	s.eachCar(func(w *worker, c *car) {
		if ctx.Err() == nil {
			w.improve(ctx, c, int(float64(moves)*float64(s.size(c))/size), done)
		}
	})
}

// handOver gives each edge that an open car keeps to another, if that has come to pass it more. Of two
// that pass it equally often, the one with more time to spare gets it.
func (s *Search) handOver() {
	p := s.n.Problem
	claims, most := make([]float64, len(p.Edges)), make([]float64, len(p.Edges))
	for _, c := range s.busy {
		if c.phase != open {
			continue
		}
		for _, part := range c.route.parts {
			for _, a := range part.arcs[part.own:] {
				claims[a.Edge()] += part.laps
			}
		}
		for _, part := range c.route.parts {
			for _, a := range part.arcs[part.own:] {
				e := a.Edge()
				terms, claim := &s.terms.edges[e], claims[e]+1/(2+c.multiplier)
				if claims[e] > 0 && claim > most[e] && p.Vehicles[c.id].Covers(p.Edges[e]) && (terms.keeper == noCar || s.cars[terms.keeper].phase == open) {
					terms.keeper, most[e] = c.id, claim
				}
				claims[e] = 0
			}
		}
	}
	s.terms.listBound()
}

// keepBenefit trades wait for benefit while the routes earn too little of what they did at first.
func (s *Search) keepBenefit(done float64) {
	const from, rise = 0.35, 1.08
	if done > from && s.traffic.benefit < s.benefit*(1-(1-keptBenefit)*max(s.n.Problem.Spacing, 0.5)) {
		s.terms.perBenefit *= rise
	}
}

func (s *Search) eachCar(work func(*worker, *car)) {
	var next atomic.Int64
	var group conc.WaitGroup
	for _, w := range s.workers {
		group.Go(func() {
			for i := next.Add(1); int(i) <= len(s.busy); i = next.Add(1) {
				work(w, s.busy[i-1])
			}
		})
	}
	group.Wait()
}

// Routes ends the search. It fails if that was cut short before each car had a valid route. A car whose
// first route is still the better keeps it.
func (s *Search) Routes() (routes []solver.Route, found bool) {
	for _, c := range s.busy {
		if c.valid == nil {
			return nil, false
		}
		c.route = c.valid
	}
	routes = slices.Clone(s.from)
	s.traffic.record(s.n, s.terms, s.cars)
	s.eachCar(func(w *worker, c *car) {
		w.take(c, c.first)
		first, covers := w.netCost(), w.feasible()
		if w.take(c, c.valid); !covers || w.netCost() < first {
			routes[c.id] = c.valid.written()
		}
	})
	return routes, true
}
