package patrol

import (
	"slices"

	"beatplan/geo/internal/junctions"
	"beatplan/geo/street"
	"beatplan/solver"
)

// LookIn is a street of a short dead end that no car drives, and that one looks into from its corner.
type LookIn struct {
	Street street.ID
	// Pass is the index of the route's pass that reaches the corner.
	Pass int
}

// required says which streets must be driven, and returns the dead ends that need not be because
// they are seen from a corner that must be.
func (c *City) required(coverage Coverage) (required []bool, seen []junctions.DeadEnd) {
	streets := c.Network.Streets
	required = c.inArea()
	for id := range required {
		required[id] = required[id] && !streets[id].Optional && (coverage.Cover != CoverCrime || c.hasCrime(street.ID(id)))
	}
	if coverage.LookIn <= 0 {
		return required, nil
	}
	short, passed := junctions.Of(c.Network).DeadEnds(coverage.LookIn), make([]bool, len(c.Network.Nodes))
	others := slices.Clone(required)
	for _, end := range short {
		for _, id := range end.Streets {
			others[id] = false
		}
	}
	for id, is := range others {
		if is {
			passed[streets[id].From], passed[streets[id].To] = true, true
		}
	}
	for _, end := range short {
		end.Streets = slices.DeleteFunc(end.Streets, func(id street.ID) bool { return !required[id] })
		if passed[end.Corner] && len(end.Streets) > 0 {
			seen = append(seen, end)
			for _, id := range end.Streets {
				required[id] = false
			}
		}
	}
	return required, seen
}

// addLookIns gives each dead end that is not driven to the car that passes its corner most often.
func (p *Plan) addLookIns() {
	if p.settings.Coverage.LookIn <= 0 {
		return
	}
	type passing struct{ route, first, times int }
	best := make([]passing, len(p.City.Network.Nodes))
	for v, route := range p.Solution.Routes {
		own := map[solver.NodeID]passing{}
		for i, step := range route.Steps {
			_, head := p.Problem.Edges[step.Edge].Ends(step.Reverse)
			at, again := own[head]
			if !again {
				at = passing{route: v, first: i}
			}
			at.times++
			if own[head] = at; at.times > best[head].times {
				best[head] = at
			}
		}
	}
	_, seen := p.City.required(p.settings.Coverage)
	for _, end := range seen {
		for _, id := range end.Streets {
			if at := best[end.Corner]; at.times > 0 && p.Passes[id] == 0 {
				p.Routes[at.route].LookIns = append(p.Routes[at.route].LookIns, LookIn{id, at.first})
				p.Seen = append(p.Seen, id)
			}
		}
	}
	slices.Sort(p.Seen)
	for _, route := range p.Routes {
		slices.SortStableFunc(route.LookIns, func(a, b LookIn) int { return a.Pass - b.Pass })
	}
}

// Sees reports whether a street is looked into from its corner, and not driven.
func (p *Plan) Sees(id street.ID) bool {
	_, found := slices.BinarySearch(p.Seen, id)
	return found
}
