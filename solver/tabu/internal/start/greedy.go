package start

import (
	"context"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

// Greedy builds walks for one thread.
type Greedy struct {
	g        *graph.Graph
	usable   Usable
	frontier *graph.Frontier
	waysBack []*wayBack
	waysOut  map[graph.Node]*wayOut
}

// NewGreedy returns a builder that seeks out usable states only.
func NewGreedy(g *graph.Graph, usable Usable) *Greedy {
	d := &Greedy{g: g, usable: usable, frontier: graph.NewFrontier(g)}
	d.frontier.Steered = true
	return d
}

// Assignment says what each car is to do.
type Assignment struct {
	// Home gives each edge its car, or is nil.
	Home []graph.Car
	// Only, if set, marks the edges that are sought.
	Only []bool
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
		open[e] = edge.Required && d.usable.Edges[e] && (assignment.Only == nil || assignment.Only[e])
		if open[e] && home != nil && home[e] >= 0 {
			left[home[e]]++
		}
	}
	targets := d.targets(open, func(e graph.Edge) graph.Car {
		if home == nil {
			return objective.NoHome
		}
		return home[e]
	})
	for i, vehicle := range p.Vehicles {
		car, limit := graph.Car(i), graph.Never
		from := departure{vehicle.Start, car}
		if home == nil {
			left[car], limit, from.home = len(p.Edges), vehicle.Limit, objective.NoHome
		}
		mine := func(e graph.Edge) bool {
			return open[e] && (home == nil || home[e] == car) && vehicle.Covers(p.Edges[e])
		}
		wanted := func(s graph.State) bool { return d.usable.States[s] && mine(d.g.Arc(s).Edge()) }
		var w graph.Walk
		if assignment.Reserved != nil && assignment.Reserved[car] > 0 {
			w = d.laps(vehicle.Start, assignment.Loop, assignment.Reserved[car])
		}
		var taken []graph.Edge
		for used, found := graph.Seconds(0), true; found && left[car] > 0 && used < limit && ctx.Err() == nil; {
			before := len(w)
			if way := d.waysOut[vehicle.Start]; way != nil && before == 0 {
				for len(targets[from]) > 0 && !open[d.g.Arc(targets[from][0]).Edge()] {
					targets[from] = targets[from][1:]
				}
				nearest := slices.IndexFunc(targets[from], wanted)
				if found = nearest >= 0; found {
					w = way.AppendPath(w, targets[from][nearest])
				}
			} else {
				w, found = d.frontier.Extend(w, vehicle.Start, math.MaxInt, wanted)
			}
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
	states := append(make([]graph.State, 0, len(w)+1), graph.Start)
	for i, a := range w {
		next, turn := d.g.Follow(states[i], a)
		if clock[i]+turn.Delay+d.g.Time(a) > limit {
			break
		}
		clock, states = append(clock, clock[i]+turn.Delay+d.g.Time(a)), append(states, next)
	}
	for keep := len(clock) - 1; keep >= 0; keep-- {
		node := vehicle.Start
		if keep > 0 {
			node = d.g.Head(w[keep-1])
		}
		if node == vehicle.End {
			return slices.Clone(w[:keep]), true
		}
		way := d.wayBackTo(vehicle.End)
		if first, found := way.from(d.g, node, states[keep], limit-clock[keep]); found {
			return way.AppendTrail(slices.Clone(w[:keep]), first), true
		}
	}
	return nil, false
}
