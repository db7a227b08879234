package tabu

import (
	"context"
	"fmt"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/cycles"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/start"
)

// prepare builds the graph, and finds what can be covered and about what a second will earn.
func (s *search) prepare(ctx context.Context) error {
	s.numbering = renumber(s.problem)
	p := s.numbering.problem
	s.g = graph.New(p)
	s.usable = start.FindUsable(ctx, s.g)
	s.greedy = start.NewGreedy(s.g, s.usable)
	for i, v := range p.Vehicles {
		if _, ok := s.greedy.Finish(nil, v, v.Limit); !ok {
			return &solver.FieldError{
				Field: fmt.Sprintf("vehicles[%d].end", i),
				Fault: fmt.Sprintf("node %d cannot be reached from node %d within %g s; raise the limit or pick another end", s.problem.Vehicles[i].End, s.problem.Vehicles[i].Start, v.Limit),
			}
		}
	}
	for e, edge := range p.Edges {
		if s.required += edge.UndrivenCost(); edge.Required && !s.coverable(graph.Edge(e)) {
			s.unavoidable++
		}
	}
	s.noteOverrun(s.shortfall())
	s.load, s.multiplier = start.Workload(s.g, s.usable, s.tune.Start)
	if s.earns = s.multiplier > 0; !s.earns {
		s.multiplier = 1
	}
	return nil
}

// begin finds a first valid plan, however soon the context ends.
func (s *search) begin(ctx context.Context) {
	p := s.g.Problem
	together(2, func(job int) {
		if job == 0 {
			if s.earns && p.Decay == 1 && p.Cooldown == 0 {
				s.richest, _ = s.g.RichestLoop(ctx, s.usable.States)
			}
			s.initial = s.newInitial(ctx, s.greedy, s.rng)
			return
		}
		// Cutting a large city into territories takes a moment, so a plain greedy plan comes first.
		s.best = s.evaluate(&plan{walks: start.NewGreedy(s.g, s.usable).Cover(ctx, start.Assignment{})})
		s.announce(s.best, 0)
		s.findCycles(ctx)
	})
	s.best.home = s.initial.home
}

func (s *search) findCycles(ctx context.Context) {
	if s.cycles == nil {
		bridges := cycles.Bridges(s.g)
		s.cooldowns, s.cycles = balance.NewCooldownModel(s.g, bridges), cycles.Find(ctx, s.g, bridges)
	}
}

// newInitial cuts new territories, and covers each with no regard for the limits.
func (s *search) newInitial(ctx context.Context, greedy *start.Greedy, rng *random.Source) *plan {
	assignment := start.Assignment{Loop: s.richest}
	if s.richest != nil && (!s.small() || rng.IntN(2) == 0) {
		// A car that is short of time gives up its laps, so the cover is reckoned generously.
		const coverMargin = 1.3
		var spare graph.Seconds
		for _, v := range s.g.Problem.Vehicles {
			spare += v.Limit
		}
		for _, load := range s.load {
			spare -= load * coverMargin
		}
		assignment.Reserved = greedy.Reserve(s.richest, spare)
	}
	assignment.Home = start.Territories(ctx, s.g, s.load, assignment.Reserved, rng, s.tune.Start)
	return &plan{walks: greedy.Cover(ctx, assignment), home: assignment.Home}
}
