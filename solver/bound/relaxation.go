package bound

import (
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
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
	// Where every pass earns in full, loopStates marks the states of the links in graph.
	loopStates []bool
	graph      *graph.Graph
}

// link is an edge that takes time, and that some vehicle can reach.
type link struct {
	from, to int32
	// time includes the share of delays that a pass cannot avoid.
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
	r := &relaxation{decay: p.Decay, nodes: make([]node, p.Nodes), graph: graph.New(p)}
	merged, charges := mergeInstantEdges(p), chargeDelays(r.graph)
	for v := range r.nodes {
		if r.graph.MayRepeat(solver.NodeID(v)) {
			r.nodes[merged[v]].mayUTurn = true
		}
	}
	for _, v := range p.Vehicles {
		r.time += float64(v.Limit*(1+rounding) + solver.Slack + charges.most[v.Start] + charges.most[v.End])
		r.nodes[merged[v.Start]].starts++
		r.nodes[merged[v.End]].ends++
	}
	var unreachable float64
	vehicles, linked := float64(len(p.Vehicles)), make([]bool, len(p.Edges))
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
			time: float64(edge.Time + charges.ofEdge(e)), benefit: float64(edge.Benefit), miss: float64(edge.UndrivenCost()),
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
		linked[e] = true
	}
	if p.Decay == 1 && p.Cooldown == 0 {
		for s := range graph.State(r.graph.States()) {
			a := r.graph.Arc(s)
			r.loopStates = append(r.loopStates, linked[a.Edge()] && r.graph.Drivable(a))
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
func spareTimes(g *graph.Graph) []solver.Seconds {
	p, longest := g.Problem, solver.Seconds(0)
	for _, v := range p.Vehicles {
		longest = max(longest, v.Limit)
	}
	there, back := g.NewTree(graph.Outward, nil), g.NewTree(graph.Inward, nil)
	for _, v := range p.Vehicles {
		there.RootAt(v.Start, graph.Start, longest-v.Limit)
		back.RootAt(v.End, graph.Start, 0)
	}
	limit := longest*(1+rounding) + 2*solver.Slack
	there.Grow(limit)
	back.Grow(limit)
	// The first pass and the last may differ in direction.
	soonest, quickest := slices.Repeat([]solver.Seconds{graph.Never}, len(p.Edges)), slices.Repeat([]solver.Seconds{graph.Never}, len(p.Edges))
	for s := range graph.State(g.States()) {
		if a := g.Arc(s); there.Time[s]+back.Time[s] <= limit+g.Time(a) {
			soonest[a.Edge()], quickest[a.Edge()] = min(soonest[a.Edge()], there.Time[s]), min(quickest[a.Edge()], back.Time[s])
		}
	}
	spare := make([]solver.Seconds, len(p.Edges))
	for e, edge := range p.Edges {
		spare[e] = limit + edge.Time - soonest[e] - quickest[e]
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
