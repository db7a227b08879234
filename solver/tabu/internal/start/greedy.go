package start

import (
	"context"
	"math"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// Greedy builds walks for one thread.
type Greedy struct {
	g        *graph.Graph
	usable   Usable
	frontier *graph.Frontier
	// lastVisit is one more than the last position of a walk at each node, while Finish runs.
	lastVisit []int32
}

// NewGreedy returns a builder that seeks out usable states only.
func NewGreedy(g *graph.Graph, usable Usable) *Greedy {
	return &Greedy{g: g, usable: usable, frontier: graph.NewFrontier(g), lastVisit: make([]int32, g.Nodes())}
}

// Assignment says what each car is to do.
type Assignment struct {
	// Home gives each edge its car, or is nil.
	Home []graph.Car
	// Reserved, if set, is the time that each car spends on laps of Loop.
	Reserved []graph.Seconds
	Loop     []graph.State
}

// Cover lets each car drive to the nearest required edge of its territory until none is left, and
// then to its end, however long that takes. Without territories, each car instead takes any edge
// that is left until its time is up. Every car must be able to reach its end.
func (d *Greedy) Cover(ctx context.Context, assignment Assignment) []graph.Walk {
	p, home := d.g.Problem, assignment.Home
	walks, left := make([]graph.Walk, len(p.Vehicles)), make([]int, len(p.Vehicles))
	open := make([]bool, len(p.Edges))
	for e, edge := range p.Edges {
		open[e] = edge.Required && d.usable.Edges[e]
		if open[e] && home != nil && home[e] >= 0 {
			left[home[e]]++
		}
	}
	for i, vehicle := range p.Vehicles {
		car, limit := graph.Car(i), graph.Seconds(math.Inf(1))
		if home == nil {
			left[car], limit = len(p.Edges), vehicle.Limit
		}
		mine := func(e graph.Edge) bool {
			return open[e] && (home == nil || home[e] == car) && vehicle.Covers(p.Edges[e])
		}
		wanted := func(s graph.State) bool { return d.usable.States[s] && mine(d.g.Arc(s).Edge()) }
		var w graph.Walk
		d.frontier.Steered = true
		if assignment.Reserved != nil && assignment.Reserved[car] > 0 {
			w = d.laps(vehicle.Start, assignment.Loop, assignment.Reserved[car])
		}
		var taken []graph.Edge
		for used, found := graph.Seconds(0), true; found && left[car] > 0 && used < limit && ctx.Err() == nil; {
			before := len(w)
			w, found = d.frontier.Extend(w, vehicle.Start, math.MaxInt, wanted)
			for step := before; step < len(w); step++ {
				a := w[step]
				if used += d.g.Delay(w.At(step-1), a) + d.g.Time(a); mine(a.Edge()) {
					open[a.Edge()], taken = false, append(taken, a.Edge())
					left[car]--
				}
			}
		}
		walks[car], _ = d.Finish(w, vehicle, limit)
		for _, e := range taken {
			open[e] = true
		}
		for _, a := range walks[car] {
			open[a.Edge()] = open[a.Edge()] && !mine(a.Edge())
		}
	}
	return walks
}

// Finish keeps as much of a walk as leaves time to reach the vehicle's end, and drives there. It
// reports false if even the direct way is too long. The walk is not changed.
func (d *Greedy) Finish(w graph.Walk, vehicle solver.Vehicle, limit graph.Seconds) (graph.Walk, bool) {
	limit += solver.Slack / 2
	clock := make([]graph.Seconds, 1, len(w)+1)
	earlier := make([]int32, 1, len(w)+1)
	d.lastVisit[vehicle.Start] = 1
	defer func() {
		for _, a := range w {
			d.lastVisit[d.g.Head(a)] = 0
		}
		d.lastVisit[vehicle.Start] = 0
	}()
	states := append(make([]graph.State, 0, len(w)+1), graph.Start)
	for i, a := range w {
		next, turn := d.g.Follow(states[i], a)
		if clock[i]+turn.Delay+d.g.Time(a) > limit {
			break
		}
		clock, states = append(clock, clock[i]+turn.Delay+d.g.Time(a)), append(states, next)
		earlier, d.lastVisit[d.g.Head(a)] = append(earlier, d.lastVisit[d.g.Head(a)]), int32(i+2)
	}
	keep, way := int(d.lastVisit[vehicle.End])-1, graph.Start
	d.frontier.Reset()
	d.frontier.Steered = false
	d.frontier.EndAt(vehicle.End)
	for keep+1 < len(clock) {
		s, cost, ok := d.frontier.Next()
		if !ok || clock[keep+1]+cost > limit {
			break
		}
		a := d.g.Arc(s)
		for pos := int(d.lastVisit[d.g.Tail(a)]) - 1; pos > keep; pos = int(earlier[pos]) - 1 {
			if next, turn := d.g.Follow(states[pos], a); next == s && clock[pos]+turn.Delay+cost <= limit {
				keep, way = pos, s
			}
		}
		d.frontier.Backward(s, cost)
	}
	if keep < 0 {
		return nil, false
	}
	return d.frontier.AppendTrail(append(graph.Walk(nil), w[:keep]...), way), true
}
