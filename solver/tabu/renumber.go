package tabu

import (
	"cmp"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// numbering is a problem with its nodes and edges renumbered so that neighbours lie close in memory.
// Files list streets in any order, and in a large city the search would wait on memory most of the time.
type numbering struct {
	problem *solver.Problem
	// original leads from an edge of problem to the caller's.
	original []solver.EdgeID
	// edge leads the other way.
	edge []solver.EdgeID
}

func renumber(p *solver.Problem) numbering {
	node := nodeOrder(graph.New(&solver.Problem{Nodes: p.Nodes, Edges: p.Edges}))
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
	n.edge = make([]solver.EdgeID, len(p.Edges))
	for e, was := range n.original {
		n.edge[was] = solver.EdgeID(e)
	}
	n.problem.Delays, n.problem.Penalties, n.problem.Bans = renumberTurns(n, p.Delays), renumberTurns(n, p.Penalties), nil
	for _, ban := range p.Bans {
		ban = slices.Clone(ban)
		for i, a := range ban {
			ban[i] = n.arc(a)
		}
		n.problem.Bans = append(n.problem.Bans, ban)
	}
	return n
}

// arc returns the new number of one of the caller's arcs.
func (n numbering) arc(a solver.Arc) solver.Arc { return graph.Forward(n.edge[a.Edge()]) | a&1 }

func renumberTurns[T solver.Delay | solver.Penalty](n numbering, turns []T) []T {
	renumbered := make([]T, len(turns))
	for i, turn := range turns {
		d := solver.Delay(turn)
		renumbered[i] = T{From: n.arc(d.From), To: n.arc(d.To), Time: d.Time}
	}
	return renumbered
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

// walks is the opposite of routes. It passes over steps that the network lacks.
func (n numbering) walks(routes []solver.Route) []graph.Walk {
	walks := make([]graph.Walk, len(routes))
	for car, route := range routes {
		for _, step := range route.Steps {
			if step.Edge >= 0 && int(step.Edge) < len(n.edge) {
				walks[car] = append(walks[car], n.arc(step.Arc()))
			}
		}
	}
	return walks
}
