package thesis

import (
	"fmt"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// cycles is a solution: a walk for each vehicle. Walks are replaced, never changed, so copies share them.
type cycles struct {
	graph *graph.Graph
	walks []graph.Walk
	score solver.Score
}

// gap is the steps of a vehicle's walk from first up to end, which a path is to replace. It may be empty.
type gap struct{ vehicle, first, end int }

// sides returns the arcs before and after the gap, and the nodes that a path across it must join.
func (c *cycles) sides(g gap) (before, after graph.State, from, to solver.NodeID) {
	walk, vehicle := c.walks[g.vehicle], c.graph.Problem.Vehicles[g.vehicle]
	before, after, from, to = graph.Start, graph.Start, vehicle.Start, vehicle.End
	if g.first > 0 {
		before, from = graph.State(walk[g.first-1]), c.graph.Head(walk[g.first-1])
	}
	if g.end < len(walk) {
		after, to = graph.State(walk[g.end]), c.graph.Tail(walk[g.end])
	}
	return before, after, from, to
}

// room returns the most time that a path across the gap may take, with the turns at both its ends.
func (c *cycles) room(g gap) solver.Seconds {
	walk := c.walks[g.vehicle]
	// Half the slack is kept back for the evaluator, which sums times in another order.
	return c.graph.Problem.Vehicles[g.vehicle].Limit + solver.Slack/2 - c.graph.Duration(walk[:g.first]) - c.graph.Duration(walk[g.end:])
}

func (c *cycles) fill(g gap, path graph.Walk) {
	walk := c.walks[g.vehicle]
	c.walks[g.vehicle] = slices.Concat(walk[:g.first], path, walk[g.end:])
}

func (c *cycles) clone() *cycles { return &cycles{graph: c.graph, walks: slices.Clone(c.walks)} }

// covering counts the passes that cover each edge.
func (c *cycles) covering() []int {
	p := c.graph.Problem
	passes := make([]int, len(p.Edges))
	for v, walk := range c.walks {
		for _, a := range walk {
			if p.Vehicles[v].Covers(p.Edges[a.Edge()]) {
				passes[a.Edge()]++
			}
		}
	}
	return passes
}

func (c *cycles) evaluate() error {
	result, err := solver.Evaluate(c.graph.Problem, c.solution().Routes)
	if err != nil {
		return fmt.Errorf("the thesis's method built an invalid solution: %w", err)
	}
	c.score = result.Score
	return nil
}

func (c *cycles) solution() solver.Solution {
	solution := solver.Solution{Benefit: c.score.Benefit, Routes: make([]solver.Route, len(c.walks))}
	for v, walk := range c.walks {
		solution.Routes[v] = solver.Route{Steps: walk.Steps()}
	}
	return solution
}
