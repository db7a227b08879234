// Package walk is the tabu search over explicit walks. Each iteration picks a place on a route,
// lists the moves there, and makes the best that is not tabu, even at a loss within the leeway.
package walk

import (
	"context"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/dice"
	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

// Search improves the routes of some of the cars, on one thread.
type Search struct {
	// KeepPasses allows only the moves that change when, which way or by whom passes are driven.
	KeepPasses bool

	g      *graph.Graph
	cycles *graph.Cycles
	ledger *goal.Ledger
	dice   *dice.Dice
	// cooldown is shortened by the evaluator's slack, so it is negative where there is none.
	cooldown graph.Seconds
	turnCost float64

	cars    []graph.Car
	tariffs []goal.Tariff
	routes  []route
	index   standIndex
	turns   int
	missing []graph.Edge

	// car is the one being worked on, for stay more iterations.
	car    graph.Car
	stay   int
	list   candidates
	memory memory

	paths    graph.Walk
	drafts   [2]draft
	recent   recentPasses
	frontier *graph.Frontier
	onPath   pathMarks
}

// New returns a search that books its moves in the ledger.
func New(g *graph.Graph, cycles *graph.Cycles, ledger *goal.Ledger, d *dice.Dice) *Search {
	return &Search{
		g: g, cycles: cycles, ledger: ledger, dice: d, cooldown: g.Problem.Cooldown - solver.Slack,
		routes:   make([]route, len(g.Problem.Vehicles)),
		index:    standIndex{first: make([]standID, g.Nodes())},
		memory:   newMemory(g),
		recent:   recentPasses{passes: make([]recentPass, g.Edges())},
		frontier: graph.NewFrontier(g),
		onPath:   pathMarks{marks: make([]int64, g.Edges())},
	}
}

// Improve runs so many iterations on the tours of the cars, which must be walks, and writes them
// back. The ledger must be open. If watch is set, it is called after every move.
func (s *Search) Improve(ctx context.Context, cars []graph.Car, tours []goal.Tour, tariffs []goal.Tariff, iterations int, watch func()) {
	s.begin(cars, tours, tariffs)
	for i := 0; i < iterations && (i%1024 != 0 || ctx.Err() == nil); i++ {
		if s.iterate() && watch != nil {
			watch()
		}
	}
	for _, car := range cars {
		tours[car] = s.routes[car].appendTour(tours[car][:0])
	}
}

func (s *Search) begin(cars []graph.Car, tours []goal.Tour, tariffs []goal.Tariff) {
	s.cars, s.tariffs, s.turns, s.stay = cars, tariffs, 0, 0
	s.turnCost = s.ledger.Rates.Steering * float64(s.g.Problem.TurnCost)
	s.index.reset()
	steps := 0
	for _, car := range cars {
		s.load(car, tours[car])
		s.turns += s.turnsInside(&pieces{items: [3]piece{part(car, 0, len(tours[car]))}, count: 1})
		steps += len(tours[car])
	}
	s.memory.begin(steps)
	s.missing = s.missing[:0]
	for e := graph.Edge(0); len(s.missing) < s.ledger.Totals.Uncovered; e++ {
		if s.ledger.Missing(e) {
			s.missing = append(s.missing, e)
		}
	}
}

// Walk returns the car's route as it stands during Improve. It changes with the next move.
func (s *Search) Walk(car graph.Car) graph.Walk { return s.routes[car].arcs }

// Used returns the time of the car's route as it stands during Improve.
func (s *Search) Used(car graph.Car) graph.Seconds { return s.routes[car].used() }

// Turns counts the turns of the routes as they stand during Improve, where turns have a cost.
func (s *Search) Turns() int { return s.turns }

// The share of iterations, in hundredths, that list each kind of move; the rest list exchanges.
const (
	flipShare    = 55
	rebuildShare = 8
	fetchShare   = 3
)

// iterate reports whether it made a move.
func (s *Search) iterate() bool {
	s.listMoves()
	for i := range s.list.all() {
		m := &s.list.moves[i]
		least := max(s.memory.leastGain(s, m), s.list.threshold)
		if m.estimate < least {
			continue
		}
		uncovered := s.ledger.Totals.Uncovered
		if gain := s.evaluate(m, least); gain >= least {
			if s.ledger.Totals.Uncovered > uncovered {
				s.noteMissing(&m.edits[0])
			}
			s.memory.record(s, m, gain)
			s.apply(m)
			return true
		}
		s.ledger.Rollback()
	}
	return false
}

func (s *Search) listMoves() {
	const optimism = 0.5 // in typical edges
	s.memory.now++
	// Staying a while with a long route keeps its part of the city in the processor's cache.
	if s.stay--; s.stay < 0 {
		s.car = s.cars[s.dice.Below(len(s.cars))]
		s.stay = len(s.routes[s.car].arcs) / 8
	}
	car := s.car
	pos := s.dice.Below(len(s.routes[car].arcs) + 1)
	s.paths = s.paths[:0]
	s.list.reset(s.tariffs[car].Leeway, s.dice)
	s.list.optimism = optimism * s.tariffs[car].Price * float64(s.g.MeanTime) * s.dice.Exp()
	switch roll := s.dice.Below(100); {
	case s.KeepPasses:
		s.listExchanges(car, pos)
	case roll < flipShare:
		s.listFlips(car, s.ownPlace(car, pos))
	case roll < flipShare+rebuildShare:
		s.listRebuild(car, s.ownPlace(car, pos))
	case roll < flipShare+rebuildShare+fetchShare && len(s.missing) > 0:
		s.listFetch()
	default:
		s.listExchanges(car, pos)
	}
}

// ownPlace returns the position, or if its edge is ceded to another thread, most likely one that is not.
func (s *Search) ownPlace(car graph.Car, pos int) int {
	arcs := s.routes[car].arcs
	for try := 0; try < 6 && pos < len(arcs) && s.ledger.Ceded(arcs[pos].Edge()); try++ {
		pos = s.dice.Below(len(arcs))
	}
	return pos
}
