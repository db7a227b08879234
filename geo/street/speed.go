package street

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/source"
	"beatplan/geo/unit"
)

const speedHeadings = `maxspeed speedlimit speedlimitmph speedlimitkmh speedlimi speedlim spdlimit spdlim splimit postedspeed
	postedspeedlimit postspeed postedspd speedmph speedkph speedkmh speed mph kph kmh vitesse velocidad`

// walkingPace is the speed that OSRM gives a living street, in km/h.
const walkingPace = 10

// speedPattern matches "25", "25 mph", "DE:zone30" and the first of "30;50".
var speedPattern = regexp.MustCompile(`^(?:[a-z]{2}:zone:?)?(\d+(?:[.,]\d+)?)\s*(mph|mi/h|km/?h|kph)?`)

// parseSpeed returns a limit, and its unit if the cell states one. Numbers that stand for
// "unknown", such as 0, 1 and 999, give 0.
func parseSpeed(cell string) (float64, unit.System) {
	cell = strings.ToLower(cell)
	if cell == "walk" || strings.HasSuffix(cell, ":living_street") {
		return walkingPace, unit.Kilometres
	}
	match := speedPattern.FindStringSubmatch(cell)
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

var (
	speedHint = regexp.MustCompile(`speed|spd|mph|kmh|kph|vmax|tempo|vitesse|vitmax|veloc|snelh|posted|^limit$`)
	// otherSpeeds are measured, modelled or advised, and are not the limit.
	otherSpeeds = regexp.MustCompile(`avg|aver|mean|moy|85|free|design|hump|bump|cat|class|count|advis|curve|conditional`)
)

// findSpeed takes a usual heading at its word. Under any other, the values must look like limits.
func (p *profile) findSpeed() int {
	isLimit := func(cell string) bool { limit, _ := parseSpeed(cell); return limit > 0 }
	for _, column := range p.candidates(speedHeadings) {
		if p.tally(column).count(isLimit) > 0 {
			return column
		}
	}
	for _, column := range p.codeColumns() {
		values := p.tally(column)
		round := values.count(func(cell string) bool { limit, _ := parseSpeed(cell); return limit > 0 && math.Mod(limit, 5) == 0 })
		withUnit := values.share(func(cell string) bool { _, system := parseSpeed(cell); return system != "" })
		if round > 0 && 10*round >= 9*values.count(isLimit) && (speedHint.MatchString(p.heading(column)) || withUnit > 0.5) &&
			!otherSpeeds.MatchString(p.heading(column)) && !strings.Contains(p.table.Columns[column], ":") {
			return column
		}
	}
	return absent
}

// findOppositeSpeed returns TO_SPD_LIM for FR_SPD_LIM, TF_SPEED for FT_SPEED, and the like.
func (p *profile) findOppositeSpeed(column int) int {
	for _, pair := range [][2]string{{"from", "to"}, {"fr", "to"}, {"ft", "tf"}, {"ab", "ba"}} {
		for i := 0; i < len(pair) && column != absent; i++ {
			if rest, ok := strings.CutPrefix(p.heading(column), pair[i]); ok && p.table.Column(pair[1-i]+rest) != absent {
				return p.table.Column(pair[1-i] + rest)
			}
		}
	}
	return absent
}

func (r *reader) readSpeeds() {
	r.speeds = map[string]unit.KMH{}
	usual := r.options.SpeedUnit
	r.oppositeSpeed = r.findOppositeSpeed(r.columns[FieldSpeed])
	cells := slices.Collect(maps.Keys(r.tally(r.columns[FieldSpeed])))
	for _, cell := range slices.AppendSeq(cells, maps.Keys(r.tally(r.oppositeSpeed))) {
		if limit, system := parseSpeed(cell); system == "" && limit > 0 && usual == "" {
			usual = r.usualSpeedUnit(r.columns[FieldSpeed])
		}
		r.speeds[cell] = speedOf(cell, usual)
	}
}

func speedOf(cell string, usual unit.System) unit.KMH {
	limit, system := parseSpeed(cell)
	if cmp.Or(system, usual) == unit.Miles {
		limit *= float64(unit.MetresPerMile) / 1000
	}
	return unit.KMH(limit)
}

// speedLimit returns a row's limit. Where the file has one for each direction, it is the lower.
func (r *reader) speedLimit(row source.Row) unit.KMH {
	limit := lowerLimit(r.speeds[r.cell(row, FieldSpeed)], r.speeds[row.Cell(r.oppositeSpeed)])
	if r.tags.highway == absent || r.options.Columns[FieldSpeed] != "" {
		return limit
	}
	for _, key := range []string{"maxspeed:forward", "maxspeed:backward"} {
		if cell := r.tags.value(row, key); cell != "" {
			limit = lowerLimit(limit, speedOf(cell, r.options.SpeedUnit))
		}
	}
	return limit
}

// lowerLimit takes 0 for no limit.
func lowerLimit(a, b unit.KMH) unit.KMH { return cmp.Or(min(a, b), a, b) }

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
