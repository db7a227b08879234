// Package zone proposes the time zone of a place, from the nearest of a few hundred cities. Near a
// zone's border it may be wrong, so the user has the last word.
package zone

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

//go:embed cities.txt
var cities string

// Near names the zone of the nearest city, or returns "" if none is near.
func Near(p orb.Point) (name string) {
	nearest := unit.Metres(700_000)
	for line := range strings.Lines(cities) {
		zone, places, _ := strings.Cut(line, ": ")
		for place := range strings.FieldsSeq(places) {
			latText, lonText, _ := strings.Cut(place, ",")
			lat, _ := strconv.ParseFloat(latText, 64)
			lon, _ := strconv.ParseFloat(lonText, 64)
			if distance := plane.Distance(p, orb.Point{lon, lat}); distance < nearest {
				name, nearest = zone, distance
			}
		}
	}
	return name
}
