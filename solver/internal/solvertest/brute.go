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

// distinctRoutes tries every walk of the vehicle with every whole wait, and keeps one route for
// each tally of passes. all is false if that takes more steps than the budget.
func distinctRoutes(p *solver.Problem, vehicle solver.Vehicle, budget int) (routes []solver.Route, all bool) {
	rule, seen := solver.NewTurnRule(p), map[string]bool{}
	var steps []solver.Step
	var extend func(at solver.NodeID, clock solver.Seconds, stops int)
	extend = func(at solver.NodeID, clock solver.Seconds, stops int) {
		if budget--; budget < 0 || clock > vehicle.Limit+solver.Slack {
			return
		}
		if at == vehicle.End {
			if key := tally(p, steps); !seen[key] {
				seen[key] = true
				routes = append(routes, solver.Route{Steps: slices.Clone(steps)})
			}
		}
		for i, edge := range p.Edges {
			if n := len(steps); n > 0 && int(steps[n-1].Edge) == i && !rule.MayRepeatAt(at) {
				continue
			}
			for _, reverse := range []bool{false, true} {
				tail, head := edge.Ends(reverse)
				if tail != at || reverse && (edge.OneWay || tail == head) {
					continue
				}
				steps = append(steps, solver.Step{Edge: solver.EdgeID(i), Reverse: reverse})
				extend(head, clock+edge.Time, stops)
				for wait := solver.Seconds(1); stops > 0 && wait <= min(p.Cooldown, vehicle.Limit); wait++ {
					steps[len(steps)-1].Wait = wait
					extend(head, clock+edge.Time+wait, stops-1)
				}
				steps = steps[:len(steps)-1]
			}
		}
	}
	extend(vehicle.Start, 0, vehicle.Stops)
	return routes, budget >= 0
}

// tally spells how many passes of each edge a route makes, and how many of them count.
func tally(p *solver.Problem, steps []solver.Step) string {
	counts, began := make([]rune, 2*len(p.Edges)), make([]solver.Seconds, len(p.Edges))
	var clock solver.Seconds
	for _, step := range steps {
		if counts[2*step.Edge] == 0 || clock-began[step.Edge] >= p.Cooldown-solver.Slack {
			counts[2*step.Edge+1]++
		}
		counts[2*step.Edge]++
		began[step.Edge] = clock
		clock += p.Edges[step.Edge].Time + step.Wait
	}
	return string(counts)
}
