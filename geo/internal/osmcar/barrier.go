package osmcar

import (
	"slices"
	"strings"

	"beatplan/geo/internal/words"
)

var (
	// solid are the barriers that stop a car unless their tags let it through. Any other, such as a
	// gate, a toll booth or a kerb, is taken to be passable unless its tags say otherwise.
	solid = words.SetOf(`bar barrier_board block bollard bus_trap cable_barrier chain city_wall cycle_barrier debris ditch fence
		full-height_turnstile guard_rail hedge horse_stile jersey_barrier kissing_gate log motorcycle_barrier planter
		retaining_wall rock rope stile sump_buster tank_trap turnstile tyres wall wicket_gate`)
	// passing are the access values that restrict a way, but let any car through a barrier.
	passing        = words.SetOf("destination customers")
	statingNothing = words.SetOf("unknown discouraged")
)

// StopsAt reports whether a node is a barrier that ordinary traffic cannot pass. One that is shut at
// some hours stops a car at all, for the network serves every shift.
func StopsAt(tags Tags) bool {
	kinds := Listed(tags("barrier"))
	if len(kinds) == 0 || kinds[0] == "no" {
		return false
	}
	admits := func(value string) bool { return welcoming[value] || passing[value] }
	access := slices.DeleteFunc(Listed(firstOf(tags, modes, "")), func(value string) bool { return statingNothing[value] })
	// The hours of a toll booth are those at which it is staffed.
	hours := tags("opening_hours")
	shuts := hours != "" && hours != "24/7" && kinds[0] != "toll_booth"
	switch {
	case tags("locked") == "yes", slices.Contains(timedValues(tags("locked:conditional")), "yes"), shuts, !carFits(tags),
		slices.ContainsFunc(timedValues(firstOf(tags, modes, ":conditional")), func(value string) bool { return !admits(value) }):
		return true
	case len(access) > 0:
		return !slices.ContainsFunc(access, admits)
	}
	return slices.ContainsFunc(kinds, func(kind string) bool { return solid[kind] }) && tags("bollard") != "rising"
}

// Listed splits a value that holds several.
func Listed(value string) []string {
	return strings.FieldsFunc(strings.ToLower(value), func(r rune) bool { return r == ';' || r == ',' || r == ' ' })
}
