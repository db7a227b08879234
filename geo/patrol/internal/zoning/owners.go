package zoning

import (
	"slices"

	"beatplan/geo/internal/digraph"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

const (
	// neighbourhood is how far round a street it is asked whose ground that is.
	neighbourhood unit.Metres = 250
	// strayShare is the least that a piece of a car's ground may be, beside its largest.
	strayShare = 0.1
)

// Owners gives each street to a car, after some routes. A required street goes to a car that covers
// it, unless that would make a small island in another's ground. Those and all others go to the car
// that is nearest by road, or None.
func Owners(network *street.Network, p *solver.Problem, routes []solver.Route) []int {
	covering := make([][]int, len(p.Edges))
	for car, route := range routes {
		for _, step := range route.Steps {
			if edge := p.Edges[step.Edge]; edge.Required && p.Vehicles[car].Covers(edge) && !slices.Contains(covering[step.Edge], car) {
				covering[step.Edge] = append(covering[step.Edge], car)
			}
		}
	}
	index, owners := street.NewIndex(network.Streets, nil), slices.Repeat([]int{None}, len(p.Edges))
	for id, cars := range covering {
		if len(cars) == 1 {
			owners[id] = cars[0]
		} else if len(cars) > 1 {
			// Of several cars, most are only passing through.
			s, ground := &network.Streets[id], make([]float64, len(cars))
			for _, hit := range index.Within(s.PointAt(s.Length/2), neighbourhood) {
				for _, car := range covering[hit.Street] {
					if i := slices.Index(cars, car); i >= 0 {
						sharing := float64(len(covering[hit.Street]))
						ground[i] += float64(network.Streets[hit.Street].Length) / (sharing * sharing)
					}
				}
			}
			owners[id] = cars[slices.Index(ground, slices.Max(ground))]
		}
	}
	at := streetsAt(network)
	spread(network, at, owners)
	releaseStrays(network, at, owners, len(routes))
	spread(network, at, owners)
	return owners
}

func streetsAt(network *street.Network) [][]int {
	at := make([][]int, len(network.Nodes))
	for id := range network.Streets {
		s := &network.Streets[id]
		at[s.From], at[s.To] = append(at[s.From], id), append(at[s.To], id)
	}
	return at
}

// spread gives each street without an owner that of the fewest junctions away.
func spread(network *street.Network, at [][]int, owners []int) {
	var queue []int
	for id, owner := range owners {
		if owner != None {
			queue = append(queue, id)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		s := &network.Streets[queue[0]]
		for _, other := range slices.Concat(at[s.From], at[s.To]) {
			if owners[other] == None {
				owners[other], queue = owners[queue[0]], append(queue, other)
			}
		}
	}
}

// releaseStrays takes from each car the small pieces of its ground.
func releaseStrays(network *street.Network, at [][]int, owners []int, cars int) {
	pieceOf, pieces := digraph.Components(len(owners), func(yield func(int32, int32) bool) {
		for _, meeting := range at {
			for _, a := range meeting {
				for _, b := range meeting {
					if owners[a] == owners[b] && !yield(int32(a), int32(b)) {
						return
					}
				}
			}
		}
	})
	length, largest := make([]float64, pieces), make([]float64, cars)
	for id, owner := range owners {
		if length[pieceOf[id]] += float64(network.Streets[id].Length); owner != None {
			largest[owner] = max(largest[owner], length[pieceOf[id]])
		}
	}
	for id, owner := range owners {
		if owner != None && length[pieceOf[id]] < strayShare*largest[owner] {
			owners[id] = None
		}
	}
}
