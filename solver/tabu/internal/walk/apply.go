package walk

import (
	"slices"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/graph"
)

// draft is the new steps of an edit.
type draft struct {
	arcs   graph.Walk
	stands []standID
	clock  []graph.Seconds
	lost   []bool
}

// apply changes the routes by a move that the ledger has booked.
func (s *Search) apply(m *move) {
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
				s.index.remove(s.g.Tail(r.arcs[pos]), r.stands[pos])
			}
		}
	}
	for i := range m.all() {
		s.splice(m.edits[i].car, m.edits[i].from, m.edits[i].to, &s.drafts[i])
	}
	s.turns += m.turns
}

// fill writes out the pieces. Those that move keep their inner stands, which spares the index.
func (s *Search) fill(d *draft, ps *pieces) {
	d.arcs, d.stands = d.arcs[:0], d.stands[:0]
	for _, p := range ps.all() {
		arcs := s.arcsOf(p)
		if p.owner == fresh {
			d.arcs = append(d.arcs, arcs...)
			for _, a := range arcs {
				d.stands = append(d.stands, s.index.add(s.g.Tail(a)))
			}
			continue
		}
		first, _ := s.endsOf(p)
		d.stands = append(d.stands, s.index.add(s.g.Tail(first)))
		inner := s.routes[p.owner].stands[p.from+1 : p.to]
		if !p.reversed {
			d.arcs, d.stands = append(d.arcs, arcs...), append(d.stands, inner...)
			continue
		}
		d.arcs = graph.AppendReversed(d.arcs, arcs)
		for i := len(inner) - 1; i >= 0; i-- {
			d.stands = append(d.stands, inner[i])
		}
	}
}

// splice puts the draft in place of steps from..to.
func (s *Search) splice(car graph.Car, from, to int, d *draft) {
	r := &s.routes[car]
	clock, oldEnd := r.clock[from], r.clock[to]
	d.clock, d.lost = d.clock[:0], slices.Grow(d.lost[:0], len(d.arcs))[:len(d.arcs)]
	for _, a := range d.arcs {
		d.clock = append(d.clock, clock)
		clock += s.g.Time(a)
	}
	r.arcs, r.lost = slices.Replace(r.arcs, from, to, d.arcs...), slices.Replace(r.lost, from, to, d.lost...)
	r.stands, r.clock = slices.Replace(r.stands, from, to, d.stands...), slices.Replace(r.clock, from, to, d.clock...)
	end := from + len(d.arcs)
	if shift := clock - oldEnd; max(shift, -shift) > solver.Slack/1e4 {
		for i := range r.clock[end:] {
			r.clock[end+i] += shift
		}
	}
	stands := s.index.stands
	for i, id := range d.stands {
		stands[id].car, stands[id].pos = car, int32(from+i)
	}
	if end != to {
		for i, id := range r.stands[end:] {
			stands[id].pos = int32(end + i)
		}
	}
	s.markLost(r, from, end)
}
