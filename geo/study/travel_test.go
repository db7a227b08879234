package study

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"beatplan/geo/patrol"
	"beatplan/solver"
)

func TestOverrunAgreesWithSimulatedShifts(t *testing.T) {
	const variation, shifts = 0.15, 40_000
	rng := rand.New(rand.NewPCG(1, 2))
	factor := func(deviation float64) float64 {
		sigma := math.Sqrt(math.Log1p(deviation * deviation))
		return math.Exp(sigma*rng.NormFloat64() - sigma*sigma/2)
	}
	var passes []patrol.Pass
	for i := range 40 {
		passes = append(passes, patrol.Pass{Takes: solver.Seconds(10 + 3*i)})
	}
	passes[7].Stop = 600
	plan := &patrol.Plan{City: &patrol.City{}, Routes: []patrol.Route{{Passes: passes}}}
	route := durations(plan, patrol.Fleet{Count: 1, Minutes: 62}, variation)[0]

	var late float64
	for range shifts {
		traffic, seconds := factor(variation), 0.0
		for _, pass := range passes {
			seconds += float64(pass.Takes)*traffic*factor(passVariation*variation) + float64(pass.Stop)
		}
		if seconds > 62*60 {
			late++
		}
	}
	if got := route.overrun(); math.Abs(got-late/shifts) > 0.008 || math.Abs(route.exceeded(got)-62) > 1e-6 {
		t.Errorf("the route overruns on %g of shifts, and on %g of simulated ones", got, late/shifts)
	}
}

func TestTheReserveKeepsOverrunsToTheRisk(t *testing.T) {
	s, survey := town(t)
	s.Fleet.Minutes *= 1.5
	result := carryOut(t, TravelTimes, s, survey, Defaults())
	wantSaid(t, result, "a reserve of")
	shares := column(t, result, "overrun_share")
	if before, after := slices.Max(shares[:s.Fleet.Count]), slices.Max(shares[s.Fleet.Count:]); before < 0.3 || after > 0.05 || after < 0.03 {
		t.Errorf("the reserve takes overruns from %g to %g", before, after)
	}
	s.Fleet.Reserve = s.Fleet.Minutes / 4
	wantSaid(t, carryOut(t, TravelTimes, s, survey, Defaults()), "needs no further reserve")
}
