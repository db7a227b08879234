package bound

import (
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/digraph"
)

// relaxation is a problem reduced to counts of passes.
type relaxation struct {
	links []link
	nodes []node
	// ends lists the ends of links node by node. Link i has the ends 2i and 2i+1.
	ends  []int32
	decay float64
	// time is the fleet's limits together.
	time float64
	// undriven is how much of the links' miss may be left uncovered; 0 where all must be covered.
	undriven float64
	// free is the most that edges which take no time can earn.
	free float64
	// Where every pass earns in full, arcs lists the links' arcs in graph.
	arcs  []digraph.Arc
	graph *digraph.Graph
}

// link is an edge that takes time, and that some vehicle can reach.
type link struct {
	from, to      int32
	time, benefit float64
	// miss is what leaving the link out adds to the undriven time.
	miss float64
	// fewest and most limit its passes, and counted those that earn benefit.
	fewest, most, counted float64
	oneWay                bool
}

// node stands for all the problem's nodes that edges of no time join.
type node struct {
	// first and last delimit its part of relaxation.ends.
	first, last  int32
	starts, ends float64
	mayUTurn     bool
}

func relax(p *solver.Problem, found solver.Score) *relaxation {
	r := &relaxation{decay: p.Decay, nodes: make([]node, p.Nodes), graph: digraph.New(p)}
	merged, rule := mergeInstantEdges(p), solver.NewTurnRule(p)
	for v := range r.nodes {
		if rule.MayRepeatAt(solver.NodeID(v)) {
			r.nodes[merged[v]].mayUTurn = true
		}
	}
	for _, v := range p.Vehicles {
		r.time += float64(v.Limit*(1+rounding) + solver.Slack)
		r.nodes[merged[v.Start]].starts++
		r.nodes[merged[v.End]].ends++
	}
	var unreachable float64
	vehicles := float64(len(p.Vehicles))
	for e, spare := range spareTimes(r.graph) {
		edge := p.Edges[e]
		if spare < 0 {
			unreachable += float64(edge.UndrivenCost())
			continue
		}
		// A vehicle begins all its passes of the edge within the spare time.
		passes := func(apart solver.Seconds) float64 {
			if apart <= 0 {
				return math.Inf(1)
			}
			return vehicles * (1 + math.Floor(float64(spare/apart)))
		}
		l := link{
			from: merged[edge.From], to: merged[edge.To], oneWay: edge.OneWay,
			time: float64(edge.Time), benefit: float64(edge.Benefit), miss: float64(edge.UndrivenCost()),
			most: passes(edge.Time), counted: passes(max(edge.Time, p.Cooldown-solver.Slack)),
		}
		if edge.Time < instant {
			r.free += r.earned(&l, l.counted)
			r.nodes[l.from].mayUTurn = true
			continue
		}
		if edge.Required && found.Uncovered == 0 {
			l.fewest, l.miss = 1, 0
		}
		r.links = append(r.links, l)
		for a, last := r.graph.Arcs(solver.EdgeID(e)); a <= last && p.Decay == 1 && p.Cooldown == 0; a++ {
			r.arcs = append(r.arcs, a)
		}
	}
	if found.Uncovered > 0 {
		r.undriven = max(0, float64(found.Undriven)-unreachable) + float64(solver.Slack) + rounding*unreachable
	}
	r.listEnds()
	return r
}

// instant is the time below which an edge is taken to be free: no price on time could limit its passes.
const instant solver.Seconds = 1e-3

// mergeInstantEdges maps each node to one that stands for all those which instant edges join it to.
func mergeInstantEdges(p *solver.Problem) []int32 {
	parent := make([]int32, p.Nodes)
	for v := range parent {
		parent[v] = int32(v)
	}
	root := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	for _, e := range p.Edges {
		if e.Time < instant {
			parent[root(int32(e.From))] = root(int32(e.To))
		}
	}
	for v := range parent {
		parent[v] = root(int32(v))
	}
	return parent
}

// spareTimes returns for each edge the most time that can lie between a vehicle's first pass and
// its last. It is negative where no vehicle can reach the edge and then an end.
func spareTimes(g *digraph.Graph) []solver.Seconds {
	p, longest := g.Problem, solver.Seconds(0)
	for _, v := range p.Vehicles {
		longest = max(longest, v.Limit)
	}
	there, back := g.NewTree(digraph.Outward, nil), g.NewTree(digraph.Inward, nil)
	for _, v := range p.Vehicles {
		there.RootLate(v.Start, longest-v.Limit)
		back.RootAt(v.End, digraph.None)
	}
	limit := longest*(1+rounding) + 2*solver.Slack
	there.Grow(limit)
	back.Grow(limit)
	spare := make([]solver.Seconds, len(p.Edges))
	for e, edge := range p.Edges {
		forward, reverse := g.Arcs(solver.EdgeID(e))
		spare[e] = limit + edge.Time - min(there.Time[forward]+back.Time[forward], there.Time[reverse]+back.Time[reverse])
		if spare[e] >= 0 { // the first pass and the last may differ in direction
			spare[e] = limit + edge.Time - min(there.Time[forward], there.Time[reverse]) - min(back.Time[forward], back.Time[reverse])
		}
	}
	return spare
}

func (r *relaxation) listEnds() {
	for _, l := range r.links {
		r.nodes[l.from].last++
		r.nodes[l.to].last++
	}
	var listed int32
	for v := range r.nodes {
		n := &r.nodes[v]
		n.first, n.last, listed = listed, listed, listed+n.last
	}
	r.ends = make([]int32, listed)
	for i, l := range r.links {
		for side, v := range [2]int32{l.from, l.to} {
			r.ends[r.nodes[v].last] = int32(2*i + side)
			r.nodes[v].last++
		}
	}
}

// earned is the most that so many passes of a link earn.
func (r *relaxation) earned(l *link, passes float64) float64 {
	passes = min(passes, l.counted)
	switch {
	case l.benefit == 0:
		return 0
	case r.decay == 1:
		return l.benefit * passes
	case passes == 0:
		return 0
	default:
		return l.benefit * -math.Expm1(passes*math.Log(r.decay)) / (1 - r.decay)
	}
}

// ceiling is the bound if time were no object.
func (r *relaxation) ceiling() float64 {
	sum := r.free
	for i := range r.links {
		sum += r.earned(&r.links[i], r.links[i].counted)
	}
	return sum
}
