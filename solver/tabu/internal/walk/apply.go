package walk

import (
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// editor makes moves.
type editor struct {
	*state
	drafts [2]draft
}

// draft is the new steps of an edit.
type draft struct {
	arcs   graph.Walk
	visits []visitID
	clock  []graph.Seconds
	lost   []bool
}

// apply changes the routes by a move that the tally has counted.
func (s *editor) apply(m *move) {
	for i := range m.all() {
		s.fill(&s.drafts[i], &m.edits[i].new)
	}
	for i := range m.all() {
		for _, p := range m.edits[i].old.all() {
			r, to := &s.routes[p.owner], p.from+1
			if m.reroute {
				to = p.to
			}
			for pos := p.from; pos < to; pos++ {
				s.index.remove(s.g.Tail(r.arcs[pos]), r.visits[pos])
			}
		}
	}
	for i := range m.all() {
		s.splice(m.edits[i].car, m.edits[i].from, m.edits[i].to, &s.drafts[i])
	}
	s.steering += m.steering
}

// fill writes out the pieces. Those that move keep their inner visits, which spares the index.
func (s *editor) fill(d *draft, ps *pieces) {
	d.arcs, d.visits = d.arcs[:0], d.visits[:0]
	for _, p := range ps.all() {
		arcs := s.arcsOf(p)
		if p.owner == fresh {
			d.arcs = append(d.arcs, arcs...)
			for _, a := range arcs {
				d.visits = append(d.visits, s.index.add(s.g.Tail(a)))
			}
			continue
		}
		first, _ := s.endsOf(p)
		d.visits = append(d.visits, s.index.add(s.g.Tail(first)))
		inner := s.routes[p.owner].visits[p.from+1 : p.to]
		if !p.reversed {
			d.arcs, d.visits = append(d.arcs, arcs...), append(d.visits, inner...)
			continue
		}
		d.arcs = graph.AppendReversed(d.arcs, arcs)
		for i := len(inner) - 1; i >= 0; i-- {
			d.visits = append(d.visits, inner[i])
		}
	}
}

// splice puts the draft in place of steps from..to.
func (s *editor) splice(car graph.Car, from, to int, d *draft) {
	r := &s.routes[car]
	clock, oldEnd, last := s.arrival(r, from), r.clock[to], r.arc(from-1)
	d.clock, clock = appendClock(d.clock[:0], s.g, last, clock, d.arcs)
	if len(d.arcs) > 0 {
		last = d.arcs[len(d.arcs)-1]
	}
	clock += s.g.Delay(last, r.arc(to))
	d.lost = slices.Grow(d.lost[:0], len(d.arcs))[:len(d.arcs)]
	r.arcs, r.lost = slices.Replace(r.arcs, from, to, d.arcs...), slices.Replace(r.lost, from, to, d.lost...)
	r.visits, r.clock = slices.Replace(r.visits, from, to, d.visits...), slices.Replace(r.clock, from, to, d.clock...)
	end := from + len(d.arcs)
	if shift := clock - oldEnd; max(shift, -shift) > solver.Slack/1e4 {
		for i := range r.clock[end:] {
			r.clock[end+i] += shift
		}
	}
	visits := s.index.visits
	for i, id := range d.visits {
		visits[id].car, visits[id].pos = car, int32(from+i)
	}
	if end != to {
		for i, id := range r.visits[end:] {
			visits[id].pos = int32(end + i)
		}
	}
	s.markLost(r, from, end)
}
