package study

import (
	"testing"

	"beatplan/geo/patrol"
	"beatplan/geo/street"
)

func TestTheSmallestFleetSaysWhatNoFleetReaches(t *testing.T) {
	for unreachable, want := range map[int]string{
		0:  "At 90 minutes, the smallest fleet found to cover every street is 3 cars.",
		26: "At 90 minutes, the smallest fleet found to cover every street is 3 cars, leaving out 26 blocks that no car can reach and return from.",
	} {
		city := &patrol.City{Network: &street.Network{Summary: street.Summary{LeftOut: map[street.Reason]int{street.Unreachable: unreachable}}}}
		if got := fleetResult(city, nil, outcome{cars: 3, minutes: 90, covered: 1}, splitTrial{}).Sentence; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
