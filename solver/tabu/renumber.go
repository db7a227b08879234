package tabu

import (
	"cmp"
	"slices"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/graph"
)

// numbering is a problem with its nodes and edges renumbered so that neighbours lie close in memory.
// Files list streets in any order, and in a large city the search would wait on memory most of the time.
type numbering struct {
	problem *solver.Problem
	// original leads from an edge of problem to the caller's.
	original []solver.EdgeID
}

func renumber(p *solver.Problem) numbering {
	node := nodeOrder(graph.New(p))
	n := numbering{problem: new(*p), original: make([]solver.EdgeID, len(p.Edges))}
	lowest := make([]solver.NodeID, len(p.Edges))
	for i, e := range p.Edges {
		n.original[i], lowest[i] = solver.EdgeID(i), min(node[e.From], node[e.To])
	}
	slices.SortFunc(n.original, func(a, b solver.EdgeID) int { return cmp.Or(int(lowest[a]-lowest[b]), int(a-b)) })
	n.problem.Edges, n.problem.Vehicles = make([]solver.Edge, len(p.Edges)), slices.Clone(p.Vehicles)
	for i, was := range n.original {
		e := p.Edges[was]
		e.From, e.To = node[e.From], node[e.To]
		n.problem.Edges[i] = e
	}
	for i, v := range p.Vehicles {
		n.problem.Vehicles[i].Start, n.problem.Vehicles[i].End = node[v.Start], node[v.End]
	}
	return n
}

// nodeOrder numbers the nodes patch by patch, each patch grown breadth first from the rim of the last.
func nodeOrder(g *graph.Graph) []solver.NodeID {
	const patch, unnumbered = 256, -1
	number := slices.Repeat([]solver.NodeID{unnumbered}, g.Nodes())
	var next solver.NodeID
	var rim, queue []solver.NodeID
	for root := range solver.NodeID(g.Nodes()) {
		for rim = append(rim, root); len(rim) > 0; {
			queue, rim = append(queue[:0], rim[len(rim)-1]), rim[:len(rim)-1]
			i := 0
			for full := next + patch; i < len(queue) && next < full; i++ {
				if n := queue[i]; number[n] == unnumbered {
					number[n], next = next, next+1
					for _, a := range g.Touching(n) {
						queue = append(queue, g.Head(a))
					}
				}
			}
			rim = append(rim, queue[i:]...)
		}
	}
	return number
}

// routes returns the walks as routes of the caller's problem.
func (n numbering) routes(walks []graph.Walk) []solver.Route {
	routes := make([]solver.Route, len(walks))
	for car, w := range walks {
		routes[car].Steps = w.Steps()
		for i, step := range routes[car].Steps {
			routes[car].Steps[i].Edge = n.original[step.Edge]
		}
	}
	return routes
}

// walks is the opposite of routes, but for direction. It passes over steps that the network lacks.
func (n numbering) walks(routes []solver.Route) []graph.Walk {
	edge := make([]graph.Edge, len(n.original))
	for e, was := range n.original {
		edge[was] = graph.Edge(e)
	}
	walks := make([]graph.Walk, len(routes))
	for car, route := range routes {
		for _, step := range route.Steps {
			if step.Edge >= 0 && int(step.Edge) < len(edge) {
				walks[car] = append(walks[car], graph.Forward(edge[step.Edge]))
			}
		}
	}
	return walks
}
