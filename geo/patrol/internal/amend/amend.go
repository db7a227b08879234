// Package amend carries a plan's routes over to a network that has changed a little.
package amend

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/street"
	"beatplan/solver"
)

const (
	// A change is small if it touches at most fewStreets, or the share smallShare of all streets.
	fewStreets = 20
	smallShare = 0.02
	// A street's benefit has changed if it differs by more than this share.
	benefitTolerance = 0.1
)

// City is a problem and the streets that are its edges.
type City struct {
	Streets []street.Street
	Problem *solver.Problem
}

// course tells streets apart in networks that number them differently.
type course struct {
	first, second, last orb.Point
	points              int
}

func courseOf(s street.Street) course {
	return course{s.Line[0], s.Line[min(1, len(s.Line)-1)], s.Line[len(s.Line)-1], len(s.Line)}
}

func reversedCourseOf(s street.Street) course {
	last := len(s.Line) - 1
	return course{s.Line[last], s.Line[max(0, last-1)], s.Line[0], len(s.Line)}
}

// Start returns the routes of one city on the edges of another, without their stops. It returns nil
// if the two differ by more than a small change.
func Start(was, is City, routes []solver.Route) *solver.WarmStart {
	arcs := make(map[course]solver.Arc, 2*len(is.Streets))
	for id, s := range is.Streets {
		forward := solver.Step{Edge: solver.EdgeID(id)}.Arc()
		arcs[reversedCourseOf(s)] = forward.Opposite()
		arcs[courseOf(s)] = forward
	}
	start, gone := new(solver.WarmStart), 0
	became, same := make([]solver.Arc, len(was.Streets)), make([]bool, len(is.Streets))
	for id, s := range was.Streets {
		a, found := arcs[courseOf(s)]
		if became[id] = a; found {
			same[a.Edge()] = alike(was.Problem.Edges[id], is.Problem.Edges[a.Edge()])
		} else {
			became[id], gone = solver.NoArc, gone+1
		}
	}
	for id := range is.Streets {
		if !same[id] {
			start.Changed = append(start.Changed, solver.EdgeID(id))
		}
	}
	if float64(max(gone, len(start.Changed))) > max(fewStreets, smallShare*float64(len(is.Streets))) {
		return nil
	}
	for _, route := range routes {
		steps, parts := route.Steps, route.Parts
		route.Steps, route.Parts = nil, nil
		for i, step := range steps {
			if slices.Contains(parts, i) {
				route.Parts = append(route.Parts, len(route.Steps))
			}
			if a := became[step.Edge]; a != solver.NoArc {
				route.Steps = append(route.Steps, solver.Step{Edge: a.Edge(), Reverse: a.Reverse() != step.Reverse})
			}
		}
		start.Routes = append(start.Routes, route)
	}
	return start
}

func alike(a, b solver.Edge) bool {
	return a.Time == b.Time && a.OneWay == b.OneWay && a.Required == b.Required && a.Zone == b.Zone &&
		math.Abs(float64(a.Benefit-b.Benefit)) <= benefitTolerance*float64(max(a.Benefit, b.Benefit))
}
