package solvertest

import (
	"math"
	"slices"

	"beatplan/solver"
)

// BruteForce returns the best solution of a tiny problem and its score. Times must be positive,
// and whole where vehicles have stops. It panics if a vehicle cannot reach its end.
func BruteForce(p *solver.Problem) (best solver.Solution, score solver.Score) {
	EachSolution(p, func(routes []solver.Route, candidate solver.Score) {
		if best.Routes == nil || candidate.Better(score) {
			best, score = solver.Solution{Benefit: candidate.Benefit, Routes: slices.Clone(routes)}, candidate
		}
	})
	if best.Routes == nil {
		panic("solvertest: the problem has no solution")
	}
	return best, score
}

// EachSolution visits at least one solution of every score that a tiny problem allows.
// The slice of routes is reused between visits.
func EachSolution(p *solver.Problem, visit func([]solver.Route, solver.Score)) {
	choices := make([][]solver.Route, len(p.Vehicles))
	for v, vehicle := range p.Vehicles {
		choices[v], _ = distinctRoutes(p, vehicle, math.MaxInt)
	}
	routes := make([]solver.Route, len(p.Vehicles))
	var choose func(v int)
	choose = func(v int) {
		if v == len(routes) {
			result, err := solver.Evaluate(p, routes)
			if err != nil {
				panic(err)
			}
			visit(routes, result.Score)
			return
		}
		for _, routes[v] = range choices[v] {
			choose(v + 1)
		}
	}
	choose(0)
}

// distinctRoutes tries every walk of the vehicle with every whole wait, and keeps the route that
// drives least for each tally of passes. all is false if that takes more steps than the budget.
func distinctRoutes(p *solver.Problem, vehicle solver.Vehicle, budget int) (routes []solver.Route, all bool) {
	rule, seen := solver.NewTurnRule(p), map[string]int{}
	var steps []solver.Step
	var walk []solver.Arc
	var extend func(at solver.NodeID, last solver.Arc, clock solver.Seconds, stops int)
	extend = func(at solver.NodeID, last solver.Arc, clock solver.Seconds, stops int) {
		if budget--; budget < 0 || clock > vehicle.Limit+solver.Slack {
			return
		}
		if at == vehicle.End {
			key, driving := tally(p, rule, steps)
			if i, known := seen[key]; !known {
				seen[key], routes = len(routes), append(routes, solver.Route{Steps: slices.Clone(steps)})
			} else if _, least := tally(p, rule, routes[i].Steps); driving < least {
				routes[i].Steps = slices.Clone(steps)
			}
		}
		for a := range solver.Arc(2 * len(p.Edges)) {
			tail, head := p.Ends(a)
			// A loop's direction matters only to delays and bans.
			if tail != at || tail == head && a.Reverse() && len(p.Delays)+len(p.Bans) == 0 || !MayDrive(p, rule, walk, a) {
				continue
			}
			steps, walk = append(steps, a.Step()), append(walk, a)
			ends := clock + rule.Delay(last, a) + p.Edges[a.Edge()].Time
			extend(head, a, ends, stops)
			for wait := solver.Seconds(1); stops > 0 && wait <= min(p.Cooldown, vehicle.Limit); wait++ {
				steps[len(steps)-1].Wait = wait
				extend(head, a, ends+wait, stops-1)
			}
			steps, walk = steps[:len(steps)-1], walk[:len(walk)-1]
		}
	}
	extend(vehicle.Start, solver.NoArc, 0, vehicle.Stops)
	return routes, budget >= 0
}

// tally spells how many passes of each edge a route makes and how many of them count, and sums its driving.
func tally(p *solver.Problem, rule solver.TurnRule, steps []solver.Step) (key string, driving solver.Seconds) {
	counts, began := make([]rune, 2*len(p.Edges)), make([]solver.Seconds, len(p.Edges))
	waited, last := solver.Seconds(0), solver.NoArc
	for _, step := range steps {
		driving, last = driving+rule.Delay(last, step.Arc()), step.Arc()
		if counts[2*step.Edge] == 0 || driving+waited-began[step.Edge] >= p.Cooldown-solver.Slack {
			counts[2*step.Edge+1]++
		}
		counts[2*step.Edge]++
		began[step.Edge] = driving + waited
		driving, waited = driving+p.Edges[step.Edge].Time, waited+step.Wait
	}
	return string(counts), driving
}
