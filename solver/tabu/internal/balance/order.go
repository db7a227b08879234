package balance

import (
	"cmp"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/random"
)

// end is one end of a pass: twice the pass, plus one for its head.
type end int32

// ordering pairs the ends of passes at each node, which strings them into closed loops, and then
// merges the loops. Pass 0 is not driven: it leads from the route's end back to its start.
type ordering struct {
	g          *graph.Graph
	undirected bool
	rng        *random.Source
	arcs       graph.Walk
	nodes      []graph.Node
	partner    []end
	// flipped is 1 for a pass that is to be driven the other way.
	flipped []end
	// loop is a union-find forest over passes.
	loop  []int32
	edges []edgeEnds
}

// edgeEnds are the ends that one edge has at a node: tails, then heads.
type edgeEnds [2][]end

// Order returns an Euler walk through a car's passes that obeys the turn rule and runs straight where
// it can. Among one-way edges and bans a loop may fit in nowhere, and then costs a detour. Bans of
// three or more arcs are left to the caller.
func (s *Search) Order(car graph.Car, tour objective.Tour) graph.Walk {
	vehicle := s.g.Problem.Vehicles[car]
	o := ordering{g: s.g, undirected: s.undirected, rng: s.rng, arcs: graph.Walk{graph.None}, nodes: []graph.Node{vehicle.End, vehicle.Start}}
	for _, p := range tour.Passes {
		for range p.Count {
			o.arcs, o.nodes = append(o.arcs, p.Arc), append(o.nodes, s.g.Tail(p.Arc), s.g.Head(p.Arc))
		}
	}
	o.partner, o.loop = make([]end, len(o.nodes)), make([]int32, len(o.arcs))
	o.flipped = make([]end, len(o.arcs))
	for pass := range o.loop {
		o.loop[pass] = int32(pass)
	}
	junctions := o.byNode()
	for _, ends := range junctions {
		if s.g.HasTurns {
			o.pairCheapest(ends, &s.junction)
		} else {
			o.pair(ends)
		}
	}
	for _, turnsAllowed := range []float64{0, 1, 3, math.Inf(1)} {
		for _, ends := range junctions {
			o.merge(ends, turnsAllowed)
		}
	}
	main, loops := o.trace()
	return s.attach(main, vehicle.End, loops)
}

// byNode groups the ends by node, and within a node by edge.
func (o *ordering) byNode() (junctions [][]end) {
	ends := make([]end, len(o.nodes))
	for i := range ends {
		ends[i] = end(i)
	}
	slices.SortFunc(ends, func(a, b end) int {
		return cmp.Or(cmp.Compare(o.nodes[a], o.nodes[b]), cmp.Compare(o.edge(a), o.edge(b)), cmp.Compare(a, b))
	})
	for len(ends) > 0 {
		n := 1
		for n < len(ends) && o.nodes[ends[n]] == o.nodes[ends[0]] {
			n++
		}
		junctions, ends = append(junctions, ends[:n]), ends[n:]
	}
	for i := range junctions {
		j := o.rng.IntN(i + 1)
		junctions[i], junctions[j] = junctions[j], junctions[i]
	}
	return junctions
}

// edge gives the route's own two ends an edge each.
func (o *ordering) edge(x end) graph.Edge {
	if x < 2 {
		return graph.Edge(x - 2)
	}
	return o.arcs[x>>1].Edge()
}

// away returns the arc that leaves the node by this end.
func (o *ordering) away(x end) graph.Arc { return o.arcs[x>>1] ^ graph.Arc(x&1) }

func (o *ordering) mayMeet(a, b end) bool { return o.edge(a) != o.edge(b) || o.g.MayRepeat(o.nodes[a]) }

// flows reports whether one end arrives and the other leaves, which a two-way graph leaves open.
func (o *ordering) flows(a, b end) bool {
	return o.undirected || (a^o.flipped[a>>1])&1 != (b^o.flipped[b>>1])&1
}

// flip reverses the loop of an end, unless it holds the route's own ends, or a one-way edge or
// a turn that cannot be driven backwards.
func (o *ordering) flip(first end) bool {
	for x := first; ; {
		if x < 2 || !o.g.Drivable(o.arcs[x>>1].Opposite()) {
			return false
		}
		if next := o.partner[x^1]; o.g.HasTurns && (next < 2 || !o.mayReverse(x^1, next)) {
			return false
		}
		if x = o.partner[x^1]; x == first {
			break
		}
	}
	for x := first; ; {
		o.flipped[x>>1] ^= 1
		if x = o.partner[x^1]; x == first {
			return true
		}
	}
}

