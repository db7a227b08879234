package patrol

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"beatplan/geo/patrol/internal/reach"
	"beatplan/geo/source"
	"beatplan/geo/unit"
	"beatplan/solver"
	"beatplan/solver/tabu"
)

// A search does not repeat itself under a time limit, so a figure must leave a margin. A fleet
// suffices only if each of several seeds covers every street with a fraction of the analyst's search.
const (
	trialSeeds    = 3
	trialFraction = 4
	// minutesMargin is added to the fewest minutes that passed.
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
	trials := 0
	suffices := func(fleet Fleet) (bool, error) {
		// The number of trials is not known beforehand, so progress nears the end ever more slowly.
		progress.tell(Progress{Stage: FindingNeeds, Done: 1 - math.Pow(0.82, float64(trials))})
		trials++
		return t.suffices(ctx, fleet)
	}
	var needs Needs
	var err error
	if needs.Minutes, err = t.neededMinutes(suffices); err != nil {
		return nil, err
	}
	if needs.Cars, err = t.neededCars(suffices); err != nil {
		return nil, err
	}
	return &needs, nil
}

func (t *task) neededMinutes(suffices func(Fleet) (bool, error)) (*unit.Minutes, error) {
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
	found, ok, err := least(tooFew, guess, maxMinutes, func(n int) (bool, error) { return suffices(fleet.WithMinutes(unit.Minutes(n))) })
	if !ok {
		return nil, err
	}
	return new(unit.Minutes(min(math.Round(float64(found)*(1+minutesMargin)), maxMinutes))), nil
}

func (t *task) neededCars(suffices func(Fleet) (bool, error)) (*int, error) {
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
	found, ok, err := least(max(fleet.Count, cars(required)-1), cars(usualDetour*required), maxCars, func(n int) (bool, error) {
		fleet.Count = n
		return suffices(fleet)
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

// suffices reports whether short searches, with each of several seeds, cover every street.
func (t *task) suffices(ctx context.Context, fleet Fleet) (bool, error) {
	trial, err := t.withFleet(fleet)
	if _, unusable := errors.AsType[*source.InputError](err); unusable {
		return false, nil
	} else if err != nil {
		return false, err
	}
	problem, opts := trial.driving(), t.trialOptions()
	opts.UntilCovered = true
	for n := range trialSeeds {
		opts.Seed = variant(t.settings.Search.Seed, n)
		solution, err := tabu.Solve(ctx, problem, opts)
		if err != nil {
			return false, err
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if result, err := solver.Evaluate(problem, solution.Routes); err != nil || result.Uncovered > 0 {
			return false, err
		}
	}
	return true, nil
}

// trialOptions limits a search to a fraction of the analyst's, and to what the city's size calls for.
func (t *task) trialOptions() solver.Options {
	opts := t.settings.Search.options()
	enough := time.Second + time.Duration(len(t.problem.Edges))*200*time.Microsecond
	opts.Time = min((opts.Time+trialFraction-1)/trialFraction, enough)
	opts.Iterations = (opts.Iterations + trialFraction - 1) / trialFraction
	return opts
}

// least returns a number above tooFew that passes, and is within 2% of one that does not. It starts
// at the guess, and gives up if most fails.
func least(tooFew, guess, most int, passes func(int) (bool, error)) (enough int, found bool, err error) {
	growth := 0.15
	for n := min(max(guess, tooFew+1), most); n > tooFew; {
		ok, err := passes(n)
		if err != nil {
			return 0, false, err
		}
		if ok {
			enough, found = n, true
		} else {
			tooFew = n
		}
		switch {
		case !found:
			n, growth = min(n+max(int(float64(n)*growth), 1), most), 2*growth
		case enough-tooFew <= max(enough/50, 1):
			return enough, true, nil
		default:
			n = (tooFew + enough) / 2
		}
	}
	return 0, false, nil
}
