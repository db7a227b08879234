package tabu

import (
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

// aim is what a round strives for.
type aim int

const (
	// earn covers every edge that can be covered, and earns most.
	earn aim = iota
	// cover only tries to fit a complete cover into the limits.
	cover
	// partialCover leaves least undriven, where no complete cover fits.
	partialCover
	// polish starts from the best plan, keeps what that covers, and earns most.
	polish
)

// termsFor returns what each edge is worth to a round.
func (s *search) termsFor(aim aim, from *plan) []objective.Terms {
	p := s.g.Problem
	driven := make([]bool, len(p.Edges))
	for car, w := range from.walks {
		for _, a := range w {
			driven[a.Edge()] = driven[a.Edge()] || p.Vehicles[car].Covers(p.Edges[a.Edge()])
		}
	}
	terms := make([]objective.Terms, len(p.Edges))
	for e, edge := range p.Edges {
		t := objective.Terms{Time: edge.Time, Benefit: float64(edge.Benefit), Zone: edge.Zone, Home: objective.NoHome}
		// A fleet that cannot cover its territories should not drive out to them.
		if from.regrouped || aim != partialCover && (aim != polish || s.covers(from)) {
			t.Home = from.home[e]
		}
		if t.Required = edge.Required && s.coverable(graph.Edge(e)) && (aim != polish || driven[e]); t.Required {
			t.Undriven, t.Penalty = edge.UndrivenCost(), s.usualPenalty(edge.Time)
			if aim == partialCover {
				t.Penalty = float32(t.Undriven + s.g.MeanTime/1000)
			}
		}
		terms[e] = t
	}
	return terms
}
