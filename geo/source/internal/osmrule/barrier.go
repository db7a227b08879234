package osmrule

import (
	"slices"

	"github.com/paulmach/osm"
)

// solid are the barriers that stop a car unless their tags let it through. Any other, such as a
// gate, a toll booth or a kerb, is taken to be passable unless its tags say otherwise.
var solid = []string{
	"bar", "barrier_board", "block", "bollard", "bus_trap", "chain", "cycle_barrier", "debris", "ditch", "fence",
	"full-height_turnstile", "guard_rail", "hedge", "horse_stile", "jersey_barrier", "kissing_gate", "log",
	"motorcycle_barrier", "planter", "rock", "rope", "stile", "sump_buster", "tank_trap", "turnstile", "tyres", "wall", "wicket_gate",
}

// StopsCar reports whether a node is a barrier that ordinary traffic cannot pass.
func StopsCar(tags osm.Tags) bool {
	barrier := tags.Find("barrier")
	if barrier == "" || barrier == "no" {
		return false
	}
	if tags.Find("locked") == "yes" {
		return true
	}
	access := list(accessForCars(tags))
	switch {
	case slices.ContainsFunc(access, oneOf("yes", "permissive", "designated", "destination", "customers")):
		return false
	case slices.ContainsFunc(access, oneOf("no", "private", "permit", "emergency", "psv", "bus", "agricultural", "forestry", "military")):
		return true
	}
	return slices.Contains(solid, barrier) && tags.Find("bollard") != "rising"
}

func accessForCars(tags osm.Tags) string {
	for _, mode := range vehicles {
		if access := tags.Find(mode); access != "" {
			return access
		}
	}
	return tags.Find("access")
}

func oneOf(values ...string) func(string) bool {
	return func(value string) bool { return slices.Contains(values, value) }
}
