package render

import (
	"fmt"
	"math"
	"slices"

	"beatplan/geo/crime"
	"beatplan/solver"
)

const (
	shades   = 5
	unshaded = -1
	// hotShade is the first class that is shown under routes, where more would be mud.
	hotShade = 2
)

// A shading sorts streets into classes, which are drawn ever stronger and wider.
type shading struct {
	title string
	// labels name the classes. One that holds no street may have none.
	labels [shades]string
	class  []int8
}

// shadeForecast leaves plain the streets that together expect next to nothing, since nearly all expect a little.
func shadeForecast(tallies []crime.Tally) *shading {
	const negligible = 0.05
	expected, sorted := make([]crime.Tally, len(tallies)), make([]crime.Weight, len(tallies))
	var left, least crime.Weight
	for id, tally := range tallies {
		sorted[id], left = tally.Forecast, left+negligible*tally.Forecast
	}
	slices.Sort(sorted)
	for _, least = range sorted {
		if left -= least; left < 0 {
			break
		}
	}
	for id, tally := range tallies {
		if tally.Forecast >= least {
			expected[id].Weight = tally.Forecast
		}
	}
	s := shadeCrime(expected)
	if s != nil {
		s.title = "Forecast weight on a block"
	}
	return s
}

// shadeCrime cuts at round numbers near the heaviest half, quarter, tenth and fortieth of the
// streets with crime, since crime gathers on few streets. It returns nil where there is none.
func shadeCrime(tallies []crime.Tally) *shading {
	var weights []float64
	for _, tally := range tallies {
		if tally.Weight > 0 {
			weights = append(weights, float64(tally.Weight))
		}
	}
	if weights == nil {
		return nil
	}
	slices.Sort(weights)
	var cuts []float64
	for _, share := range [shades - 1]float64{0.5, 0.75, 0.9, 0.975} {
		cuts = append(cuts, roundDown(weights[int(share*float64(len(weights)))], 1, 1.5, 2, 3, 4, 5, 6, 8))
	}
	cuts = slices.DeleteFunc(slices.Compact(cuts), func(cut float64) bool { return cut <= weights[0] })
	// With few different weights, the classes are those from the middle of the ramp.
	first := (shades - len(cuts)) / 2
	s := &shading{title: "Weighted reports on a block", class: make([]int8, len(tallies))}
	s.labels[first] = "any"
	for i, cut := range cuts {
		if i == 0 {
			s.labels[first] = fmt.Sprintf("under %.6g", cut)
		} else {
			s.labels[first+i] = fmt.Sprintf("%.6g to %.6g", cuts[i-1], cut)
		}
		s.labels[first+i+1] = fmt.Sprintf("%.6g or more", cut)
	}
	for id, tally := range tallies {
		if s.class[id] = unshaded; tally.Weight > 0 {
			s.class[id] = int8(first + reached(cuts, float64(tally.Weight)))
		}
	}
	return s
}

func shadePasses(passes []int) *shading {
	s := &shading{title: "Times driven", labels: [shades]string{"1", "2", "3 or 4", "5 to 8", "9 or more"}}
	cuts := []float64{1, 2, 3, 5, 9}
	for _, count := range passes {
		s.class = append(s.class, int8(reached(cuts, float64(count))+unshaded))
	}
	return s
}

// shadeWaits draws the shortest waits strongest, as shadePasses does the most passes.
func shadeWaits(waits []solver.Seconds, passes []int) *shading {
	s := &shading{title: "Mean time since a car passed", labels: [shades]string{"2 hours or more", "1 to 2 hours", "30 to 60 min", "15 to 30 min", "under 15 min"}}
	cuts := []float64{15, 30, 60, 120}
	for id, wait := range waits {
		if s.class = append(s.class, unshaded); passes[id] > 0 {
			s.class[id] = int8(shades - 1 - reached(cuts, float64(wait/60)))
		}
	}
	return s
}

// reached counts the cuts that a value is not below.
func reached(cuts []float64, value float64) int {
	count, exactly := slices.BinarySearch(cuts, value)
	if exactly {
		count++
	}
	return count
}

// roundDown returns the largest of the steps, times a power of ten, that is no more than value.
func roundDown(value float64, steps ...float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(value)))
	return power * steps[max(reached(steps, value/power)-1, 0)]
}

// shadingLayer colours streets by crime, passes or wait.
type shadingLayer struct{ *scene }

// shading returns the layer that colours the streets, if there is one.
func (s shadingLayer) shading() (layer *shading, colours [shades]Colour, roads []shownRoad) {
	switch {
	case s.Layers.Has(Wait):
		layer, colours, roads = s.fleet().waits, s.passRamp, s.planned
	case s.Layers.Has(Passes):
		layer, colours, roads = s.fleet().passes, s.passRamp, s.planned
	case s.Layers.Has(Crime) && s.Layers.Has(Forecast) && s.forecast() != nil:
		layer, colours, roads = s.forecast(), s.crimeRamp, s.shown
	case s.Layers.Has(Crime):
		layer, colours, roads = s.crime(), s.crimeRamp, s.shown
	}
	if s.underRoutes() {
		for i := range colours {
			colours[i] = mix(colours[i], s.ground, 0.45)
		}
	}
	return layer, colours, roads
}

func (s shadingLayer) underRoutes() bool { return s.Layers.Has(Routes) || s.Section != nil }

func (s shadingLayer) firstShade() int {
	if s.underRoutes() {
		return hotShade
	}
	return 0
}

// withheld reports whether a street's crime is kept off paper: it must not point to a single
// report, and a car's map shows only that of its own streets.
func (s shadingLayer) withheld(road shownRoad) bool {
	if s.Style != Print || !s.Layers.Has(Crime) {
		return false
	}
	if s.Car != 0 && s.fleet().roads == s.roads() && !slices.Contains(s.fleet().cars[road.id], int32(s.Car-1)) {
		return true
	}
	return s.city.Crime[road.id].Reports < 2
}

// drawShading draws lines, or where routes will lie on top, paler bands that show on both sides.
func (s shadingLayer) drawShading() {
	layer, colours, roads := s.shading()
	if layer == nil {
		return
	}
	var lines [shades][][]Point
	for _, road := range roads {
		if int(road.id) < len(layer.class) && int(layer.class[road.id]) >= s.firstShade() && !s.withheld(road) {
			lines[layer.class[road.id]] = append(lines[layer.class[road.id]], road.onView)
		}
	}
	for class, colour := range colours {
		width := s.sized(routeWidth)*(0.9+0.22*float64(class)) + s.px(0.3*float64(class))
		if s.underRoutes() {
			width = 1.8*s.sized(routeWidth) + s.px(2.2*float64(class))*min(s.sized(routeWidth)/s.px(2), 1)
		}
		s.stroke(colour, width, lines[class]...)
	}
}
