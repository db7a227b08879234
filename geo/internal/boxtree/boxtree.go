// Package boxtree is a static R-tree: boxes are sorted along a space-filling curve and packed
// into full nodes. Unlike a grid it does not mind long segments or a stray far from the rest.
package boxtree

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const fanOut = 8

// Tree indexes boxes by their position in the slice given to New. It is safe for concurrent use.
type Tree struct {
	// levels[0] holds the items' boxes; box i of a level bounds boxes i×fanOut and on below it.
	levels [][]orb.Bound
	items  []uint32
}

// New packs the boxes into a tree.
func New(boxes []orb.Bound) *Tree {
	t := &Tree{items: curveOrder(boxes)}
	level := make([]orb.Bound, len(boxes))
	for i, item := range t.items {
		level[i] = boxes[item]
	}
	t.levels = append(t.levels, level)
	for len(level) > fanOut {
		parents := make([]orb.Bound, 0, len(level)/fanOut+1)
		for children := range slices.Chunk(level, fanOut) {
			parents = append(parents, union(children))
		}
		level = parents
		t.levels = append(t.levels, level)
	}
	return t
}

func union(boxes []orb.Bound) orb.Bound {
	all := boxes[0]
	for _, b := range boxes[1:] {
		all.Min = orb.Point{min(all.Min[0], b.Min[0]), min(all.Min[1], b.Min[1])}
		all.Max = orb.Point{max(all.Max[0], b.Max[0]), max(all.Max[1], b.Max[1])}
	}
	return all
}

// curveOrder sorts the boxes' numbers by where their centres lie on a Hilbert curve.
func curveOrder(boxes []orb.Bound) []uint32 {
	if len(boxes) == 0 {
		return nil
	}
	all := union(boxes)
	scale := math.MaxUint16 / max(all.Max[0]-all.Min[0], all.Max[1]-all.Min[1], 1e-9)
	keys := make([]uint64, len(boxes))
	for i, box := range boxes {
		centre := box.Center()
		place := hilbert(uint16((centre[0]-all.Min[0])*scale), uint16((centre[1]-all.Min[1])*scale))
		keys[i] = uint64(place)<<32 | uint64(i)
	}
	slices.Sort(keys)
	order := make([]uint32, len(keys))
	for i, key := range keys {
		order[i] = uint32(key)
	}
	return order
}

func hilbert(x, y uint16) uint32 {
	var place uint32
	for bit := 15; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		place = place<<2 | uint32(3*right^up)
		if up == 0 {
			x, y = y^-right, x^-right
		}
	}
	return place
}

// Search visits every item whose box touches the area.
func (t *Tree) Search(area orb.Bound, visit func(item int)) {
	t.search(len(t.levels)-1, 0, &area, visit)
}

func (t *Tree) search(level, first int, area *orb.Bound, visit func(int)) {
	boxes := t.levels[level]
	for i := first; i < min(first+fanOut, len(boxes)); i++ {
		b := &boxes[i]
		switch {
		case b.Min[0] > area.Max[0] || b.Max[0] < area.Min[0] || b.Min[1] > area.Max[1] || b.Max[1] < area.Min[1]:
		case level == 0:
			visit(int(t.items[i]))
		default:
			t.search(level-1, i*fanOut, area, visit)
		}
	}
}

// Nearest returns the item with the least distance, if that is within the radius. An item's
// distance must be no less than that from p to its box.
func (t *Tree) Nearest(p orb.Point, radius float64, distance func(item int) float64) (item int, found bool) {
	q := query{p: p, radius: radius, best: -1}
	t.descend(len(t.levels)-1, 0, &q, distance)
	return q.best, q.best >= 0
}

type query struct {
	p      orb.Point
	radius float64
	best   int
}

// descend tries a node's children nearest first, so that the radius shrinks early.
func (t *Tree) descend(level, first int, q *query, distance func(int) float64) {
	boxes := t.levels[level]
	boxes = boxes[first:min(first+fanOut, len(boxes))]
	var squared [fanOut]float64
	for i := range boxes {
		dx := max(boxes[i].Min[0]-q.p[0], q.p[0]-boxes[i].Max[0], 0)
		dy := max(boxes[i].Min[1]-q.p[1], q.p[1]-boxes[i].Max[1], 0)
		squared[i] = dx*dx + dy*dy
	}
	for {
		next, least := -1, math.Inf(1)
		for i := range boxes {
			if squared[i] < least {
				next, least = i, squared[i]
			}
		}
		if next < 0 || least > q.radius*q.radius {
			return
		}
		squared[next] = math.Inf(1)
		if level > 0 {
			t.descend(level-1, (first+next)*fanOut, q, distance)
			continue
		}
		item := int(t.items[first+next])
		if d := distance(item); d < q.radius || d == q.radius && q.best < 0 {
			q.radius, q.best = d, item
		}
	}
}
