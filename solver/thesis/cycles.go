package thesis

import (
	"fmt"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/digraph"
)

// cycles is a solution: a walk for each vehicle. Walks are replaced, never changed, so copies share them.
type cycles struct {
	graph *digraph.Graph
	walks [][]digraph.Arc
	score solver.Score
}

// gap is the steps of a vehicle's walk from first up to end, which a path is to replace. It may be empty.
type gap struct{ vehicle, first, end int }

// sides returns the arcs before and after the gap, and the nodes that a path across it must join.
func (c *cycles) sides(g gap) (before, after digraph.Arc, from, to solver.NodeID) {
	walk, vehicle := c.walks[g.vehicle], c.graph.Problem.Vehicles[g.vehicle]
	before, after, from, to = digraph.None, digraph.None, vehicle.Start, vehicle.End
	if g.first > 0 {
		before = walk[g.first-1]
		from = c.graph.Head(before)
	}
	if g.end < len(walk) {
		after = walk[g.end]
		to = c.graph.Tail(after)
	}
	return before, after, from, to
}

// room returns the most time that a path across the gap may take.
func (c *cycles) room(g gap) solver.Seconds {
	// Half the slack is kept back for the evaluator, which sums times in another order.
	room := c.graph.Problem.Vehicles[g.vehicle].Limit + solver.Slack/2
	for i, a := range c.walks[g.vehicle] {
		if i < g.first || i >= g.end {
			room -= c.graph.Time(a)
		}
	}
	return room
}

func (c *cycles) fill(g gap, path []digraph.Arc) {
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
		solution.Routes[v] = digraph.Route(walk)
	}
	return solution
}
