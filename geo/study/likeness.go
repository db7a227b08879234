package study

import "beatplan/solver"

// compareRoutes sets each replication's likeness to the next few, taken in a ring.
func compareRoutes(p *solver.Problem, runs []*replication) {
	others := min(len(runs)-1, 10)
	for i, run := range runs {
		for j := 1; j <= others; j++ {
			run.likeness += likeness(p, run.solution.Routes, runs[(i+j)%len(runs)].solution.Routes) / float64(others)
		}
	}
}

// likeness matches each route of a with the most similar one of b, as the thesis does, and returns
// the mean share, by time, of their edges that both drive. Idle vehicles are left out.
func likeness(p *solver.Problem, a, b []solver.Route) float64 {
	drivers, lengths := make([][]int, len(p.Edges)), make([]float64, len(b))
	for v, route := range b {
		for _, e := range edgesOf(route) {
			drivers[e], lengths[v] = append(drivers[e], v), lengths[v]+float64(p.Edges[e].Time)
		}
	}
	var total, routes float64
	for _, route := range a {
		shared, length := make([]float64, len(b)), 0.0
		for _, e := range edgesOf(route) {
			length += float64(p.Edges[e].Time)
			for _, v := range drivers[e] {
				shared[v] += float64(p.Edges[e].Time)
			}
		}
		if length == 0 {
			continue
		}
		var best float64
		for v, both := range shared {
			best = max(best, both/(length+lengths[v]-both))
		}
		total, routes = total+best, routes+1
	}
	return ratio(total, routes)
}

// edgesOf lists the edges of a route, each once.
func edgesOf(route solver.Route) (edges []solver.EdgeID) {
	seen := make(map[solver.EdgeID]bool, len(route.Steps))
	for _, step := range route.Steps {
		if !seen[step.Edge] {
			seen[step.Edge], edges = true, append(edges, step.Edge)
		}
	}
	return edges
}
