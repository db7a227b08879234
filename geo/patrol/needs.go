package patrol

import (
	"context"
	"math"
	"slices"

	"beatplan/geo/unit"
	"beatplan/solver"
	"beatplan/solver/reach"
)

const (
	// minutesMargin is added to the fewest minutes that passed, where the clock limits the search.
	minutesMargin = 0.02
	// usualDetour is about how much driving a second of required street takes; it is a first guess.
	usualDetour = 1.45
)

// FindNeeds returns the cars and the minutes that would cover every street, for a fleet that did not.
func FindNeeds(ctx context.Context, city *City, s Settings, progress func(Progress)) (*Needs, error) {
	t, err := newTask(city, s)
	if err != nil {
		return nil, err
	}
	return t.needs(ctx, progress)
}

func (t *task) needs(ctx context.Context, progress listener) (*Needs, error) {
	tries := &trials{task: t, progress: progress}
	var needs Needs
	var err error
	if needs.Minutes, err = t.neededMinutes(ctx, tries); err != nil {
		return nil, err
	}
	if needs.Cars, err = t.neededCars(ctx, tries); err != nil {
		return nil, err
	}
	return &needs, nil
}

func (t *task) neededMinutes(ctx context.Context, tries *trials) (*unit.Minutes, error) {
	fleet, vehicles := t.settings.Fleet, t.problem.Vehicles
	farthest := t.farthestTrip(vehicles, true)
	if farthest == reach.Never {
		return nil, nil
	}
	shortest, longest := vehicles[0], vehicles[0]
	for _, v := range vehicles {
		if v.Limit < shortest.Limit {
			shortest = v
		}
		if v.Limit > longest.Limit {
			longest = v
		}
	}
	minutes := func(limit solver.Seconds) int { return int(float64(limit)/60 + float64(fleet.Reserve) + 1e-9) }
	each := requiredTime(t.problem.Edges) / solver.Seconds(len(vehicles))
	tooFew := minutes(shortest.Limit)
	if floor := max(each, farthest); floor > longest.Limit {
		tooFew = minutes(floor - 1e-3)
	}
	guess := minutes(max(usualDetour*each, farthest) + shortest.Limit - drivingTime(shortest))
	found, ok, err := tries.smallest(ctx, span{tooFew, guess, maxMinutes}, func(n int) Fleet { return fleet.WithMinutes(unit.Minutes(n)) })
	if !ok {
		return nil, err
	}
	if t.settings.Search.options().Time > 0 {
		found = min(int(math.Round(float64(found)*(1+minutesMargin))), maxMinutes)
	}
	return new(unit.Minutes(found)), nil
}

func (t *task) neededCars(ctx context.Context, tries *trials) (*int, error) {
	fleet := t.settings.Fleet
	further := solver.Vehicle{Limit: fleet.limit(Car{Minutes: fleet.Minutes}), Stops: t.problem.Vehicles[0].Stops}
	if drivingTime(further) <= 0 {
		return nil, nil
	}
	possible := slices.Clone(t.problem.Vehicles)
	for _, node := range t.city.Network.Stations {
		further.Start, further.End = solver.NodeID(node), solver.NodeID(node)
		possible = append(possible, further)
	}
	if t.farthestTrip(possible, false) == reach.Never {
		return nil, nil
	}
	present := solver.Seconds(0)
	for _, v := range t.problem.Vehicles {
		present += drivingTime(v)
	}
	cars := func(driving solver.Seconds) int {
		return fleet.Count + int(min(math.Ceil(float64((driving-present)/drivingTime(further))-1e-6), maxCars))
	}
	required := requiredTime(t.problem.Edges)
	found, ok, err := tries.smallest(ctx, span{max(fleet.Count, cars(required)-1), cars(usualDetour * required), maxCars}, func(n int) Fleet {
		fleet.Count = n
		return fleet
	})
	if !ok {
		return nil, err
	}
	return &found, nil
}

// farthestTrip is the longest drive that covering one required street takes, or reach.Never if the
// vehicles cannot cover one at all.
func (t *task) farthestTrip(vehicles []solver.Vehicle, unlimited bool) solver.Seconds {
	farthest := solver.Seconds(0)
	for id, trip := range t.shortestTrips(vehicles, unlimited) {
		if t.problem.Edges[id].Required {
			farthest = max(farthest, trip)
		}
	}
	return farthest
}

// shortestTrips returns, for each street, the shortest route over it that any vehicle has time for.
func (t *task) shortestTrips(vehicles []solver.Vehicle, unlimited bool) []solver.Seconds {
	shortest := slices.Repeat([]solver.Seconds{reach.Never}, len(t.problem.Edges))
	for _, v := range vehicles {
		limit := drivingTime(v) + solver.Slack
		for id, trip := range t.trips.Through(v.Start, v.End) {
			if unlimited || trip <= limit {
				shortest[id] = min(shortest[id], trip)
			}
		}
	}
	return shortest
}
