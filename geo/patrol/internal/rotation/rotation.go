// Package rotation spreads a problem that one day cannot cover over several days.
package rotation

import (
	"context"

	"beatplan/solver"
	"beatplan/solver/reach"
)

// HotTimeShare is the most of a day that driving the hot streets once may take.
const HotTimeShare = 0.1

const (
	// The hot streets are the hottest that hold this share of the crime, as far as HotTimeShare allows.
	hotCrimeShare = 0.25
	// hotUrgency puts a hot street before any amount of ordinary street that could take its place.
	hotUrgency = 1000
	// remoteUrgency sends cars to far streets first, since near ones get driven on the way.
	remoteUrgency = 3
	// A last day that covers under lightDay of what the others do on average may be saved, by trying
	// again with more urgency for the streets that were left until late.
	lightDay    = 0.4
	lateUrgency = 4
)

// City is a problem with its trips and the crime on each edge.
type City struct {
	Problem *solver.Problem
	Trips   *reach.Trips
	Crime   []float64
}

// Search plans one day, counted from 1, of the problem with these edges in place of its own.
type Search func(edges []solver.Edge, day int) (solver.Solution, error)

// Plan searches for up to so many days, until every street has been covered. Each day covers the hot
// streets, which it also returns, and as much as it can of what is left.
func Plan(ctx context.Context, city City, most int, search Search) (days []solver.Solution, hot []solver.EdgeID, err error) {
	best := newAttempt(city, search)
	if err := best.fill(ctx, most); err != nil {
		return nil, nil, err
	}
	for best.mayShorten() && ctx.Err() == nil {
		shorter := best.again()
		if err := shorter.fill(ctx, len(best.plans)-1); err != nil {
			return nil, nil, err
		}
		if len(shorter.left) > 0 || len(shorter.hot) < len(best.hot) {
			break
		}
		best = shorter
	}
	return best.plans, best.hot, nil
}

// Covered reports for each edge whether a vehicle that may cover it drives it.
func Covered(p *solver.Problem, day solver.Solution) []bool {
	covered := make([]bool, len(p.Edges))
	for v, route := range day.Routes {
		for _, step := range route.Steps {
			covered[step.Edge] = covered[step.Edge] || p.Vehicles[v].Covers(p.Edges[step.Edge])
		}
	}
	return covered
}
