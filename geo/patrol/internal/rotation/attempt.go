package rotation

import (
	"cmp"
	"context"
	"slices"

	"beatplan/geo/patrol/internal/workload"
	"beatplan/solver"
	"beatplan/solver/reach"
)

// attempt is one try at covering a city day by day.
type attempt struct {
	City
	search  Search
	hot     []solver.EdgeID
	urgency []float64
	// left are the required streets that no day has covered yet and that a car has time for.
	left  []solver.EdgeID
	plans []solver.Solution
	// fresh holds the streets that each day was first to cover.
	fresh [][]solver.EdgeID
}

func newAttempt(city City, search Search) *attempt {
	r := &attempt{City: city, search: search, urgency: make([]float64, len(city.Problem.Edges))}
	var dayTime, farthest solver.Seconds
	for _, v := range city.Problem.Vehicles {
		dayTime += workload.DrivingTime(v)
	}
	trips, crime := workload.ShortestTrips(city.Trips, len(city.Problem.Edges), city.Problem.Vehicles), 0.0
	for id, edge := range city.Problem.Edges {
		if edge.Required && trips[id] != reach.Never {
			r.left = append(r.left, solver.EdgeID(id))
			crime += city.Crime[id]
			farthest = max(farthest, trips[id])
		}
	}
	slices.SortStableFunc(r.left, func(a, b solver.EdgeID) int { return cmp.Compare(city.Crime[b], city.Crime[a]) })
	crimeLeft, timeLeft := hotCrimeShare*crime, HotTimeShare*dayTime
	for _, id := range r.left {
		r.urgency[id] = remoteUrgency * float64(trips[id]/farthest)
		if crimeLeft > 0 && timeLeft > 0 {
			r.hot = append(r.hot, id)
			crimeLeft -= city.Crime[id]
			timeLeft -= city.Problem.Edges[id].Time
		}
	}
	return r
}

func (r *attempt) mayShorten() bool {
	last := len(r.plans) - 1
	if last == 0 || len(r.left) > 0 {
		return false
	}
	return float64(len(r.fresh[last])) < lightDay*float64(len(slices.Concat(r.fresh[:last]...)))/float64(last)
}

// again returns a new attempt that goes sooner for what this one left until late.
func (r *attempt) again() *attempt {
	next := &attempt{City: r.City, search: r.search, hot: r.hot, urgency: slices.Clone(r.urgency), left: slices.Concat(r.fresh...)}
	for day, fresh := range r.fresh {
		lateness := float64(day) / float64(len(r.fresh)-1)
		for _, id := range fresh {
			next.urgency[id] += lateUrgency * lateness * lateness
		}
	}
	return next
}

// fill adds up to so many days. There is always one, however little it covers.
func (r *attempt) fill(ctx context.Context, days int) error {
	for len(r.plans) == 0 || len(r.left) > 0 && len(r.plans) < days && ctx.Err() == nil {
		plan, useful, err := r.nextDay(ctx)
		if err != nil {
			return err
		}
		switch hopeless := len(r.hot) == 0 || ctx.Err() != nil; {
		case useful, hopeless && len(r.plans) == 0:
			r.add(plan)
		case hopeless:
			return nil
		default:
			r.hot = r.hot[:len(r.hot)/2] // so many hot streets leave no time for others
		}
	}
	return nil
}

// nextDay plans a day, and reports whether it covers every hot street and something new. Where the
// rest crowds out a hot street, it asks for less and less of what that day did cover.
func (r *attempt) nextDay(ctx context.Context) (plan solver.Solution, useful bool, err error) {
	share := r.left
	for _, kept := range []float64{0.85, 0.7, 0.4, 0} {
		if plan, err = r.search(r.requiring(share), len(r.plans)+1); err != nil {
			return plan, false, err
		}
		covered := Covered(r.Problem, plan)
		share = slices.DeleteFunc(slices.Clone(r.left), func(id solver.EdgeID) bool { return !covered[id] })
		hotCovered := !slices.ContainsFunc(r.hot, func(id solver.EdgeID) bool { return !covered[id] })
		if hotCovered || ctx.Err() != nil {
			return plan, hotCovered && len(share) > 0, nil
		}
		slices.SortStableFunc(share, func(a, b solver.EdgeID) int { return cmp.Compare(r.urgency[a], r.urgency[b]) })
		if share = share[:int(kept*float64(len(share)))]; len(share) == 0 {
			break
		}
	}
	return plan, false, nil
}

// requiring returns the edges of a day that must cover these streets and the hot ones.
func (r *attempt) requiring(share []solver.EdgeID) []solver.Edge {
	edges := slices.Clone(r.Problem.Edges)
	for id := range edges {
		edges[id].Required, edges[id].Urgency = false, 0
	}
	for _, id := range share {
		edges[id].Required, edges[id].Urgency = true, r.urgency[id]
	}
	for _, id := range r.hot {
		edges[id].Required, edges[id].Urgency = true, hotUrgency
	}
	return edges
}

func (r *attempt) add(plan solver.Solution) {
	covered := Covered(r.Problem, plan)
	var fresh, left []solver.EdgeID
	for _, id := range r.left {
		if covered[id] {
			fresh = append(fresh, id)
		} else {
			left = append(left, id)
		}
	}
	r.plans, r.fresh, r.left = append(r.plans, plan), append(r.fresh, fresh), left
}
