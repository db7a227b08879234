package osmcar

import (
	"regexp"
	"strconv"
	"strings"
)

// carSize is that of OSRM's car, in metres and tonnes, under each key that can keep it out.
var carSize = []struct {
	keys []string
	size float64
}{
	{[]string{"maxwidth:physical", "maxwidth", "width", "est_width"}, 1.9},
	{[]string{"maxheight:physical", "maxheight"}, 2},
	{[]string{"maxlength"}, 4.8},
	{[]string{"maxweight"}, 2},
}

func carFits(tags Tags) bool {
	for _, car := range carSize {
		if room := measure(firstOf(tags, car.keys, "")); room > 0 && room < car.size {
			return false
		}
	}
	return true
}

var (
	measurePattern = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) *([a-z']*)(?: *(\d+) *(?:"|''|in)?)?$`)
	// units are in metres or tonnes. The short ton is "st".
	units = map[string]float64{"": 1, "m": 1, "cm": 0.01, "ft": 0.3048, "feet": 0.3048, "'": 0.3048, "in": 0.0254,
		"t": 1, "st": 0.907, "kg": 0.001, "lb": 0.000454, "lbs": 0.000454}
)

// measure reads a size such as "2.5", "250 cm" or 6'6", and returns 0 for anything else.
func measure(value string) float64 {
	if value == "" {
		return 0
	}
	match := measurePattern.FindStringSubmatch(strings.ToLower(value))
	if match == nil {
		return 0
	}
	number, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	inches, _ := strconv.ParseFloat(match[3], 64)
	return number*units[match[2]] + inches*units["in"]
}

// conditionPattern matches each "value @ condition". A condition in brackets may hold semicolons.
var conditionPattern = regexp.MustCompile(`([^\s;@]+)\s*@\s*(\([^)]*\)|[^;]*)`)

// timedValues returns the values of a conditional tag, but for those that concern large vehicles only.
func timedValues(tag string) []string {
	var values []string
	for _, match := range conditionPattern.FindAllStringSubmatch(tag, -1) {
		if !strings.Contains(match[2], ">") {
			values = append(values, match[1])
		}
	}
	return values
}
