// Package walk improves explicit walks. Each iteration picks a place on a route, lists the moves
// there, and makes the first of the best few that passes the Metropolis rule and is not tabu.
package walk

import (
	"context"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/cycles"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/tuning"
)

// Search improves the routes of some of the cars, on one thread.
type Search struct {
	// KeepPasses allows only the moves that change when, which way or by whom passes are driven.
	KeepPasses bool

	*state
	turns     turnChecker
	evaluator evaluator
	editor    editor

	cycles *cycles.Catalogue
	rng    *random.Source
	tune   tuning.Walk
	// turnCost is what the steering of a turn costs, and delayCost what a typical delay costs the present car.
	turnCost, delayCost float64

	cars      []graph.Car
	timeCosts []objective.TimeCost
	missing   []graph.Edge
	// late lists the cars that began the epoch over their limits, and are charged for it.
	late []graph.Car

	// car is the one being worked on, for stay more iterations.
	car    graph.Car
	stay   int
	list   candidates
	memory memory

	frontier *graph.Frontier
	onPath   pathMarks
}

// state is the routes, as the parts of the search that list, check, evaluate and make moves share them.
type state struct {
	g     *graph.Graph
	tally *objective.Tally
	// cooldown is shortened by the evaluator's slack, so it is negative where there is none.
	cooldown graph.Seconds
	// steers is set where turns have a cost, and steering is the sum of that cost.
	steers   bool
	steering graph.Seconds

	routes []route
	index  visitIndex
	// paths holds the fresh steps of this iteration's moves.
	paths  graph.Walk
	recent recentPasses
}

// New returns a search that counts its moves in the tally.
func New(g *graph.Graph, catalogue *cycles.Catalogue, tally *objective.Tally, rng *random.Source, tune tuning.Walk) *Search {
	shared := &state{
		g: g, tally: tally, cooldown: g.Problem.Cooldown - solver.Slack, steers: g.Problem.TurnCost > 0 || len(g.Problem.Penalties) > 0,
		routes: make([]route, len(g.Problem.Vehicles)),
		index:  visitIndex{first: make([]visitID, g.Nodes())},
		recent: recentPasses{passes: make([]recentPass, g.Edges())},
	}
	s := &Search{
		state: shared, turns: turnChecker{state: shared}, evaluator: evaluator{shared}, editor: editor{state: shared},
		cycles: catalogue, rng: rng, tune: tune, memory: newMemory(g),
		frontier: graph.NewFrontier(g), onPath: pathMarks{marks: make([]int64, g.Edges())},
	}
	s.frontier.Steered = true
	return s
}

// Improve runs so many iterations on the tours of the cars, which must be walks, and writes them
// back. The tally must be open. If watch is set, it is called after every move.
func (s *Search) Improve(ctx context.Context, cars []graph.Car, tours []objective.Tour, timeCosts []objective.TimeCost, iterations int, watch func()) {
	s.begin(cars, tours, timeCosts)
	for i := 0; i < iterations && (i%1024 != 0 || ctx.Err() == nil); i++ {
		if s.iterate() && watch != nil {
			watch()
		}
	}
	for _, car := range cars {
		tours[car] = s.routes[car].tour(s.g, tours[car].Passes)
	}
}

func (s *Search) begin(cars []graph.Car, tours []objective.Tour, timeCosts []objective.TimeCost) {
	s.cars, s.timeCosts, s.steering, s.stay = cars, timeCosts, 0, 0
	s.turnCost = s.tally.Rates.Steering * float64(s.g.Problem.TurnCost)
	s.index.reset()
	steps := 0
	s.late = s.late[:0]
	for _, car := range cars {
		s.editor.load(car, tours[car])
		s.steering += tours[car].Steering
		steps += len(tours[car].Passes)
		if timeCosts[car].Overtime > 0 && !timeCosts[car].Allows(tours[car].Time) {
			s.late = append(s.late, car)
		}
	}
	s.memory.begin(steps, s.tune.Tenure)
	s.missing = s.missing[:0]
	for e := graph.Edge(0); len(s.missing) < s.tally.Totals.Uncovered; e++ {
		if s.tally.Missing(e) {
			s.missing = append(s.missing, e)
		}
	}
}

// Walk returns the car's route as it stands during Improve. It changes with the next move.
func (s *Search) Walk(car graph.Car) graph.Walk { return s.routes[car].arcs }

// Used returns the time of the car's route as it stands during Improve.
func (s *Search) Used(car graph.Car) graph.Seconds { return s.routes[car].used() }

// Steering returns the cost of the routes' turns as they stand during Improve.
func (s *Search) Steering() graph.Seconds { return s.steering }

// iterate reports whether it made a move.
func (s *Search) iterate() bool {
	s.listMoves()
	for i := range s.list.all() {
		m := &s.list.moves[i]
		least := max(s.memory.leastGain(s, m), s.list.threshold)
		if m.estimate < least {
			continue
		}
		uncovered := s.tally.Totals.Uncovered
		if gain := s.evaluator.evaluate(m, least); gain >= least && s.turns.obeysLongBans(m) {
			if s.tally.Totals.Uncovered > uncovered {
				s.noteMissing(&m.edits[0])
			}
			s.memory.record(s, m, gain)
			s.editor.apply(m)
			return true
		}
		s.tally.Rollback()
	}
	return false
}

func (s *Search) listMoves() {
	s.memory.now++
	// Staying a while with a long route keeps its part of the city in the processor's cache.
	if s.stay--; s.stay < 0 {
		s.car = s.cars[s.rng.IntN(len(s.cars))]
		if len(s.late) > 0 && s.rng.IntN(100) < s.tune.LateShare {
			if car := s.late[s.rng.IntN(len(s.late))]; !s.timeCosts[car].Allows(s.Used(car)) {
				s.car = car
			}
		}
		s.stay = len(s.routes[s.car].arcs) / 8
	}
	car := s.car
	pos := s.rng.IntN(len(s.routes[car].arcs) + 1)
	s.paths, s.delayCost = s.paths[:0], s.timeCosts[car].Multiplier*float64(s.g.MeanDelay)
	s.list.reset(s.timeCosts[car].Temperature, s.rng)
	s.list.optimism = s.tune.Optimism * s.timeCosts[car].Multiplier * float64(s.g.MeanTime) * s.rng.Exp()
	switch roll := s.rng.IntN(100); {
	case s.KeepPasses:
		s.listExchanges(car, pos)
	case roll < s.tune.FlipShare:
		s.listFlips(car, s.ownPlace(car, pos))
	case roll < s.tune.FlipShare+s.tune.RebuildShare:
		s.listRebuild(car, s.ownPlace(car, pos))
	case roll < s.tune.FlipShare+s.tune.RebuildShare+s.tune.InsertShare && len(s.missing) > 0:
		s.listInsertion()
	default:
		s.listExchanges(car, pos)
	}
}

// ownPlace returns the position, or if its edge is locked to another thread, most likely one that is not.
func (s *Search) ownPlace(car graph.Car, pos int) int {
	arcs := s.routes[car].arcs
	for try := 0; try < 6 && pos < len(arcs) && s.tally.Locked(arcs[pos].Edge()); try++ {
		pos = s.rng.IntN(len(arcs))
	}
	return pos
}
