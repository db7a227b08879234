package tabu

import (
	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

func (s *search) usualFine(time graph.Seconds) float32 { return float32(time + s.g.MeanTime) }

// The factors by which a fine changes in one epoch.
const (
	fineRise = 1.1
	fineFall = 0.99
)

// reviewFines is the long-term memory of cover: the more often an edge is found uncovered, the more
// it costs to leave it so.
func (r *round) reviewFines(ledger *goal.Ledger) {
	const highest = 1e20
	for e := range r.terms {
		switch t := &r.terms[e]; {
		case !t.Required:
		case ledger.Missing(graph.Edge(e)):
			t.Fine = min(highest, t.Fine*fineRise)
		default:
			t.Fine = max(r.usualFine(t.Time), t.Fine*fineFall)
		}
	}
}