func (o *ordering) turns(a, b end) int { return o.g.Turns(o.away(a).Opposite(), o.away(b)) }

func (o *ordering) root(x end) int32 {
	pass := int32(x >> 1)
	for o.loop[pass] != pass {
		o.loop[pass] = o.loop[o.loop[pass]]
		pass = o.loop[pass]
	}
	return pass
}

func (o *ordering) join(a, b end) {
	o.partner[a], o.partner[b] = b, a
	o.loop[o.root(a)] = o.root(b)
}

// pair always serves the edge with the most ends left, so that none is left to pair with itself.
func (o *ordering) pair(ends []end) {
	o.edges = o.edges[:0]
	for i, x := range ends {
		if i == 0 || o.edge(x) != o.edge(ends[i-1]) {
			o.edges = append(o.edges, edgeEnds{})
		}
		side := &o.edges[len(o.edges)-1][x&1]
		*side = append(*side, x)
	}
	for range len(ends) / 2 {
		busiest := &o.edges[o.rng.IntN(len(o.edges))]
		for i := range o.edges {
			if e := &o.edges[i]; len(e[0])+len(e[1]) > len(busiest[0])+len(busiest[1]) {
				busiest = e
			}
		}
		side := &busiest[0]
		if len(busiest[1]) > len(*side) {
			side = &busiest[1]
		}
		a := pop(side)
		o.join(a, pop(o.straightest(a)))
	}
}

func pop(ends *[]end) end {
	x := (*ends)[len(*ends)-1]
	*ends = (*ends)[:len(*ends)-1]
	return x
}

// straightest returns the ends from which to take a's partner.
func (o *ordering) straightest(a end) (best *[]end) {
	least := 3.0
	for i := range o.edges {
		for side := range o.edges[i] {
			if ends := &o.edges[i][side]; len(*ends) > 0 && o.mayMeet(a, (*ends)[0]) && o.flows(a, (*ends)[0]) {
				cost := float64(o.turns(a, (*ends)[0])) + o.rng.Float64()
				if o.edge(a) == o.edge((*ends)[0]) {
					cost = 2
				}
				if cost < least {
					least, best = cost, ends
				}
			}
		}
	}
	return best
}

// merge swaps partners between different loops at a node, where that adds few enough turns.
func (o *ordering) merge(ends []end, turnsAllowed float64) {
	const mostTries = 16
	for _, a := range ends {
		first := o.rng.IntN(len(ends))
		for try := range min(len(ends), mostTries) {
			c := ends[(first+try)%len(ends)]
			if b, d := o.partner[a], o.partner[c]; o.root(a) != o.root(c) && o.mayCross(a, c, turnsAllowed) {
				o.join(a, c)
				o.join(b, d)
			}
		}
	}
}

// mayCross reports whether two ends of different loops may become partners, and their old partners
// too. It reverses a loop where that makes it so.
func (o *ordering) mayCross(a, c end, turnsAllowed float64) bool {
	b, d := o.partner[a], o.partner[c]
	if !o.mayMeet(a, c) || !o.mayMeet(b, d) {
		return false
	}
	if !o.g.HasTurns {
		return float64(o.turns(a, c)+o.turns(b, d)-o.turns(a, b)-o.turns(c, d)) <= turnsAllowed &&
			(o.flows(a, c) || turnsAllowed > 0 && (o.flip(a) || o.flip(c)))
	}
	cheap := func() bool {
		more := o.cost(a, c) + o.cost(b, d) - o.cost(a, b) - o.cost(c, d)
		return more < graph.Never && float64(more/(o.g.Problem.TurnCost+o.g.MeanDelay+solver.Slack)) <= turnsAllowed
	}
	if o.flows(a, c) {
		return cheap()
	}
	// Reversing makes near-side turns into turns across the traffic, so it comes late.
	for _, x := range [...]end{a, c} {
		if turnsAllowed > 1 && o.flip(x) {
			if cheap() {
				return true
			}
			o.flip(x)
		}
	}
	return false
}

// trace returns the walk from the route's start, and the loops that did not merge with it.
func (o *ordering) trace() (main graph.Walk, loops []graph.Walk) {
	traced := make([]bool, len(o.arcs))
	follow := func(x end) (w graph.Walk) {
		for ; x >= 2 && !traced[x>>1]; x = o.partner[x^1] {
			w, traced[x>>1] = append(w, o.away(x)), true
		}
		return w
	}
	main = follow(o.partner[1])
	for pass := 1; pass < len(o.arcs); pass++ {
		if !traced[pass] {
			loops = append(loops, follow(end(2*pass)^o.flipped[pass]))
		}
	}
	return main, loops
}
