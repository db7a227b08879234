package patrol

import (
	"fmt"
	"math"
	"slices"

	"beatplan/geo/internal/prose"
	"beatplan/geo/unit"
)

// Warnings lists what the analyst should know of the plan itself, beside its city's warnings.
func (p *Plan) Warnings() []string {
	var warnings []string
	if len(p.Missed) > 0 {
		warnings = append(warnings, p.missedInWords())
	}
	if p.Needs != nil {
		warnings = append(warnings, p.Needs.String())
	}
	return append(warnings, p.RouteWarnings()...)
}

// RouteWarnings are those of Warnings that are about the search or single cars, and not about coverage.
func (p *Plan) RouteWarnings() []string {
	var warnings, idle, fewStops []string
	for _, route := range p.Routes {
		if len(route.Passes) == 0 {
			idle = append(idle, route.Car)
		} else if route.Stops() < p.settings.Fleet.Stops {
			fewStops = append(fewStops, route.Car)
		}
	}
	if p.endedEarly() {
		warnings = append(warnings, "The search ended too early for a city of this size, and a longer one would do better. "+
			"Let it run to its end, with no limit on its time or iterations")
	} else if len(idle) > 0 {
		warnings = append(warnings, "Nothing is left to cover or gain within reach of "+some(idle)+", so there is no route to drive")
	}
	if len(fewStops) > 0 {
		warnings = append(warnings, fmt.Sprintf("There is too little crime for %s on the route of %s", unit.Count(p.settings.Fleet.Stops, "stop"), some(fewStops)))
	}
	if p.repeats {
		warnings = append(warnings, "These routes repeat an earlier plan's: the search found no new ones that cover the kept territories. Search for longer")
	}
	return warnings
}

// endedEarly overlooks a short search whose plan is proved to be good all the same.
func (p *Plan) endedEarly() bool {
	const narrowGap = 0.03
	gap, known := p.Gap()
	return p.Solution.EndedEarly && (len(p.Missed) > 0 || !known || gap > narrowGap)
}

func (p *Plan) missedInWords() string {
	var names []string
	for _, id := range p.Missed {
		if name := p.City.Network.Streets[id].Name; name != "" && len(names) <= listed && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	text := fmt.Sprintf("The plan is incomplete: it covers %s of the required length and misses %s", Percent(p.Covered), unit.Count(len(p.Missed), "block"))
	if len(names) > 0 {
		text += ", on " + some(names)
	}
	return text
}

// listed is how many names a warning gives.
const listed = 5

func some(names []string) string {
	if len(names) > listed {
		names = append(names[:listed:listed], "others")
	}
	return prose.List(names, "and")
}

// Percent words a share that is covered. It rounds down, so that only all of it is 100%.
func Percent(share float64) string { return fmt.Sprintf("%.10g%%", math.Floor(share*1000+1e-9)/10) }

// String words the needs as a sentence.
func (n Needs) String() string {
	switch {
	case n.Cars != nil && n.Minutes != nil:
		return fmt.Sprintf("Covering every street takes %s at these minutes, or %g minutes with these cars", unit.Count(*n.Cars, "car"), *n.Minutes)
	case n.Minutes != nil:
		return fmt.Sprintf("Covering every street takes %g minutes with these cars; at these minutes no number of cars would do", *n.Minutes)
	case n.Cars != nil:
		return fmt.Sprintf("Covering every street takes %s; with these cars no number of minutes would do", unit.Count(*n.Cars, "car"))
	default:
		return "Neither more cars nor more minutes alone would cover every street: start a car from a station near the missed ones"
	}
}
