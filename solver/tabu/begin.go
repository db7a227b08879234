package tabu

import (
	"context"
	"fmt"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/dice"
	"beatplan/solver/tabu/internal/graph"
	"beatplan/solver/tabu/internal/start"
)

// begin finds a first valid plan, however soon the context ends.
func (s *search) begin(ctx context.Context) error {
	s.numbering = renumber(s.problem)
	p := s.numbering.problem
	s.g = graph.New(p)
	s.usable = start.Usable(ctx, s.g)
	driver := start.NewDriver(s.g, s.usable)
	for i, v := range p.Vehicles {
		if _, ok := driver.Finish(nil, v, v.Limit); !ok {
			return &solver.FieldError{
				Field: fmt.Sprintf("vehicles[%d].end", i),
				Fault: fmt.Sprintf("node %d cannot be reached from node %d within %g s; raise the limit or pick another end", s.problem.Vehicles[i].End, s.problem.Vehicles[i].Start, v.Limit),
			}
		}
	}
	for e, edge := range p.Edges {
		if edge.Required && !s.coverable(graph.Edge(e)) {
			s.unavoidable++
		}
	}
	s.load, s.price = start.Workload(s.g, s.usable)
	if s.earns = s.price > 0; !s.earns {
		s.price = 1
	}
	together(2, func(job int) {
		if job == 0 {
			if s.earns && p.Decay == 1 && p.Cooldown == 0 {
				s.richest = s.g.RichestLoop(ctx, s.usable)
			}
			s.draft = s.newDraft(ctx, driver, s.dice)
			return
		}
		// Cutting a large city into territories takes a moment, so a plain greedy plan comes first.
		s.best = s.judge(&plan{walks: start.NewDriver(s.g, s.usable).Cover(ctx, start.Duties{})})
		s.announce(s.best, 0)
		bridges := s.g.Bridges()
		s.cooldowns, s.cycles = balance.NewCooldownModel(s.g, bridges), graph.FindCycles(ctx, s.g, bridges)
	})
	s.best.home = s.draft.home
	return nil
}

// newDraft cuts new territories, and covers each with no regard for the limits.
func (s *search) newDraft(ctx context.Context, driver *start.Driver, d *dice.Dice) *plan {
	duties := start.Duties{Loop: s.richest}
	if s.richest != nil && (!s.small() || d.Below(2) == 0) {
		// A car that is short of time gives up its laps, so the cover is reckoned generously.
		const coverMargin = 1.3
		var spare graph.Seconds
		for _, v := range s.g.Problem.Vehicles {
			spare += v.Limit
		}
		for _, load := range s.load {
			spare -= load * coverMargin
		}
		duties.Reserved = driver.Reserve(s.richest, spare)
	}
	duties.Home = start.Territories(ctx, s.g, s.load, duties.Reserved, d)
	return &plan{walks: driver.Cover(ctx, duties), home: duties.Home}
}
