package territory

import (
	"slices"

	"beatplan/geo/render/internal/plane"
)

// absorbSpecks gives each small patch, and each small hole, to the owner that most surrounds it.
// A car always keeps its largest patch.
func (g *grid) absorbSpecks(cars int) {
	patches := g.patches()
	largest := make([]int, cars)
	for _, patch := range patches {
		if owner := g.owner[patch[0]]; owner != nobody {
			largest[owner] = max(largest[owner], len(patch))
		}
	}
	const smallHole, smallShare = 3 * reach * reach, 8
	// The first patch is the outside.
	for _, patch := range patches[1:] {
		owner := g.owner[patch[0]]
		if owner == nobody && len(patch) > smallHole || owner != nobody && len(patch)*smallShare > largest[owner] {
			continue
		}
		around := make([]int, cars)
		for _, cell := range patch {
			for _, side := range g.sides() {
				if other := g.owner[cell+side]; other != owner && other != nobody {
					around[other]++
				}
			}
		}
		if most := slices.Max(around); most > 0 {
			heir := int32(slices.Index(around, most))
			for _, cell := range patch {
				g.owner[cell] = heir
			}
		}
	}
}

// patches returns the cells of each connected piece that has one owner.
func (g *grid) patches() (patches [][]int) {
	seen := make([]bool, len(g.owner))
	for start, owner := range g.owner {
		if seen[start] {
			continue
		}
		seen[start] = true
		patch := []int{start}
		for i := 0; i < len(patch); i++ {
			for _, side := range g.sides() {
				if next := patch[i] + side; next >= 0 && next < len(seen) && !seen[next] && g.owner[next] == owner {
					seen[next], patch = true, append(patch, next)
				}
			}
		}
		patches = append(patches, patch)
	}
	return patches
}

// findHearts peels every territory from its edge inwards. The last cell to go is the heart.
func (g *grid) findHearts(territories []Territory) {
	seen := make([]bool, len(g.owner))
	var queue []int
	for cell, owner := range g.owner {
		for _, side := range g.sides() {
			if owner != nobody && !seen[cell] && g.owner[cell+side] != owner {
				seen[cell], queue = true, append(queue, cell)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		cell := queue[i]
		territories[g.owner[cell]].Heart = g.point(cell).Add(plane.Point{X: g.cell / 2, Y: g.cell / 2})
		for _, side := range g.sides() {
			if next := cell + side; !seen[next] && g.owner[next] == g.owner[cell] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
}
