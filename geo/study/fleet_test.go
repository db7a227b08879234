package study

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
)

func TestTheSmallestFleetStandsNextToOneThatFails(t *testing.T) {
	s, survey := town(t)
	s.Search.Iterations = 3000
	result := carryOut(t, Fleet, s, survey, Defaults())
	cars, minutes, covered := column(t, result, "cars", "size"), column(t, result, "minutes", "size"), column(t, result, "covered", "size")
	for i := range cars {
		if minutes[i] == float64(s.Fleet.Minutes) && covered[i] == 1 {
			if cars[i-1] != cars[i]-1 || int(cars[i]) < patrol.LeastCars(survey.City, s) {
				t.Errorf("%g cars cover the town, and the next fleet tried had %g", cars[i], cars[i-1])
			}
			wantSaid(t, result, "every street is "+unit.Count(int(cars[i]), "car"))
			if splits := column(t, result, "cars", "other split"); slices.Min(splits) != float64(s.Fleet.Count) || slices.Max(splits) != slices.Min(splits) {
				t.Errorf("the splits have %v cars", splits)
			}
			return
		}
	}
	t.Errorf("no fleet covers the town: %q", result.Table)
}

func TestShiftsTooShortForAnyFleet(t *testing.T) {
	s, survey := town(t)
	s.Search.Iterations, s.Fleet.Minutes = 200, 2
	wantSaid(t, carryOut(t, Fleet, s, survey, Defaults()), "At 2 minutes, even ")
}

func TestASplitMustBeatChance(t *testing.T) {
	city := &patrol.City{Stations: []patrol.Station{{Name: "Mill"}, {Name: "Quay"}}}
	at := func(first int, covered, benefit float64) outcome {
		return outcome{split: []int{first, 4 - first}, cars: 4, covered: covered, benefit: benefit}
	}
	const same, best = "; no split of your 4 cars that was tried beats the present 2+2 by more than chance", "; the best split found for your 4 cars is 3 at Mill and 1 at Quay, which %s"
	for _, test := range []struct {
		present []outcome
		other   outcome
		want    string
	}{
		{[]outcome{at(2, 1, 100), at(2, 1, 97)}, at(3, 1, 102), same},
		{[]outcome{at(2, 1, 100), at(2, 1, 99)}, at(3, 1, 102), fmt.Sprintf(best, "earns 2% more than now")},
		{[]outcome{at(2, 1, 100), at(2, 1, 99)}, at(3, 0.9, 200), same},
		{[]outcome{at(2, 0.9, 100), at(2, 0.89, 99)}, at(3, 0.95, 50), fmt.Sprintf(best, "covers 95% instead of 90%")},
	} {
		if got := (splitTrial{test.present, []outcome{test.other}}).verdict(city); got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func TestSplitsLeanTowardsTheWorkload(t *testing.T) {
	due := []float64{0.4, 3.3, 1.3}
	if got := nearestSplit(due, 5); !slices.Equal(got, []int{1, 3, 1}) {
		t.Errorf("the nearest split is %v", got)
	}
	if got, want := moves([]int{5, 0, 0}, due), [][]int{{4, 1, 0}, {4, 0, 1}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the moves are %v, want %v", got, want)
	}
}
