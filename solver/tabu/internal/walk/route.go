package walk

import (
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

// route is one car's walk. Position i lies before step i, and position len(arcs) at the end.
type route struct {
	arcs graph.Walk
	// lost marks the steps that come within the cooldown of their edge's last pass, where that matters.
	lost []bool
	// clock and visits have an element for each position. The clock says when the step there begins,
	// after the delay of the turn into it.
	clock  []graph.Seconds
	visits []visitID
	end    graph.Node
}

func (r *route) used() graph.Seconds { return r.clock[len(r.arcs)] }

// arc returns step i, or None beyond either end.
func (r *route) arc(i int) graph.Arc { return r.arcs.At(i) }

func (s *state) nodeAt(r *route, i int) graph.Node {
	if i < len(r.arcs) {
		return s.g.Tail(r.arcs[i])
	}
	return r.end
}

// arrival returns when the route reaches a position, before the delay of the turn there.
func (s *state) arrival(r *route, i int) graph.Seconds {
	if !s.g.HasTurns || i == 0 {
		return r.clock[i]
	}
	return r.clock[i-1] + s.g.Time(r.arcs[i-1])
}

// appendClock appends when each arc begins, after one that ended at the given time. It also returns
// when the last one ends.
func appendClock(clock []graph.Seconds, g *graph.Graph, prev graph.Arc, now graph.Seconds, arcs graph.Walk) ([]graph.Seconds, graph.Seconds) {
	for _, a := range arcs {
		now += g.Delay(prev, a)
		clock, now, prev = append(clock, now), now+g.Time(a), a
	}
	return clock, now
}

func (r *route) setClock(g *graph.Graph) {
	clock, end := appendClock(r.clock[:0], g, graph.None, 0, r.arcs)
	r.clock = append(clock, end)
}

func (s *editor) load(car graph.Car, tour objective.Tour) {
	r := &s.routes[car]
	r.arcs, r.lost, r.visits = r.arcs[:0], r.lost[:0], r.visits[:0]
	r.end = s.g.Problem.Vehicles[car].End
	for _, p := range tour.Passes {
		r.arcs, r.lost = append(r.arcs, p.Arc), append(r.lost, p.Counted == 0)
	}
	r.setClock(s.g)
	for pos := range len(r.arcs) + 1 {
		id := s.index.add(s.nodeAt(r, pos))
		s.index.visits[id].car, s.index.visits[id].pos = car, int32(pos)
		r.visits = append(r.visits, id)
	}
}

// tour returns the route's passes, in the memory of those given. Its sums are taken afresh, since the
// clock gathers rounding errors.
func (r *route) tour(g *graph.Graph, passes []objective.Passes) objective.Tour {
	tour := objective.Tour{Passes: passes[:0], Time: g.Duration(r.arcs), Steering: g.SteeringOf(r.arcs)}
	for i, a := range r.arcs {
		tour.Passes = append(tour.Passes, objective.Passes{Arc: a, Count: 1, Counted: r.counted(i)})
	}
	return tour
}

func (r *route) counted(i int) int32 {
	if r.lost[i] {
		return 0
	}
	return 1
}

// Tour returns a walk's passes in order, with the cooldown applied.
func (s *Search) Tour(w graph.Walk) objective.Tour {
	r := route{arcs: w, lost: make([]bool, len(w)), clock: make([]graph.Seconds, 0, len(w)+1)}
	r.setClock(s.g)
	s.editor.markLost(&r, 0, len(w))
	return r.tour(s.g, make([]objective.Passes, 0, len(w)))
}

// markLost renews the marks of steps from..to, and of those that follow within the cooldown.
func (s *editor) markLost(r *route, from, to int) {
	if s.cooldown <= 0 {
		return
	}
	s.recent.begin()
	s.recent.notePrefix(r, from, r.clock[from]-s.cooldown)
	for i, until := from, r.clock[to]+s.cooldown; i < len(r.arcs) && r.clock[i] < until; i++ {
		e := r.arcs[i].Edge()
		r.lost[i] = s.recent.within(e, r.clock[i], s.cooldown) && s.tally.Cools(e)
		s.recent.note(e, r.clock[i])
	}
}
