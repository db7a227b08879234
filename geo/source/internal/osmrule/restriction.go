// Package osmrule says what OpenStreetMap's turn restrictions mean for an ordinary car.
package osmrule

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"

	"beatplan/geo/internal/osmcar"
)

// vehicles are the modes of transport that take in a car, the most specific first.
var vehicles = []string{"motorcar", "motor_vehicle", "vehicle"}

// Restriction is one rule of a relation.
type Restriction struct {
	// Only says that the relation's turn is the only one allowed. Otherwise it is the one banned.
	Only bool
	// During and Except are conditions as the file words them. The rule holds during the one, or
	// always if that is empty, and is lifted during the other.
	During, Except string
}

// IsRestriction reports whether a relation is a turn restriction, for whatever traffic.
func IsRestriction(tags osm.Tags) bool {
	kind, _, _ := strings.Cut(tags.Find("type"), ":")
	return kind == "restriction"
}

// Restrictions returns the rules that a relation sets for a car. It is not understood if it has a
// value for cars that is neither a ban nor an order, or no value for anyone.
func Restrictions(tags osm.Tags) (rules []Restriction, understood bool) {
	_, mode, _ := strings.Cut(tags.Find("type"), ":")
	if mode != "" && !slices.Contains(vehicles, mode) || slices.ContainsFunc(osmcar.Listed(tags.Find("except")), isCar) {
		return nil, true
	}
	always, conditional := valuesForCars(tags)
	understood = slices.ContainsFunc(tags, func(tag osm.Tag) bool { return strings.HasPrefix(tag.Key, "restriction") })
	var lifted []string
	add := func(value, during string) {
		switch {
		case value == "none", strings.HasSuffix(value, "_on_red"):
		case strings.HasPrefix(value, "no_"), strings.HasPrefix(value, "only_"):
			rules = append(rules, Restriction{Only: strings.HasPrefix(value, "only_"), During: during, Except: strings.Join(lifted, "; ")})
		default:
			understood = false
		}
	}
	for _, clause := range clauses(conditional) {
		value, condition, _ := strings.Cut(clause, "@")
		value, condition = strings.TrimSpace(value), strings.Trim(condition, " ()")
		if value == "none" {
			lifted = append(lifted, condition)
		} else if !isForLargerVehicles(condition) {
			add(value, condition)
		}
	}
	for _, value := range osmcar.Listed(always) {
		add(value, olderHours(tags))
	}
	return rules, understood
}

func isCar(mode string) bool { return slices.Contains(vehicles, mode) }

// valuesForCars returns the most specific plain value, and the most specific conditional one that
// it does not overrule.
func valuesForCars(tags osm.Tags) (always, conditional string) {
	for _, mode := range vehicles {
		conditional = cmp.Or(conditional, tags.Find("restriction:"+mode+":conditional"))
		if always = tags.Find("restriction:" + mode); always != "" {
			return always, conditional
		}
	}
	return tags.Find("restriction"), cmp.Or(conditional, tags.Find("restriction:conditional"))
}

// clauses splits a conditional value at the semicolons that begin a new "value @ condition". Others
// belong to the hours, which mappers do not always bracket.
func clauses(conditional string) (all []string) {
	for part := range strings.SplitSeq(conditional, ";") {
		if len(all) > 0 && !strings.Contains(part, "@") {
			all[len(all)-1] += ";" + part
		} else if strings.TrimSpace(part) != "" {
			all = append(all, part)
		}
	}
	return all
}

var (
	sizeCondition = regexp.MustCompile(`\b(weight|length|width|height) *>=? *(\d+(?:\.\d+)?)`)
	// largestCar is in tonnes and metres.
	largestCar = map[string]float64{"weight": 3, "length": 5.5, "width": 2.1, "height": 2.1}
)

func isForLargerVehicles(condition string) bool {
	match := sizeCondition.FindStringSubmatch(condition)
	if match == nil || strings.Contains(condition, ";") {
		return false
	}
	limit, _ := strconv.ParseFloat(match[2], 64)
	return limit >= largestCar[match[1]]
}

// olderHours puts the tags that came before conditional values into the syntax of those. It leaves
// out the days or the hours if they are incomplete, so that the ban holds for longer.
func olderHours(tags osm.Tags) string {
	var days string
	if first, last := weekday(tags.Find("day_on")), weekday(tags.Find("day_off")); first != "" && last != "" {
		days = first + "-" + last
	}
	spans := osmcar.Listed(tags.Find("time"))
	if begins, ends := osmcar.Listed(tags.Find("hour_on")), osmcar.Listed(tags.Find("hour_off")); len(begins) > 0 && len(begins) == len(ends) {
		spans = nil
		for i := range begins {
			spans = append(spans, clock(begins[i])+"-"+clock(ends[i]))
		}
	}
	return strings.TrimSpace(days + " " + strings.Join(spans, ","))
}

// weekday returns the two letters of the one day that begins with the text, or else "".
func weekday(text string) (day string) {
	for _, name := range []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"} {
		if strings.HasPrefix(strings.ToLower(name), strings.ToLower(text)) {
			if day != "" {
				return ""
			}
			day = name[:2]
		}
	}
	return day
}

func clock(text string) string {
	if strings.Contains(text, ":") {
		return text
	}
	return text + ":00"
}
