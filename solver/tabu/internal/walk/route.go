package walk

import (
	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

// route is one car's walk. Position i lies before step i, and position len(arcs) at the end.
type route struct {
	arcs graph.Walk
	// lost marks the steps that come within the cooldown of their edge's last pass, where that matters.
	lost []bool
	// clock and stands have an element for each position.
	clock  []graph.Seconds
	stands []standID
	end    graph.Node
}

func (r *route) used() graph.Seconds { return r.clock[len(r.arcs)] }

// arc returns step i, or None beyond either end.
func (r *route) arc(i int) graph.Arc {
	if uint(i) < uint(len(r.arcs)) {
		return r.arcs[i]
	}
	return graph.None
}

func (s *Search) nodeAt(r *route, i int) graph.Node {
	if i < len(r.arcs) {
		return s.g.Tail(r.arcs[i])
	}
	return r.end
}

func (s *Search) load(car graph.Car, tour goal.Tour) {
	r := &s.routes[car]
	r.arcs, r.lost, r.clock, r.stands = r.arcs[:0], r.lost[:0], r.clock[:0], r.stands[:0]
	r.end = s.g.Problem.Vehicles[car].End
	var clock graph.Seconds
	standAt := func(n graph.Node) {
		id := s.index.add(n)
		s.index.stands[id].car, s.index.stands[id].pos = car, int32(len(r.stands))
		r.stands, r.clock = append(r.stands, id), append(r.clock, clock)
	}
	for _, p := range tour {
		standAt(s.g.Tail(p.Arc))
		r.arcs, r.lost = append(r.arcs, p.Arc), append(r.lost, p.Counted == 0)
		clock += s.g.Time(p.Arc)
	}
	standAt(r.end)
}

func (r *route) appendTour(tour goal.Tour) goal.Tour {
	for i, a := range r.arcs {
		tour = append(tour, goal.Passes{Arc: a, Count: 1, Counted: r.counted(i)})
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
func (s *Search) Tour(w graph.Walk) goal.Tour {
	r := route{arcs: w, lost: make([]bool, len(w)), clock: make([]graph.Seconds, len(w)+1)}
	for i, a := range w {
		r.clock[i+1] = r.clock[i] + s.g.Time(a)
	}
	s.markLost(&r, 0, len(w))
	return r.appendTour(make(goal.Tour, 0, len(w)))
}

// markLost renews the marks of steps from..to, and of those that follow within the cooldown.
func (s *Search) markLost(r *route, from, to int) {
	if s.cooldown <= 0 {
		return
	}
	s.recent.begin()
	s.recent.notePrefix(r, from, s.cooldown)
	for i, until := from, r.clock[to]+s.cooldown; i < len(r.arcs) && r.clock[i] < until; i++ {
		e := r.arcs[i].Edge()
		r.lost[i] = s.recent.within(e, r.clock[i], s.cooldown) && s.ledger.Cools(e)
		s.recent.note(e, r.clock[i])
	}
}
