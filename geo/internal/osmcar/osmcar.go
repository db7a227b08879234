// Package osmcar says what the tags of an OpenStreetMap way or barrier mean for a car. It follows the car
// profiles of OSRM and Valhalla.
package osmcar

import (
	"slices"
	"strings"

	"beatplan/geo/internal/words"
)

// Tags returns the value of a way's tag, or "".
type Tags func(key string) string

// Access says who may drive a way. A greater value is stricter.
type Access uint8

// The values of Access.
const (
	Open Access = iota
	// Private is for ways that a patrol car may use, but the public may not, or not at all hours.
	Private
	Closed
)

// Way is what a way's tags say, apart from its class and its oneway tags.
type Way struct {
	// Forward and Backward are relative to the way that it is drawn.
	Forward, Backward Access
	// Admitted is set where a tag for vehicles lets cars in, as it may onto a track or a pedestrian street.
	Admitted bool
	// PartTime is set where cars are kept out at some hours or seasons.
	PartTime bool
}

// modes are the keys that apply to a car. The most specific comes first, and overrules the rest.
var modes = []string{"motorcar", "motor_vehicle", "vehicle", "access"}

var (
	welcoming = words.SetOf("yes designated permissive public allowed motorcar motor_vehicle vehicle true 1")
	// Most of these name the only traffic that may pass.
	forbidding = words.SetOf(`no false 0 psv bus taxi share_taxi minibus tram emergency agricultural forestry foot bicycle
		motorcycle moped hgv goods horse construction closed`)
)

// accessOf reads an access value. Of several, such as "agricultural;delivery", the most generous counts.
func accessOf(value string) Access {
	best := Closed
	for part := range strings.SplitSeq(strings.ToLower(value), ";") {
		switch part = strings.TrimSpace(part); {
		case welcoming[part], part == "destination": // People live on those streets, so they need their patrol.
			return Open
		case !forbidding[part]:
			best = Private
		}
	}
	return best
}

// Read works out who may drive a way. General is the access that holds where no tag states one.
func Read(tags Tags, general Access) Way {
	if isBlocked(tags) || !carFits(tags) {
		return Way{Forward: Closed, Backward: Closed}
	}
	if tags("service") == "emergency_access" {
		general = Closed
	}
	way := Way{Forward: accessTowards(tags, ":forward", general), Backward: accessTowards(tags, ":backward", general)}
	way.Admitted = welcoming[firstOf(tags, modes[:3], "")]
	if min(way.Forward, way.Backward) == Closed && welcoming[tags("emergency")] {
		way.Forward, way.Backward = Private, Private
	}
	way.PartTime = slices.ContainsFunc(timedValues(firstOf(tags, modes, ":conditional")), func(value string) bool { return accessOf(value) == Closed })
	if way.PartTime || isForCarPools(tags) {
		way.Forward, way.Backward = max(way.Forward, Private), max(way.Backward, Private)
	}
	return way
}

func accessTowards(tags Tags, direction string, general Access) Access {
	for _, mode := range modes {
		if value := tags(mode + direction); value != "" {
			return accessOf(value)
		}
		if value := tags(mode); value != "" {
			return accessOf(value)
		}
	}
	return general
}

func firstOf(tags Tags, keys []string, suffix string) string {
	for _, key := range keys {
		if value := tags(key + suffix); value != "" {
			return value
		}
	}
	return ""
}

var minorWorks = words.SetOf("no minor widening")

func isBlocked(tags Tags) bool {
	works, plans := tags("construction"), tags("proposed")
	return works != "" && !minorWorks[works] || plans != "" && plans != "no" ||
		tags("impassable") == "yes" || tags("status") == "impassable" || tags("smoothness") == "impassable" ||
		tags("disused") == "yes" || tags("abandoned") == "yes"
}

func isForCarPools(tags Tags) bool {
	lanes := strings.Split(tags("hov:lanes"), "|")
	return tags("hov") == "designated" || !slices.ContainsFunc(lanes, func(lane string) bool { return lane != "designated" })
}

// OneWay returns the value that holds for a car at all hours in place of the plain oneway tag, or ""
// if that tag stands. A way that is one-way at some hours is so at all, since that is always legal.
func OneWay(tags Tags) string {
	keys := []string{"oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"}
	values := append(timedValues(firstOf(tags, keys, ":conditional")), firstOf(tags, keys, ""))
	forward := slices.ContainsFunc(values, func(value string) bool { return value == "yes" || value == "1" || value == "true" })
	backward := slices.Contains(values, "-1")
	switch {
	case forward && backward, slices.Contains(values, "reversible"):
		return "reversible"
	case len(values) > 1 && forward:
		return "yes"
	case len(values) > 1 && backward:
		return "-1"
	}
	return firstOf(tags, keys[:3], "")
}

// Governs reports whether a tag bears on whether and how a car may drive a way, or on what it is called.
func Governs(key string) bool {
	head, _, _ := strings.Cut(key, ":")
	return plainKeys[key] || keyFamilies[head]
}

var (
	plainKeys = words.SetOf(`highway name ref alt_name old_name official_name short_name junction emergency service area bridge
		tunnel layer barrier construction proposed surface smoothness tracktype motorroad destination impassable status
		disused abandoned width est_width maxlength maxweight`)
	keyFamilies = words.SetOf("access vehicle motor_vehicle motorcar oneway maxspeed maxwidth maxheight hov")
)
