package study

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
)

func TestATownWithoutBeatsIsCutIntoNinths(t *testing.T) {
	s, survey := town(t)
	result := carryOut(t, Fairness, s, survey, Defaults())
	for _, share := range column(t, result, "share_of_length") {
		if math.Abs(share-1.0/9) > 0.02 {
			t.Errorf("a ninth has %g of the length", share)
		}
	}
	for _, heading := range []string{"share_of_patrol", "share_of_crime"} {
		if total := sum(column(t, result, heading)); math.Abs(total-1) > 1e-3 {
			t.Errorf("%s adds up to %g", heading, total)
		}
	}
}

func TestABaseBenefitEvensPatrolOut(t *testing.T) {
	s, survey := town(t)
	s.Fleet.Minutes *= 1.5
	unevenness := func(base float64) (total float64) {
		s.Benefit.Base = base
		result := carryOut(t, Fairness, s, survey, Defaults())
		lengths := column(t, result, "share_of_length")
		for i, share := range column(t, result, "share_of_patrol") {
			total += math.Abs(share - lengths[i])
		}
		return total
	}
	if without, with := unevenness(0), unevenness(100); with >= without {
		t.Errorf("patrol differs from street length by %g without a base benefit, and by %g with one", without, with)
	}
}

func TestEveryMinuteOfThePlanFallsInABeatOrOutside(t *testing.T) {
	s, survey := town(t)
	s.Fleet.Stops = 1
	city, west := *survey.City, survey.City.Network.Bound()
	west.Max[0] = west.Center()[0]
	city.Beats = []patrol.Beat{{Name: "West", Shape: orb.MultiPolygon{west.ToPolygon()}}}
	plans, err := patrol.PlanDays(t.Context(), &city, s, patrol.PlanOptions{SkipNeeds: true, SkipBound: true})
	if err != nil {
		t.Fatal(err)
	}
	opts := Defaults()
	opts.Plan = plans[0]
	result := carryOut(t, Fairness, s, &patrol.Survey{City: &city}, opts)
	var want float64
	for _, route := range plans[0].Routes {
		want += float64(route.Time) / 60
	}
	in, out := column(t, result, "patrol_minutes", "West")[0], column(t, result, "patrol_minutes", "In no beat")[0]
	if in == 0 || out == 0 || math.Abs(in+out-want) > 0.11 {
		t.Errorf("%g minutes in the beat and %g outside, of %g", in, out, want)
	}
}

func TestTheSentenceNamesTheExtremesButNoSliver(t *testing.T) {
	result := fairnessResult("beat", []area{{"A", 10, 5, 600}, {"B", 39, 15, 399}, {"Sliver", 1, 0, 1}}, area{})
	const want = "For its street length, the most patrolled beat is B (78% of the time for 75% of the crime and 40% of the streets), " +
		"and the least is A (20% of the time for 25% of the crime and 60% of the streets)."
	if result.Sentence != want {
		t.Errorf("got %q", result.Sentence)
	}
}
