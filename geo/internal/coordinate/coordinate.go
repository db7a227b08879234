// Package coordinate reads coordinates from the cells of a table.
package coordinate

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/source"
)

// longestText bounds the work spent on a cell that holds something else.
const longestText = 600

const (
	decimal = `\d+(?:[.,]\d+)?`
	// angle is degrees with a hemisphere or with minutes, such as 42°21'30"N or W 71.5.
	angle = `([NSEWO])?\s*(-?` + decimal + `)\s*(?:[°º:d ]\s*(?:(` + decimal + `)\s*(?:['′’:m ]\s*(?:(` +
		decimal + `)\s*(?:"|″|”|'')?)?)?)?)?\s*([NSEWO])?`
	signed = `([-+]?` + decimal + `)`
	dotted = `([-+]?\d+\.\d+)`
)

var (
	oneAngle    = regexp.MustCompile(`(?i)^` + angle + `$`)
	twoAngles   = regexp.MustCompile(`(?i)^([-\d][^NS]*[NS])[\s,;]*([-\d][^NS]*[EWO])$|^([NS][^NSEW]+?)[\s,;]*([EW][^NSEW]+)$`)
	wellKnown   = regexp.MustCompile(`(?i)POINT\s*Z?M?\s*\(\s*` + signed + `\s+` + signed + `[^)]*\)`)
	jsonArray   = regexp.MustCompile(`coordinates["']?\s*:\s*\[\s*` + dotted + `\s*,\s*` + dotted)
	namedLat    = regexp.MustCompile(`(?i)\blat(?:itude?)?["']?\s*[:=]\s*["']?` + dotted)
	namedLon    = regexp.MustCompile(`(?i)\b(?:lng|lon|long|longitude?)["']?\s*[:=]\s*["']?` + dotted)
	inBrackets  = regexp.MustCompile(`\(\s*` + dotted + `°?\s*[,; ]\s*` + dotted + `°?\s*\)`)
	dottedPair  = regexp.MustCompile(`^[(\[]?\s*` + dotted + `°?\s*[,;|/ ]\s*` + dotted + `°?\s*[)\]]?$`)
	generalPair = regexp.MustCompile(`^[(\[]?\s*` + signed + `(?:\s*[;|]\s*|\s*,\s+|\s+)` + signed + `\s*[)\]]?$`)
	wholePair   = regexp.MustCompile(`^(\d{5,8}),(\d{5,8})$`)
	grouped     = regexp.MustCompile(`^-?\d{1,3}([.,]\d{3})+$`)
)

// One reads a single coordinate: a number with a decimal point or comma, or an angle in degrees,
// minutes and seconds.
func One(text string) (float64, bool) {
	if text == "" || len(text) > longestText {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err == nil && math.Abs(value) <= 180 {
		return value, true
	}
	// Too large for degrees, so 890,100 is a whole number of feet or metres.
	if grouped.MatchString(text) && (!strings.Contains(text, ".") || strings.Count(text, ".") > 1 && !strings.Contains(text, ",")) {
		value, err = strconv.ParseFloat(strings.NewReplacer(",", "", ".", "").Replace(text), 64)
	}
	if err != nil {
		text = strings.ReplaceAll(text, "−", "-")
		if angle, ok := readAngle(text); ok {
			return angle, true
		}
		var ok bool
		if value, ok = source.ParseNumber(text); !ok {
			return 0, false
		}
	}
	// No system's coordinates come near this, and it also turns away NaN and infinities.
	return value, math.Abs(value) < 1e9
}

func readAngle(text string) (float64, bool) {
	m := oneAngle.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	degrees, minutes, seconds := math.Abs(number(m[2])), number(m[3]), number(m[4])
	value := degrees + minutes/60 + seconds/3600
	if m[2][0] == '-' || strings.ContainsAny(m[1]+m[5], "SWOswo") {
		value = -value
	}
	return value, math.Abs(value) <= 180 && minutes < 60 && seconds <= 60
}

// Pair reads two coordinates from one cell, which may hold an address too, and returns x and y.
// Where the text does not say which is which, degrees are taken as latitude first and projected
// numbers as easting first, as custom has it.
func Pair(text string) (orb.Point, bool) {
	if len(text) > longestText || !strings.ContainsAny(text, ".,;(°º") {
		return orb.Point{}, false
	}
	// Open-data portals put the address first, and the place on a line of its own.
	if m := dottedPair.FindStringSubmatch(text[strings.LastIndexByte(text, '\n')+1:]); m != nil {
		return byCustom(m)
	}
	for _, unnamed := range []*regexp.Regexp{generalPair, wholePair} {
		if m := unnamed.FindStringSubmatch(text); m != nil {
			return byCustom(m)
		}
	}
	for _, xFirst := range []*regexp.Regexp{wellKnown, jsonArray} {
		if m := xFirst.FindStringSubmatch(text); m != nil {
			return point(m[1], m[2])
		}
	}
	if m := inBrackets.FindStringSubmatch(text); m != nil {
		return byCustom(m)
	}
	if lat := namedLat.FindStringSubmatch(text); lat != nil {
		if lon := namedLon.FindStringSubmatch(text); lon != nil {
			return point(lon[1], lat[1])
		}
	}
	if m := twoAngles.FindStringSubmatch(text); m != nil {
		return point(m[2]+m[4], m[1]+m[3])
	}
	return orb.Point{}, false
}

// IsDegrees reports whether p could be longitude and latitude, in either order.
func IsDegrees(p orb.Point) bool { return math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 180 }

// IsStandIn reports whether p is what systems write for "no place": 0, 0 or -1, -1 and the like.
func IsStandIn(p orb.Point) bool {
	same := math.Abs(p[0]) == math.Abs(p[1]) && p[0] == math.Trunc(p[0])
	return same || math.Abs(p[1]) < 1e-6 || p[0] == 0 && !IsDegrees(p)
}

func byCustom(match []string) (orb.Point, bool) {
	p, ok := point(match[1], match[2])
	if IsDegrees(p) {
		p[0], p[1] = p[1], p[0]
	}
	return p, ok
}

func point(x, y string) (orb.Point, bool) {
	east, eastOK := One(x)
	north, northOK := One(y)
	return orb.Point{east, north}, eastOK && northOK
}

func number(text string) float64 {
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value
}
