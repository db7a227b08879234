package territory

import (
	"slices"

	"beatplan/geo/render/internal/flat"
)

// An edge is one side of a cell, run clockwise between two corners. A corner is named by the
// cell whose top left it is.
type edge struct{ from, to int }

// trace sets each territory's rings and borders.
func (g *grid) trace(territories []Territory) {
	edges := make([][]edge, len(territories))
	links := map[int][]int{}
	for cell, owner := range g.owner {
		if owner == nobody {
			continue
		}
		corners := [5]int{cell, cell + 1, cell + 1 + g.columns, cell + g.columns, cell}
		for i, side := range g.sides() {
			other, e := g.owner[cell+side], edge{corners[i], corners[i+1]}
			if other == owner {
				continue
			}
			edges[owner] = append(edges[owner], e)
			if other != nobody {
				territories[owner].Borders[other]++
			}
			if other < owner {
				links[e.from], links[e.to] = append(links[e.from], e.to), append(links[e.to], e.from)
			}
		}
	}
	places := g.smooth(links)
	for car, own := range edges {
		territories[car].Rings = rings(own, places)
		for other := range territories[car].Borders {
			territories[car].Borders[other] /= float64(max(len(own), 1))
		}
	}
}

// smooth irons the steps out of all outlines together, so that neighbours still meet exactly.
func (g *grid) smooth(links map[int][]int) []flat.Point {
	places := make([]flat.Point, len(g.owner))
	for corner := range links {
		places[corner] = g.point(corner)
	}
	next := slices.Clone(places)
	for range 8 {
		for corner, linked := range links {
			sum := places[corner]
			for _, other := range linked {
				sum = sum.Add(places[other])
			}
			next[corner] = sum.Times(1 / float64(len(linked)+1))
		}
		places, next = next, places
	}
	return places
}

func rings(edges []edge, places []flat.Point) (closed [][]flat.Point) {
	exits := map[int][]int{}
	for _, e := range edges {
		exits[e.from] = append(exits[e.from], e.to)
	}
	for _, e := range edges {
		var ring []flat.Point
		for at := e.from; len(exits[at]) > 0; {
			ring = append(ring, places[at])
			left := exits[at]
			exits[at], at = left[1:], left[0]
		}
		if ring != nil {
			closed = append(closed, append(ring, ring[0]))
		}
	}
	return closed
}
