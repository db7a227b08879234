package match

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
	"beatplan/solver"
)

// A state is where the vehicle may have been at one observation, and the likeliest way there.
type state struct {
	*observation
	// arc is NoArc away from the streets.
	arc   solver.Arc
	along float64
	cost  cost

	before *state
	// joined is set where the vehicle drove here from before: it first turned round if turned is
	// set, and then entered the arcs of via.
	joined, turned bool
	via            []solver.Arc
	metres         float64
}

// A decoder runs the Viterbi algorithm over one vehicle's observations.
type decoder struct {
	*Graph
	search search
	noise  float64
	// pace is the vehicle's usual metres a second.
	pace float64
	gap  when.Moment

	// last and earlier are the states on the streets at the last observation and at the one before,
	// the likeliest first. Off is the state away from them at the last.
	last, earlier []*state
	off           *state
}

func (d *decoder) reset() { d.last, d.earlier, d.off = nil, nil, nil }

// best is the likeliest state at the last observation.
func (d *decoder) best() *state {
	if len(d.last) > 0 && d.last[0].cost <= d.off.cost {
		return d.last[0]
	}
	return d.off
}

// step takes in the next observation.
func (d *decoder) step(o *observation) {
	off, restart := d.withoutDriving(o)
	targets := d.candidates(o, restart)
	bound := off.cost + breakCost
	if d.off != nil {
		if len(d.last) > 0 {
			bound = min(bound, d.last[0].cost+outlierCost)
		}
		d.connect(o, targets, bound)
	}
	var states []*state
	for _, t := range targets {
		bound = min(bound, t.cost)
	}
	for _, t := range targets {
		if t.cost <= bound+beam {
			states = append(states, new(t.state))
		}
	}
	slices.SortStableFunc(states, func(a, b *state) int { return cmp.Compare(a.cost, b.cost) })
	d.earlier, d.last, d.off = d.last, states, off
}

// withoutDriving returns the state away from the streets, and the start of any state on them that
// no drive leads to.
func (d *decoder) withoutDriving(o *observation) (off *state, restart state) {
	off, restart = &state{observation: o, arc: solver.NoArc, cost: offStreetCost(0)}, state{observation: o}
	if d.off == nil {
		return off, restart
	}
	from, sofar := d.off, d.off.cost
	if len(d.last) > 0 && d.last[0].cost+breakCost < sofar {
		from, sofar = d.last[0], d.last[0].cost+breakCost
	}
	off.before, off.cost = from, sofar+offStreetCost(float64(o.arrive-from.leave))
	restart.before, restart.cost = from, sofar+breakCost
	return off, restart
}

// A target is a state whose likeliest way there is still sought.
type target struct {
	state
	emission cost
}

// candidates returns a target for each direction of each street near the observation.
func (d *decoder) candidates(o *observation, restart state) []target {
	hits := d.index.Within(o.at, searchRadius*d.noise, nil)
	targets := d.search.targets[:0]
	for _, hit := range hits[:min(len(hits), mostCandidates)] {
		forward := solver.Arc(2 * hit.Path)
		for _, arc := range [...]solver.Arc{forward, forward.Opposite()} {
			t := target{restart, emission(hit.Distance, d.noise)}
			if t.arc, t.along = arc, hit.Along; arc.Reverse() {
				t.along = max(d.arcs[arc].length-hit.Along, 0)
			}
			t.cost += t.emission + d.arcs[arc].entry
			targets = append(targets, t)
		}
	}
	d.search.targets = targets
	return targets
}

// An origin is a state that the vehicle may have driven on from.
type origin struct {
	from   *state
	turned bool
	arc    solver.Arc
	along  float64
	// cost is the state's, with that of turning round and of passing over an outlier.
	cost              cost
	straight, seconds float64
}

// origins lists the last states and, with the last observation as an outlier, those before.
func (d *decoder) origins(o *observation) []origin {
	origins := d.search.origins[:0]
	for skipped, states := range [...][]*state{d.last, d.earlier} {
		for _, s := range states {
			if o.arrive-s.leave > d.gap {
				break
			}
			ahead := origin{
				from: s, arc: s.arc, along: s.along, cost: s.cost + cost(skipped)*outlierCost,
				straight: plane.Gap(s.at, o.at), seconds: math.Max(float64(o.arrive-s.leave), 1),
			}
			back := ahead
			back.turned, back.arc, back.along = true, s.arc.Opposite(), d.arcs[s.arc].length-s.along
			back.cost += uTurnCost + d.arcs[back.arc].entry
			origins = append(origins, ahead, back)
		}
	}
	d.search.origins = origins
	return origins
}
