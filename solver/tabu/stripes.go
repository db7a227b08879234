package tabu

import (
	"beatplan/solver/internal/graph"
)

// stripes lie across the city, and rank the workers differently in each. Two workers that changed the
// passes of one edge at once would both count on the same gain.
type stripes struct {
	one, other       []float32
	perSecond, shift float32
	workers          uint32
}

func (t *team) layStripes() stripes {
	if len(t.workers) == 1 {
		return stripes{}
	}
	s := stripes{perSecond: float32(1 / (t.tune.Schedule.StripeWidth * float64(t.g.MeanTime))), workers: uint32(len(t.workers))}
	s.one, s.other = t.twoLandmarks()
	// The large part keeps stripe numbers positive.
	s.shift = 1<<12 + float32(t.rng.Float64())*float32(s.workers)
	return s
}

// favour reports whether one worker ranks before another at the node.
func (s stripes) favour(worker, over int, n graph.Node) bool {
	stripe := uint32(max(0, (s.one[n]-s.other[n])*s.perSecond+s.shift))
	return (stripe+uint32(worker))%s.workers < (stripe+uint32(over))%s.workers
}
