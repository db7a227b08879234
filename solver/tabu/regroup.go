package tabu

import (
	"context"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/start"
)

// shortfall returns by what share of the fleet's time a good cover would be too long.
func (s *search) shortfall() float64 {
	var cover, fleet graph.Seconds
	for e, edge := range s.g.Problem.Edges {
		if edge.Required && s.coverable(graph.Edge(e)) {
			cover += s.g.TypicalTime(graph.Edge(e))
		}
	}
	for _, v := range s.g.Problem.Vehicles {
		fleet += v.Limit
	}
	return s.tune.Start.UsualCover*float64(cover/max(fleet, s.g.MeanTime)) - 1
}

// noteOverrun decides, from the share by which a cover is too long, whether the fleet is to be regrouped.
func (s *search) noteOverrun(overrun float64) {
	p := s.g.Problem
	s.regroups = s.regroups || overrun > s.tune.Schedule.Regroup && !s.small() && p.Territory > 0 && len(p.Vehicles) > 1 && !s.opts.UntilCovered
}

// handicap counts as undriven when plans are ranked. A partial cover has one if it should keep to
// territories and does not.
func (s *search) handicap(p *plan) graph.Seconds {
	if !s.regroups || p.regrouped || s.covers(p) {
		return 0
	}
	return graph.Seconds(s.tune.Schedule.RegroupAllowance) * s.covered(p)
}

// regroup cuts territories from the edges that a partial cover drives, and covers each greedily.
// Territories of the whole network would send cars out to streets that they have no time for.
func (t *team) regroup(ctx context.Context, partial *plan) *plan {
	load, driven := make([]graph.Seconds, t.g.Edges()), make([]bool, t.g.Edges())
	for _, w := range partial.walks {
		for _, a := range w {
			load[a.Edge()], driven[a.Edge()] = t.g.TypicalTime(a.Edge()), true
		}
	}
	home := start.Territories(ctx, t.g, load, nil, t.rng, t.tune.Start)
	return &plan{walks: t.greedy.Cover(ctx, start.Assignment{Home: home, Only: driven}), home: home, regrouped: true}
}
