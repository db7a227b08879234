package start

import (
	"context"
	"math"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/graph"
)

// Driver builds walks for one thread.
type Driver struct {
	g        *graph.Graph
	usable   []bool
	frontier *graph.Frontier
	// lastStand is one more than the last position of a walk at each node, while Finish runs.
	lastStand []int32
}

// NewDriver returns a driver that seeks out usable arcs only.
func NewDriver(g *graph.Graph, usable []bool) *Driver {
	return &Driver{g: g, usable: usable, frontier: graph.NewFrontier(g), lastStand: make([]int32, g.Nodes())}
}

// Duties say what each car is to do.
type Duties struct {
	// Home gives each edge its car, or is nil.
	Home []graph.Car
	// Reserved, if set, is the time that each car spends on laps of Loop.
	Reserved []graph.Seconds
	Loop     graph.Walk
}

// Cover lets each car drive to the nearest required edge of its territory until none is left, and
// then to its end, however long that takes. Without territories, each car instead takes any edge
// that is left until its time is up. Every car must be able to reach its end.
func (d *Driver) Cover(ctx context.Context, duties Duties) []graph.Walk {
	p, home := d.g.Problem, duties.Home
	walks, left := make([]graph.Walk, len(p.Vehicles)), make([]int, len(p.Vehicles))
	open := make([]bool, len(p.Edges))
	for e, edge := range p.Edges {
		open[e] = edge.Required && (d.usable[2*e] || d.usable[2*e+1])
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
		var w graph.Walk
		if duties.Reserved != nil && duties.Reserved[car] > 0 {
			w = d.laps(vehicle.Start, duties.Loop, duties.Reserved[car])
		}
		var taken []graph.Edge
		for used, found := graph.Seconds(0), true; found && left[car] > 0 && used < limit && ctx.Err() == nil; {
			before := len(w)
			w, found = d.frontier.Extend(w, vehicle.Start, math.MaxInt, func(a graph.Arc) bool { return d.usable[a] && mine(a.Edge()) })
			for _, a := range w[before:] {
				if used += d.g.Time(a); mine(a.Edge()) {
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
func (d *Driver) Finish(w graph.Walk, vehicle solver.Vehicle, limit graph.Seconds) (graph.Walk, bool) {
	limit += solver.Slack / 2
	clock := make([]graph.Seconds, 1, len(w)+1)
	earlier := make([]int32, 1, len(w)+1)
	d.lastStand[vehicle.Start] = 1
	defer func() {
		for _, a := range w {
			d.lastStand[d.g.Head(a)] = 0
		}
		d.lastStand[vehicle.Start] = 0
	}()
	for i, a := range w {
		if clock[i]+d.g.Time(a) > limit {
			break
		}
		clock = append(clock, clock[i]+d.g.Time(a))
		earlier, d.lastStand[d.g.Head(a)] = append(earlier, d.lastStand[d.g.Head(a)]), int32(i+2)
	}
	keep, way := -1, graph.None
	consider := func(n graph.Node, next graph.Arc, cost graph.Seconds) {
		for pos := int(d.lastStand[n]) - 1; pos > keep; pos = int(earlier[pos]) - 1 {
			if clock[pos]+cost <= limit && (pos == 0 || d.g.MayFollow(w[pos-1], next)) {
				keep, way = pos, next
			}
		}
	}
	consider(vehicle.End, graph.None, 0)
	d.frontier.Reset()
	d.frontier.Enter(vehicle.End, graph.None, 0)
	for keep+1 < len(clock) {
		a, cost := d.frontier.Next()
		if a == graph.None || clock[keep+1]+cost > limit {
			break
		}
		consider(d.g.Tail(a), a, cost)
		d.frontier.Enter(d.g.Tail(a), a, cost)
	}
	if keep < 0 {
		return nil, false
	}
	return d.frontier.AppendTrail(append(graph.Walk(nil), w[:keep]...), way), true
}
