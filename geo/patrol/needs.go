package patrol

import (
	"context"

	"beatplan/geo/patrol/internal/sizing"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// FindNeeds returns the cars and the minutes that would cover every street, for a fleet that did not.
func FindNeeds(ctx context.Context, city *City, s Settings, progress func(Progress)) (*Needs, error) {
	t, err := newTask(city, s)
	if err != nil {
		return nil, err
	}
	return t.needs(ctx, progress)
}

func (t *task) needs(ctx context.Context, progress listener) (_ *Needs, err error) {
	fleet, search := t.settings.Fleet, t.settings.Search.options()
	sizer := sizing.Sizer{
		Problem: t.problem, Trips: t.trips, Search: search,
		Seeds:    []uint64{search.Seed, variant(search.Seed, 1), variant(search.Seed, 2)},
		Progress: func(done float64) { progress.tell(Progress{Stage: FindingNeeds, Done: done}) },
	}
	problemFor := func(fleet Fleet) (*solver.Problem, error) {
		trial, err := t.withFleet(fleet)
		if err != nil {
			return nil, err
		}
		return trial.driving(), nil
	}
	var needs Needs
	needs.Minutes, err = sizer.Minutes(ctx, fleet.Reserve, maxMinutes, func(n int) (*solver.Problem, error) {
		return problemFor(fleet.WithMinutes(unit.Minutes(n)))
	})
	if err != nil {
		return nil, err
	}
	var stations []solver.NodeID
	for _, node := range t.city.Network.Stations {
		stations = append(stations, solver.NodeID(node))
	}
	needs.Cars, err = sizer.Cars(ctx, fleet.limit(Car{Minutes: fleet.Minutes}), stations, maxCars, func(n int) (*solver.Problem, error) {
		fleet.Count = n
		return problemFor(fleet)
	})
	if err != nil {
		return nil, err
	}
	return &needs, nil
}
