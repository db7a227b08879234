// Package zoning shares an agency's beats among its cars: neighbouring beats are merged where cars
// are few, and busy beats get several where they are many.
package zoning

import (
	"cmp"
	"slices"

	"beatplan/solver"
)

// None is the beat of an edge that is in none, and of a car that may have any.
const None = -1

// Car is one car to be given a zone.
type Car struct {
	// Time is how long it may drive.
	Time solver.Seconds
	// Trips is, for each edge, its shortest route over that edge.
	Trips []solver.Seconds
	// Beat is the beat that it must have, or None.
	Beat int
}

// zone is one or more beats, and the work in them.
type zone struct {
	beats    []int
	required float64 // seconds
	benefit  float64
	edges    []solver.EdgeID
	touches  map[int]bool // beats that share a node with it
	pinned   int          // cars that must have it
}

// Share returns each beat's zone and each car's. A beat with no street to patrol has zone 0, unless
// a car asks for it.
func Share(p *solver.Problem, beatOfEdge []int, beats int, cars []Car) (zoneOfBeat, zoneOfCar []solver.Zone) {
	zones := zonePerBeat(p, beatOfEdge, beats, cars)
	zoneOfBeat, zoneOfCar = make([]solver.Zone, beats), make([]solver.Zone, len(cars))
	if len(zones) == 0 {
		return zoneOfBeat, zoneOfCar
	}
	free := 0
	for _, car := range cars {
		if car.Beat == None {
			free++
		}
	}
	for unstaffed(zones) > free {
		zones = mergeLightest(zones, free > 0)
	}
	for z, zone := range zones {
		for _, beat := range zone.beats {
			zoneOfBeat[beat] = solver.Zone(z + 1)
		}
	}
	for car, z := range staff(zones, cars) {
		zoneOfCar[car] = solver.Zone(z + 1)
	}
	return zoneOfBeat, zoneOfCar
}

func zonePerBeat(p *solver.Problem, beatOfEdge []int, beats int, cars []Car) []*zone {
	zones := make([]*zone, beats)
	for beat := range zones {
		zones[beat] = &zone{beats: []int{beat}, touches: map[int]bool{}}
	}
	beatsAt := make([][]int, p.Nodes)
	for id, edge := range p.Edges {
		beat := beatOfEdge[id]
		if beat == None {
			continue
		}
		z := zones[beat]
		z.benefit += float64(edge.Benefit)
		if edge.Required {
			z.required += float64(edge.Time)
		}
		if edge.Required || edge.Benefit > 0 {
			z.edges = append(z.edges, solver.EdgeID(id))
		}
		for _, node := range []solver.NodeID{edge.From, edge.To} {
			for _, other := range beatsAt[node] {
				z.touches[other], zones[other].touches[beat] = true, true
			}
			beatsAt[node] = append(beatsAt[node], beat)
		}
	}
	for _, car := range cars {
		if car.Beat != None {
			zones[car.Beat].pinned++
		}
	}
	return slices.DeleteFunc(zones, func(z *zone) bool { return len(z.edges) == 0 && z.pinned == 0 })
}

func unstaffed(zones []*zone) (n int) {
	for _, z := range zones {
		if z.pinned == 0 {
			n++
		}
	}
	return n
}

// mergeLightest joins a zone that has no car yet to another: the neighbours that make the least
// work for one car, or any two where none touch. Two zones without cars are joined only if there
// are free cars to take the result.
func mergeLightest(zones []*zone, carsFree bool) []*zone {
	type pair struct {
		from, into int
		apart      int
		work       float64
	}
	best := pair{apart: 2}
	for i, from := range zones {
		for j, into := range zones {
			if i == j || from.pinned > 0 || into.pinned == 0 && !carsFree {
				continue
			}
			candidate := pair{from: i, into: j, apart: 1, work: (from.required + into.required) / float64(max(into.pinned, 1))}
			if slices.ContainsFunc(from.beats, func(beat int) bool { return into.touches[beat] }) {
				candidate.apart = 0
			}
			if cmp.Or(cmp.Compare(candidate.apart, best.apart), cmp.Compare(candidate.work, best.work)) < 0 {
				best = candidate
			}
		}
	}
	from, into := zones[best.from], zones[best.into]
	into.beats, into.edges = append(into.beats, from.beats...), append(into.edges, from.edges...)
	into.required, into.benefit = into.required+from.required, into.benefit+from.benefit
	for beat := range from.touches {
		into.touches[beat] = true
	}
	return slices.Delete(zones, best.from, best.from+1)
}
