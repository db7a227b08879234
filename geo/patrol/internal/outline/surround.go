package outline

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// cellSize is about how far beyond the outermost streets the polygons reach.
const cellSize = 100 * metre

type cell struct{ east, north int }

func (c cell) around() (cells [9]cell) {
	for i := range cells {
		cells[i] = cell{c.east + i%3 - 1, c.north + i/3 - 1}
	}
	return cells
}

func widened(cells map[cell]bool) map[cell]bool {
	wider := map[cell]bool{}
	for c := range cells {
		for _, near := range c.around() {
			wider[near] = true
		}
	}
	return wider
}

// surround returns points all round the outside of the sites. It puts none in the parks and lakes
// among them, which so belong to the polygons beside them.
func surround(sites []orb.Point) (outside []orb.Point) {
	paved := map[cell]bool{}
	for _, site := range sites {
		paved[cell{int(math.Floor(site[0] / cellSize)), int(math.Floor(site[1] / cellSize))}] = true
	}
	near := widened(paved)
	fringe := widened(near)
	maps.DeleteFunc(fringe, func(c cell, _ bool) bool { return near[c] })
	northFirst := func(a, b cell) int { return cmp.Or(cmp.Compare(b.north, a.north), cmp.Compare(a.east, b.east)) }
	for _, top := range slices.SortedFunc(maps.Keys(fringe), northFirst) {
		enclosed := near[cell{top.east, top.north + 1}]
		for queue := []cell{top}; len(queue) > 0; queue = queue[1:] {
			if c := queue[0]; fringe[c] {
				around := c.around()
				fringe[c], queue = false, append(queue, around[:]...)
				if !enclosed {
					outside = append(outside, orb.Point{(float64(c.east) + 0.5) * cellSize, (float64(c.north) + 0.5) * cellSize})
				}
			}
		}
	}
	return outside
}
