package forecast

import (
	"context"

	"beatplan/geo/street"
)

// How far reports are spread along the network, in metres.
const (
	nearRadius = 200
	farRadius  = 1000
)

// room is how much of what is spread a street takes.
func room(s *street.Street) float64 {
	if !s.TakesCrime() {
		return 0
	}
	return float64(s.Length)
}

// byStage is a street's reports at each stage.
type byStage [stages]float64

// spread shares each street's reports among the streets round it, as the sources near and far.
func spread(ctx context.Context, network *street.Network, rooms []float64, reports []byStage, into *[stages]sources) error {
	w := newWalker(network)
	var shares []float64
	from := func(id int, amount byStage, to source, radius float64) {
		if amount[all] == 0 {
			return
		}
		found := w.around(street.ID(id), radius)
		shares = shares[:0]
		for _, n := range found {
			left := 1 - n.distance/radius
			shares = append(shares, left*left*rooms[n.street])
		}
		normalise(shares)
		for s := range stages {
			for i, n := range found {
				into[s][to][n.street] += amount[s] * shares[i]
			}
		}
	}
	gathered := make([]bool, len(reports))
	for id := range reports {
		if err := ctx.Err(); err != nil {
			return err
		}
		from(id, reports[id], near, nearRadius)
		if gathered[id] || rooms[id] == 0 {
			continue
		}
		// Seen from afar, near streets are in one place, and one long walk serves them all.
		var together byStage
		for _, n := range w.around(street.ID(id), nearRadius) {
			for s := range stages {
				if !gathered[n.street] {
					together[s] += reports[n.street][s]
				}
			}
			gathered[n.street] = true
		}
		from(id, together, far, farRadius)
	}
	return nil
}
