package study

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

const (
	// fleetSearches is about how many searches the study takes in all.
	fleetSearches = 26
	mostCars      = 1000
)

// The fleets that are tried, as multiples of the analyst's minutes and of the cars that the
// streets would take if none were driven twice.
var (
	minuteFactors = []float64{0.75, 1, 1.25}
	carFactors    = []float64{0.6, 1, 1.5, 2.2}
)

// outcome is how well a fleet of like cars does.
type outcome struct {
	// split is the number of cars at each station.
	split            []int
	cars             int
	minutes          unit.Minutes
	seed             uint64
	covered, benefit float64
}

func (o outcome) complete() bool { return o.covered == 1 }

// sweep is the outcomes for shifts of one length, by the number of cars.
type sweep map[int]outcome

func (s sweep) sorted() (outcomes []outcome) {
	for _, cars := range slices.Sorted(maps.Keys(s)) {
		outcomes = append(outcomes, s[cars])
	}
	return outcomes
}

func fleet(l *lab) (*Result, error) {
	own := l.settings.Fleet
	counts := []int{own.Count, min(own.Count+1+own.Count/4, mostCars)}
	for _, factor := range carFactors {
		counts = append(counts, min(max(int(math.Round(factor*float64(patrol.LeastCars(l.survey.City, l.settings)))), 1), mostCars))
	}
	slices.Sort(counts)
	var sweeps []sweep
	var present sweep
	for _, factor := range minuteFactors {
		minutes := own.Minutes
		if factor != 1 {
			minutes = unit.Minutes(math.Round(factor * float64(minutes)))
		}
		s, err := l.sweep(slices.Compact(slices.Clone(counts)), minutes)
		if _, unusable := errors.AsType[*source.InputError](err); unusable && factor != 1 {
			continue // the stops or the reserve leave no time to drive
		} else if err != nil {
			return nil, err
		}
		if sweeps = append(sweeps, s); factor == 1 {
			present = s
		}
	}
	smallest, err := l.smallestFleet(present)
	if err != nil {
		return nil, err
	}
	splits, err := l.compareSplits()
	if err != nil {
		return nil, err
	}
	return fleetResult(l.survey.City, sweeps, smallest, splits), nil
}

func (l *lab) sweep(counts []int, minutes unit.Minutes) (sweep, error) {
	s := sweep{}
	for _, cars := range counts {
		var err error
		if s[cars], err = l.tryFleet(l.dealt(cars), minutes, l.settings.Search.Seed); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// smallestFleet adds to a sweep until a fleet that covers every street stands next to one that does
// not, and returns it. Where more cars stop helping, it returns the largest that was tried.
func (l *lab) smallestFleet(s sweep) (outcome, error) {
	for {
		tried := s.sorted()
		first, last := slices.IndexFunc(tried, outcome.complete), tried[len(tried)-1]
		var cars int
		switch {
		case first < 0 && (last.cars == mostCars || len(tried) > 1 && last.cars >= len(last.split) && last.covered <= tried[len(tried)-2].covered):
			return last, nil
		case first < 0:
			cars = min(2*last.cars, mostCars)
		case first == 0:
			cars = tried[0].cars / 2
		default:
			cars = (tried[first-1].cars + tried[first].cars) / 2
		}
		if _, known := s[cars]; known || cars == 0 {
			return tried[first], nil
		}
		var err error
		if s[cars], err = l.tryFleet(l.dealt(cars), last.minutes, l.settings.Search.Seed); err != nil {
			return outcome{}, err
		}
	}
}

// dealt is the split of cars that are dealt to the stations in turn.
func (l *lab) dealt(cars int) []int { return l.splitOf(patrol.Fleet{Count: cars}) }

func (l *lab) splitOf(fleet patrol.Fleet) []int {
	split := make([]int, len(l.settings.Stations))
	for _, car := range fleet.Roster(len(split)) {
		split[car.Station-1]++
	}
	return split
}

func (l *lab) tryFleet(split []int, minutes unit.Minutes, seed uint64) (outcome, error) {
	s := l.settings
	s.Fleet.Cars, s.Search.Seed = nil, seed
	for station, cars := range split {
		s.Fleet.Cars = append(s.Fleet.Cars, slices.Repeat([]patrol.Car{{Station: station + 1}}, cars)...)
	}
	s.Fleet.Count, s.Fleet.Minutes = len(s.Fleet.Cars), minutes
	stage := fmt.Sprintf("Trying %s for %g minutes", unit.Count(s.Fleet.Count, "car"), minutes)
	if len(split) > 1 {
		stage += ", split " + splitName(split)
	}
	plan, err := l.plan(stage, l.survey.City, s)
	if err != nil {
		return outcome{}, err
	}
	return outcome{split, s.Fleet.Count, minutes, seed, plan.Covered, float64(plan.Solution.Benefit)}, nil
}
