package tabu

import (
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

func (s *search) usualPenalty(time graph.Seconds) float32 { return float32(time + s.g.MeanTime) }

// adaptPenalties is the long-term memory of cover: the more often an edge is found uncovered, the more
// it costs to leave it so.
func (r *round) adaptPenalties(tally *objective.Tally) {
	const highest = 1e20
	for e := range r.terms {
		switch t := &r.terms[e]; {
		case !t.Required:
		case tally.Missing(graph.Edge(e)):
			t.Penalty = min(highest, t.Penalty*float32(r.tune.Lagrangian.PenaltyRise))
		default:
			t.Penalty = max(r.usualPenalty(t.Time), t.Penalty*float32(r.tune.Lagrangian.PenaltyFall))
		}
	}
}
