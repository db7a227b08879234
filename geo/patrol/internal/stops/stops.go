// Package stops puts short timed stops at hot spots into finished routes.
package stops

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"beatplan/solver"
)

// A stop lasts from 10 to 16 whole minutes, which field studies found to work best.
const (
	shortest = 10
	longest  = 16
	usual    = (shortest + longest) / 2
)

// Time is what n stops take in all. They are shorter where they would fill over half the limit.
// It does not vary from day to day, so that each day has the same time to drive in.
func Time(n int, limit solver.Seconds) solver.Seconds {
	return solver.Seconds(60 * min(max(math.Floor(float64(limit)/120), float64(shortest*n)), float64(usual*n)))
}

// Place returns the routes with each vehicle's stops added. Heat ranks the edges, and no stop is made
// where it is 0. Each route must leave Time free.
func Place(p *solver.Problem, routes []solver.Route, heat []float64, seed uint64) []solver.Route {
	random := rand.New(rand.NewPCG(seed, 0))
	placed := make([]solver.Route, len(routes))
	taken := map[solver.EdgeID]bool{}
	for v, route := range routes {
		steps, vehicle := slices.Clone(route.Steps), p.Vehicles[v]
		waits := lengths(vehicle.Stops, Time(vehicle.Stops, vehicle.Limit), random)
		for i, at := range choose(candidates(p, vehicle, steps, heat, taken, random), vehicle.Stops) {
			steps[at.step].Wait = waits[i]
			taken[at.edge] = true
		}
		placed[v] = solver.Route{Steps: steps, Parts: route.Parts}
	}
	return placed
}

// lengths cuts the total into n irregular stops.
func lengths(n int, total solver.Seconds, random *rand.Rand) []solver.Seconds {
	waits := slices.Repeat([]solver.Seconds{60 * shortest}, n)
	for left := total - solver.Seconds(60*shortest*n); left > 0; {
		if i := random.IntN(n); waits[i] < 60*longest {
			waits[i] += 60
			left -= 60
		}
	}
	return waits
}

// pass is a place in a route where a stop could be made.
type pass struct {
	step int
	edge solver.EdgeID
	// when is the share of the route that is driven by then.
	when float64
	heat float64
}

// candidates lists a route's passes of hot edges, the best for a stop first.
func candidates(p *solver.Problem, vehicle solver.Vehicle, steps []solver.Step, heat []float64, taken map[solver.EdgeID]bool, random *rand.Rand) []pass {
	if vehicle.Stops == 0 {
		return nil
	}
	var passes []pass
	clock := 0.0
	for i, step := range steps {
		edge := p.Edges[step.Edge]
		clock += float64(edge.Time)
		if worth := heat[step.Edge]; worth > 0 {
			if !vehicle.Covers(edge) {
				worth /= 1000 // a car stops in its own beat if it can
			} else if taken[step.Edge] {
				worth /= 4 // and leaves a street to the car that already stops there
			}
			passes = append(passes, pass{i, step.Edge, clock, worth})
		}
	}
	for i := range passes {
		passes[i].when /= clock
	}
	random.Shuffle(len(passes), func(i, j int) { passes[i], passes[j] = passes[j], passes[i] })
	slices.SortStableFunc(passes, func(a, b pass) int { return cmp.Compare(b.heat, a.heat) })
	return passes
}

// choose takes up to n passes. It wants one in each nth of the route, well apart and on different
// edges, and gives these wishes up one by one where the route has too few hot passes.
func choose(passes []pass, n int) []pass {
	part := func(p pass) int { return min(int(p.when*float64(n)), n-1) }
	near := func(a, b pass) bool { return math.Abs(a.when-b.when) < 0.4/float64(n) }
	clashes := []func(a, b pass) bool{
		func(a, b pass) bool { return part(a) == part(b) || near(a, b) || a.edge == b.edge },
		func(a, b pass) bool { return near(a, b) || a.edge == b.edge },
		near,
		func(a, b pass) bool { return a.step == b.step },
	}
	var chosen []pass
	for _, clash := range clashes {
		for _, candidate := range passes {
			if len(chosen) < n && !slices.ContainsFunc(chosen, func(c pass) bool { return clash(c, candidate) }) {
				chosen = append(chosen, candidate)
			}
		}
	}
	return chosen
}
