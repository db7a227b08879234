package street

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/source"
	"beatplan/geo/unit"
)

// Distances, in metres, that settle where a station's cars start.
const (
	// farthestStation is the most that a station may lie from its street, and farStation is
	// worth a warning.
	farthestStation, farStation = 1000, 150
	// atJunction is how near a junction the start must be to use it instead of cutting the street.
	atJunction = 3

	// A street counts as this much further off if it is an alley or a bridge, if it has no doors
	// (a motorway, ramp or tunnel), or if it is on a scrap of the network.
	backDoor, noDoor, onScrap = 30, 200, 100
	// scrapShare is the size of a scrap, relative to the largest piece nearby.
	scrapShare = 0.05
)

func stationName(i int) string { return fmt.Sprintf("station %d", i+1) }

// placeStations gives each station a node on the street outside it.
func (b *builder) placeStations() error {
	starts := make([]plane.Hit, len(b.options.Stations))
	for i, at := range b.options.Stations {
		start, found := b.streetOutside(b.plane.Flat(at))
		if !found {
			return b.strandedStation(i)
		}
		if start.Distance > farStation {
			b.warn(fmt.Sprintf("The cars of %s start on %s, %s away from it. Check the station's place",
				stationName(i), cmp.Or(b.edges[start.Path].Name, "an unnamed street"), unit.Both(unit.Metres(start.Distance))), b.plane.Flat(at))
		}
		starts[i] = start
	}

	// Cutting from the far end of a street keeps the earlier distances along it true.
	order := make([]int, len(starts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(p, q int) int { return cmp.Compare(starts[q].Along, starts[p].Along) })
	b.stations = make([]NodeID, len(starts))
	for _, i := range order {
		b.stations[i] = b.nodeOn(starts[i].Path, starts[i].Along)
	}

	for i, node := range b.stations {
		if b.pieceOf[node] != b.pieceOf[b.stations[0]] {
			b.warn(fmt.Sprintf("A car cannot drive from %s to %s and back, so each has its own piece of the network",
				stationName(0), stationName(i)), b.nodes[node])
		}
	}
	return nil
}

// streetOutside returns the point at which a station's cars join a street that they can return by.
func (b *builder) streetOutside(station orb.Point) (plane.Hit, bool) {
	hits := b.index().Within(station, farthestStation, func(hit plane.Hit) bool {
		_, inside := b.pieceAround(&b.edges[hit.Path])
		return inside && !b.edges[hit.Path].Link
	})
	if len(hits) == 0 {
		return plane.Hit{}, false
	}
	size := func(hit plane.Hit) float64 { return b.pieceLength[b.pieceOf[b.edges[hit.Path].From]] }
	largest := size(slices.MaxFunc(hits, func(p, q plane.Hit) int { return cmp.Compare(size(p), size(q)) }))
	remoteness := func(hit plane.Hit) float64 {
		e, distance := &b.edges[hit.Path], hit.Distance
		switch {
		case e.Class == Motorway || e.Class == Ramp || e.level < 0:
			distance += noDoor
		case e.Class == Alley || e.level > 0:
			distance += backDoor
		}
		if size(hit) < scrapShare*largest {
			distance += onScrap
		}
		return distance
	}
	return slices.MinFunc(hits, func(p, q plane.Hit) int { return cmp.Compare(remoteness(p), remoteness(q)) }), true
}

func (b *builder) strandedStation(i int) error {
	at := b.options.Stations[i]
	err := &source.InputError{File: stationName(i), Cure: "Move it onto the streets"}
	hit, _ := b.index().Nearest(b.plane.Flat(at), math.Inf(1))
	if hit.Distance <= farthestStation {
		err.Fault = fmt.Sprintf("a car that leaves %s cannot come back, for the streets there are one-way or closed", plane.Word(at))
		err.Cure = "Move the station, or correct those streets"
		return err
	}
	nearest := b.plane.Globe(hit.At)
	err.Fault = fmt.Sprintf("%s is far from every street of %s", plane.Word(at), filepath.Base(b.file.Name))
	if away := plane.Distance(at, nearest); away < 200_000 {
		err.Fault += fmt.Sprintf(": the nearest is %s away, at %s", unit.Both(away), plane.Word(nearest))
	} else {
		err.Fault += ", which lie around " + plane.Word(nearest)
		err.Cure += "; its latitude comes first, then its longitude"
	}
	for _, meant := range []orb.Point{{at[1], at[0]}, {-at[0], at[1]}, {at[0], -at[1]}} {
		if _, near := b.index().Nearest(b.plane.Flat(meant), farthestStation); near {
			err.Cure = fmt.Sprintf("Did you mean %s?", plane.Word(meant))
		}
	}
	return err
}

// nodeOn returns a node so far along an edge, and cuts the edge there if it must.
func (b *builder) nodeOn(i int, along float64) NodeID {
	whole := b.edges[i]
	length := whole.path.Length()
	switch {
	case along <= min(atJunction, length/2):
		return whole.From
	case along >= length-atJunction:
		return whole.To
	}
	b.pieceOf = append(b.pieceOf, b.pieceOf[whole.From])
	return b.cutEdge(i, along)
}
