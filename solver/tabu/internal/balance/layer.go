package balance

import (
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

// layer is one car's passes, spread over arrays for the whole graph. Loading and unloading it cost
// only as much as the car drives.
type layer struct {
	network
	car        graph.Car
	start, end graph.Node
	// flow counts passes by arc. Where direction is left open, all are forward.
	flow []int32
	// degree counts the ends of passes at each node, and the route's own two ends.
	degree []int32
	// counted holds the passes of each edge that count, and crossings those of its gates.
	counted, crossings []int32
	// turns is kept for each node where the graph has delays, bans or penalties, and used includes its delays.
	turns []turning
	used  graph.Seconds
	steps int
	// edges lists those that the car drives, has driven since it was loaded, or starts beside.
	edges  []graph.Edge
	listed []bool
}

func newLayer(net network) layer {
	g := net.g
	l := layer{
		network: net,
		flow:    make([]int32, 2*g.Edges()), degree: make([]int32, g.Nodes()), listed: make([]bool, g.Edges()),
		counted: make([]int32, g.Edges()), crossings: make([]int32, g.Edges()),
	}
	if g.HasTurns {
		l.turns = make([]turning, g.Nodes())
	}
	return l
}

func (l *layer) passes(e graph.Edge) int32 { return l.flow[2*e] + l.flow[2*e+1] }

func (l *layer) list(e graph.Edge) {
	if !l.listed[e] {
		l.listed[e], l.edges = true, append(l.edges, e)
	}
}

func (l *layer) shift(a graph.Arc, count int32) {
	if count == 0 {
		return
	}
	l.cross(a.Edge(), count)
	if l.undirected {
		a &^= 1
	}
	l.flow[a] += count
	l.degree[l.g.Head(a)] += count
	l.degree[l.g.Tail(a)] += count
	l.used += graph.Seconds(count) * l.g.Time(a)
	l.steps += int(count)
}

// cross counts passes of an edge for each edge that it is a gate of.
func (l *layer) cross(gate graph.Edge, count int32) {
	if l.most > 0 {
		crossings := l.crossings
		for _, e := range l.gateOf[gate] {
			crossings[e] += count
		}
	}
}

func (s *Search) load(l *layer, car graph.Car, tour objective.Tour) {
	vehicle := s.g.Problem.Vehicles[car]
	l.car, l.start, l.end, l.used, l.steps = car, vehicle.Start, vehicle.End, 0, 0
	l.degree[vehicle.Start]++
	l.degree[vehicle.End]++
	for _, a := range s.g.Touching(vehicle.Start) {
		l.list(a.Edge())
	}
	for _, p := range tour.Passes {
		l.shift(p.Arc, p.Count)
		l.list(p.Arc.Edge())
		l.counted[p.Arc.Edge()] += p.Counted
	}
	if s.g.HasTurns {
		s.loadTurns(l)
	}
}

// unload empties the layer into a tour.
func (s *Search) unload(l *layer, passes []objective.Passes) objective.Tour {
	// Wiping all the crossings is far quicker than taking each off, unless the car drives a tiny part of the graph.
	wipe := s.most > 0 && len(l.crossings) < 256*len(l.edges)
	if wipe {
		clear(l.crossings)
	}
	var time graph.Seconds
	for _, e := range l.edges {
		for a := graph.Forward(e); a.Edge() == e; a++ {
			if s.g.HasTurns {
				time, l.turns[s.g.Head(a)] = time+l.turns[s.g.Head(a)].delay, turning{}
			}
			if count := l.flow[a]; count > 0 {
				passes, l.counted[e] = append(passes, objective.Passes{Arc: a, Count: count, Counted: l.counted[e]}), 0
				time += graph.Seconds(count) * s.g.Time(a)
				if !wipe {
					l.cross(e, -count)
				}
				l.flow[a], l.degree[s.g.Head(a)], l.degree[s.g.Tail(a)] = 0, 0, 0
			}
		}
		l.listed[e] = false
	}
	l.edges, l.degree[l.start], l.degree[l.end] = l.edges[:0], 0, 0
	return objective.Tour{Passes: passes, Time: time}
}

// Tour returns a walk's passes without their order.
func (s *Search) Tour(car graph.Car, w graph.Walk) objective.Tour {
	l := &s.layers[0]
	s.load(l, car, objective.Tour{})
	for _, a := range w {
		l.shift(a, 1)
		l.list(a.Edge())
	}
	for _, e := range l.edges {
		l.counted[e] = s.counted(l, e)
	}
	if s.g.HasTurns {
		s.loadTurns(l)
	}
	return s.unload(l, nil)
}

// busiest returns the most ends that any edge at the node has there, leaving out two edges.
func (l *layer) busiest(n graph.Node, but, andBut graph.Edge) (most int32) {
	for _, a := range l.g.Touching(n) {
		if e := a.Edge(); e != but && e != andBut {
			ends := l.passes(e)
			if l.g.Head(a) == n {
				ends *= 2
			}
			most = max(most, ends)
		}
	}
	return most
}

// turnable reports whether the passes at a node can be paired without driving an edge twice in a
// row, which is when no edge has over half of the ends there.
func (l *layer) turnable(n graph.Node) bool {
	return l.g.MayRepeat(n) || 2*l.busiest(n, -1, -1) <= l.degree[n]
}

// droppable returns how much flow can be sent along an arc by dropping passes.
func (l *layer) droppable(a graph.Arc) int32 {
	if l.undirected {
		return l.passes(a.Edge())
	}
	return l.flow[a.Opposite()]
}

// slope returns what one more second costs the car.
func (s *Search) slope(l *layer) float64 {
	timeCost := &s.timeCosts[l.car]
	if l.used > timeCost.Limit {
		return timeCost.Slope(l.used) + timeCost.Overtime
	}
	return timeCost.Slope(l.used)
}
