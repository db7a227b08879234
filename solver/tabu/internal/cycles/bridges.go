package cycles

import "beatplan/solver/internal/graph"

// Bridges finds the edges that lie on no cycle. For each it gives the driving time of all that lies
// on its smaller side, and for every other edge -1.
func Bridges(g *graph.Graph) []graph.Seconds {
	beyond := make([]graph.Seconds, g.Edges())
	for e := range beyond {
		beyond[e] = -1
	}
	type frame struct {
		node graph.Node
		by   graph.Arc
		next int
	}
	var (
		order, lowest = make([]int32, g.Nodes()), make([]int32, g.Nodes())
		below         = make([]graph.Seconds, g.Nodes()) // half the time of each edge end in the subtree
		stack         []frame
		found         []graph.Edge
		count         int32
	)
	enter := func(n graph.Node, by graph.Arc) {
		count++
		order[n], lowest[n] = count, count
		stack = append(stack, frame{node: n, by: by})
	}
	for root := range graph.Node(g.Nodes()) {
		if order[root] != 0 {
			continue
		}
		found = found[:0]
		for enter(root, graph.None); len(stack) > 0; {
			top := &stack[len(stack)-1]
			n, by := top.node, top.by
			if arcs := g.Touching(n); top.next < len(arcs) {
				a := arcs[top.next]
				top.next++
				below[n] += g.Time(a) / 2
				if to := g.Head(a); order[to] == 0 {
					enter(to, a)
				} else if a.Edge() != by.Edge() {
					lowest[n] = min(lowest[n], order[to])
				}
				continue
			}
			if stack = stack[:len(stack)-1]; by == graph.None {
				continue
			}
			parent := g.Tail(by)
			lowest[parent], below[parent] = min(lowest[parent], lowest[n]), below[parent]+below[n]
			if lowest[n] > order[parent] {
				beyond[by.Edge()] = below[n] - g.Time(by)/2
				found = append(found, by.Edge())
			}
		}
		for _, e := range found {
			beyond[e] = max(0, min(beyond[e], below[root]-beyond[e]-g.Time(graph.Forward(e))))
		}
	}
	return beyond
}
