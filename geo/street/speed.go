package street

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

const speedHeadings = `maxspeed speedlimit speedlimitmph speedlimitkmh speedlimi speedlim spdlimit spdlim splimit postedspeed
	postedspeedlimit postspeed postedspd speedmph speedkph speedkmh speed mph kph kmh vitesse velocidad`

// speedPattern matches "25", "25 mph" and the first of "30;50".
var speedPattern = regexp.MustCompile(`^(\d+(?:[.,]\d+)?)\s*(mph|mi/h|km/?h|kph)?`)

// parseSpeed returns a limit, and its unit if the cell states one. Numbers that stand for
// "unknown", such as 0, 1 and 999, give 0.
func parseSpeed(cell string) (float64, unit.System) {
	match := speedPattern.FindStringSubmatch(strings.ToLower(cell))
	if match == nil {
		return 0, ""
	}
	limit, _ := source.ParseNumber(match[1])
	if limit < 5 || limit > 150 {
		return 0, ""
	}
	return limit, speedUnitIn(match[2])
}

func speedUnitIn(text string) unit.System {
	switch text = source.Key(text); {
	case strings.Contains(text, "mph") || text == "mih":
		return unit.Miles
	case strings.Contains(text, "kmh") || strings.Contains(text, "kph"):
		return unit.Kilometres
	}
	return ""
}

func (r *reader) findSpeed() int {
	for _, column := range r.candidates(speedHeadings) {
		if r.tally(column).count(func(cell string) bool { limit, _ := parseSpeed(cell); return limit > 0 }) > 0 {
			return column
		}
	}
	return absent
}

func (r *reader) readSpeeds() {
	r.speeds = map[string]unit.KMH{}
	usual := r.options.SpeedUnit
	for cell := range r.tally(r.columns[FieldSpeed]) {
		limit, system := parseSpeed(cell)
		if system == "" && limit > 0 {
			if usual == "" {
				usual = r.usualSpeedUnit(r.columns[FieldSpeed])
			}
			system = usual
		}
		if system == unit.Miles {
			limit *= float64(unit.MetresPerMile) / 1000
		}
		r.speeds[cell] = unit.KMH(limit)
	}
}

// mileCountry covers Great Britain and the middle of the United States. Near the borders the
// numbers must decide.
var mileCountry = []orb.Bound{
	{Min: orb.Point{-125, 32.8}, Max: orb.Point{-66, 41.7}},
	{Min: orb.Point{-5.8, 50.5}, Max: orb.Point{1.5, 61}},
}

// usualSpeedUnit works out the unit of a column's bare numbers, and says so if it is a guess.
func (r *reader) usualSpeedUnit(column int) unit.System {
	if stated := speedUnitIn(r.table.Columns[column]); stated != "" {
		return stated
	}
	if r.heading(column) == "maxspeed" {
		return unit.Kilometres // OpenStreetMap's rule
	}
	// Metric limits are round tens, nearly all.
	inMiles := r.tally(column).share(func(cell string) bool { limit, _ := parseSpeed(cell); return math.Mod(limit, 10) == 5 }) > 0.1
	if places := r.table.Sample(); len(places) > 0 {
		for _, country := range mileCountry {
			inMiles = inMiles || country.Contains(places[0])
		}
	}
	system, word := unit.Kilometres, "km/h"
	if inMiles {
		system, word = unit.Miles, "mph"
	}
	r.remark(fmt.Sprintf("the speed limits in %s state no unit, and are read as %s. If that is wrong, set their unit", r.table.Columns[column], word))
	return system
}
