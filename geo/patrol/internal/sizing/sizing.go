// Package sizing finds the cars, or the minutes, that would cover every required edge of a problem.
package sizing

import (
	"context"
	"math"
	"slices"

	"beatplan/geo/patrol/internal/workload"
	"beatplan/geo/unit"
	"beatplan/solver"
	"beatplan/solver/reach"
)

const (
	// minutesMargin is added to the fewest minutes that passed, unless planning again will repeat the very search.
	minutesMargin = 0.02
	// usualDetour is about how much driving a second of required street takes; it is a first guess.
	usualDetour = 1.45
)

// Sizer tries other fleets on one problem.
type Sizer struct {
	// Problem has the fleet that is too small, and Trips are its trips.
	Problem *solver.Problem
	Trips   *reach.Trips
	// Search is the analyst's own. Under a time limit, a figure is confirmed with each of the Seeds.
	Search solver.Options
	Seeds  []uint64
	// Progress is told the share that is done.
	Progress func(done float64)

	trials int
}

// Variation returns the problem to search with n cars, or n minutes. A *source.InputError means that
// such a fleet cannot be used.
type Variation func(n int) (*solver.Problem, error)

// Minutes returns the minutes, up to most, that suffice with the same cars, or nil. Each car's minutes
// are its limit and the reserve.
func (r *Sizer) Minutes(ctx context.Context, reserve unit.Minutes, most int, with Variation) (*unit.Minutes, error) {
	vehicles := r.Problem.Vehicles
	unlimited := slices.Clone(vehicles)
	shortest, longest := vehicles[0], vehicles[0]
	for i, v := range vehicles {
		unlimited[i].Limit, unlimited[i].Stops = reach.Never, 0
		if v.Limit < shortest.Limit {
			shortest = v
		}
		if v.Limit > longest.Limit {
			longest = v
		}
	}
	farthest := r.farthestTrip(unlimited)
	if farthest == reach.Never {
		return nil, nil
	}
	minutes := func(limit solver.Seconds) int { return int(float64(limit)/60 + float64(reserve) + 1e-9) }
	each := workload.RequiredTime(r.Problem.Edges) / solver.Seconds(len(vehicles))
	tooFew := minutes(shortest.Limit)
	if floor := max(each, farthest); floor > longest.Limit {
		tooFew = minutes(floor - 1e-3)
	}
	guess := minutes(max(r.usualDriving()/solver.Seconds(len(vehicles)), farthest) + shortest.Limit - workload.DrivingTime(shortest))
	margin := 0.0
	if r.Search.Time > 0 || r.Search.UntilSettled {
		margin = minutesMargin
	}
	found, ok, err := r.smallest(ctx, span{tooFew, guess, most}, margin, with)
	if !ok {
		return nil, err
	}
	return new(unit.Minutes(found)), nil
}

// Cars returns the cars, up to most, that suffice at the same minutes, or nil. Each further car has
// this limit, and starts from one of the stations.
func (r *Sizer) Cars(ctx context.Context, limit solver.Seconds, stations []solver.NodeID, most int, with Variation) (*int, error) {
	vehicles := r.Problem.Vehicles
	further := solver.Vehicle{Limit: limit, Stops: vehicles[0].Stops}
	each := workload.DrivingTime(further)
	if each <= 0 {
		return nil, nil
	}
	possible := slices.Clone(vehicles)
	for _, node := range stations {
		further.Start, further.End = node, node
		possible = append(possible, further)
	}
	if r.farthestTrip(possible) == reach.Never {
		return nil, nil
	}
	present := solver.Seconds(0)
	for _, v := range vehicles {
		present += workload.DrivingTime(v)
	}
	cars := func(driving solver.Seconds) int {
		return len(vehicles) + int(min(math.Ceil(float64((driving-present)/each)-1e-6), float64(most)))
	}
	required := workload.RequiredTime(r.Problem.Edges)
	found, ok, err := r.smallest(ctx, span{max(len(vehicles), cars(required)-1), cars(r.usualDriving()), most}, 0, with)
	if !ok {
		return nil, err
	}
	return &found, nil
}

// usualDriving guesses how long covering the required edges takes.
func (r *Sizer) usualDriving() solver.Seconds {
	total := usualDetour * workload.RequiredTime(r.Problem.Edges)
	for _, delay := range r.Problem.Delays {
		if edge := delay.From.Edge(); edge == delay.To.Edge() && r.Problem.Edges[edge].Required {
			total += delay.Time
		}
	}
	return total
}

// farthestTrip is the longest drive that covering one required edge takes, or reach.Never if the
// vehicles cannot cover one at all.
func (r *Sizer) farthestTrip(vehicles []solver.Vehicle) (farthest solver.Seconds) {
	for id, trip := range workload.ShortestTrips(r.Trips, len(r.Problem.Edges), vehicles) {
		if r.Problem.Edges[id].Required {
			farthest = max(farthest, trip)
		}
	}
	return farthest
}
