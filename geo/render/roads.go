package render

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// A rank orders streets from the least to the most prominent.
type rank uint8

const (
	pathRank rank = iota
	alleyRank
	localRank
	rampRank
	mainRank
	motorwayRank
	ranks
)

func rankOf(class street.Class) rank {
	switch class {
	case street.Path:
		return pathRank
	case street.Alley:
		return alleyRank
	case street.Ramp:
		return rampRank
	case street.Main:
		return mainRank
	case street.Motorway:
		return motorwayRank
	}
	return localRank
}

// A road is a street in world points.
type road struct {
	*street.Street
	line    []Point
	box     flat.Box
	rank    rank
	leftOut street.Reason
	// backwards is set where the road runs against its chain.
	backwards bool
}

// A chain is roads of one name, joined end to end.
type chain struct {
	name string
	path flat.Path
	box  flat.Box
	rank rank
}

type roads struct {
	// all holds the network's streets by ID, and then those that are left out.
	all []road
	// chains have names, and come in the order in which they deserve labels.
	chains  []chain
	leftOut map[street.Reason]int
	// offMap counts the links that stand for roads which the file lacks.
	offMap int
	bound  orb.Bound
}

func newRoads(network *street.Network) *roads {
	r := &roads{leftOut: map[street.Reason]int{}}
	if network == nil {
		return r
	}
	r.all = make([]road, 0, len(network.Streets)+len(network.Omitted))
	add := func(s *street.Street, leftOut street.Reason) {
		line := worldLine(s.Line)
		r.all = append(r.all, road{Street: s, line: line, box: flat.BoxOf(line...), rank: rankOf(s.Class), leftOut: leftOut})
	}
	for i := range network.Streets {
		if add(&network.Streets[i], ""); network.Streets[i].OffMap() {
			r.offMap++
		}
	}
	for i := range network.Omitted {
		if omitted := &network.Omitted[i]; len(omitted.Line) > 1 {
			add(&omitted.Street, omitted.Reason)
			r.leftOut[omitted.Reason]++
		}
	}
	r.bound = network.Bound()
	r.joinChains()
	return r
}

// An end is twice a road's index, plus one for its last point.
type end int32

const loose end = -1

// outward returns an end's place, and the heading from there into its road.
func (r *roads) outward(e end) (at, heading Point) {
	line := r.all[e/2].line
	if e%2 == 0 {
		return line[0], flat.Heading(line[0], line[1])
	}
	return line[len(line)-1], flat.Heading(line[len(line)-1], line[len(line)-2])
}

// pairEnds gives each end the end of the same name that carries on most nearly straight.
func (r *roads) pairEnds() []end {
	type junction struct {
		at   Point
		name string
	}
	type pair struct {
		a, b     end
		straight float64
	}
	var pairs []pair
	latest := make(map[junction]end, len(r.all))
	earlier := slices.Repeat([]end{loose}, 2*len(r.all))
	for e := range end(len(earlier)) {
		at, heading := r.outward(e)
		key := junction{at, r.all[e/2].Name}
		if other, met := latest[key]; met {
			earlier[e] = other
		}
		latest[key] = e
		for other := earlier[e]; other != loose; other = earlier[other] {
			if _, back := r.outward(other); flat.Dot(heading, back) < -0.5 {
				pairs = append(pairs, pair{e, other, -flat.Dot(heading, back)})
			}
		}
	}
	slices.SortFunc(pairs, func(p, q pair) int { return cmp.Compare(q.straight, p.straight) })
	partner := slices.Repeat([]end{loose}, len(earlier))
	for _, p := range pairs {
		if partner[p.a] == loose && partner[p.b] == loose {
			partner[p.a], partner[p.b] = p.b, p.a
		}
	}
	return partner
}

func (r *roads) joinChains() {
	partner := r.pairEnds()
	joined := make([]bool, len(r.all))
	follow := func(e end) {
		c := chain{name: labelFor(r.all[e/2].Name)}
		// A chain has the rank of most of its length.
		var lengths [ranks]unit.Metres
		for ; e != loose && !joined[e/2]; e = partner[e^1] {
			road := &r.all[e/2]
			joined[e/2], road.backwards = true, e%2 == 1
			if lengths[road.rank] += road.Length; lengths[road.rank] >= lengths[c.rank] {
				c.rank = road.rank
			}
			c.path.Extend(directed(road.line, road.backwards)[min(len(c.path.Points), 1):]...)
		}
		if c.box = flat.BoxOf(c.path.Points...); c.name != "" && c.rank != rampRank {
			r.chains = append(r.chains, c)
		}
	}
	// Open chains are followed from a loose end. What then remains is rings.
	for _, rings := range []bool{false, true} {
		for e := range end(len(partner)) {
			if !joined[e/2] && (rings || partner[e] == loose) {
				follow(e)
			}
		}
	}
	slices.SortStableFunc(r.chains, func(a, b chain) int {
		return cmp.Or(cmp.Compare(min(b.rank, mainRank), min(a.rank, mainRank)), cmp.Compare(b.path.Length(), a.path.Length()))
	})
}

func directed(line []Point, reverse bool) []Point {
	if reverse {
		return flat.Reversed(line)
	}
	return line
}
