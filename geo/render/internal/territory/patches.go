package territory

import (
	"slices"

	"beatplan/geo/render/internal/flat"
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

// trim takes the ground back from the outside until it lies close round the streets. Parks and
// blocks between them stay filled, since the outside cannot get in.
func (g *grid) trim() {
	const depth = reach - 3
	trimmed := slices.Clone(g.owner)
	for cell, owner := range g.owner {
		if owner != nobody || !g.beside(cell) {
			continue
		}
		for dy := -depth; dy <= depth; dy++ {
			for dx := -depth; dx <= depth; dx++ {
				if near := cell + dy*g.columns + dx; dx*dx+dy*dy <= depth*depth && near >= 0 && near < len(trimmed) && !g.paved[near] {
					trimmed[near] = nobody
				}
			}
		}
	}
	g.owner = trimmed
}

// beside reports whether a cell touches ground that has an owner.
func (g *grid) beside(cell int) bool {
	sides := g.sides()
	return slices.ContainsFunc(sides[:], func(side int) bool {
		return cell+side >= 0 && cell+side < len(g.owner) && g.owner[cell+side] != nobody
	})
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

// findLabelPoints peels every territory from its edge inwards. The last cell of a piece is its middle.
func (g *grid) findLabelPoints(territories []Territory) {
	seen := make([]bool, len(g.owner))
	var queue []int
	for cell, owner := range g.owner {
		for _, side := range g.sides() {
			if owner != nobody && !seen[cell] && g.owner[cell+side] != owner {
				seen[cell], queue = true, append(queue, cell)
			}
		}
	}
	peeled := make([]int, len(g.owner))
	for i := 0; i < len(queue); i++ {
		cell := queue[i]
		peeled[cell] = i
		for _, side := range g.sides() {
			if next := cell + side; !seen[next] && g.owner[next] == g.owner[cell] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	patches := g.patches()
	slices.SortStableFunc(patches, func(a, b []int) int { return len(b) - len(a) })
	for _, patch := range patches {
		if owner := g.owner[patch[0]]; owner != nobody && (territories[owner].LabelPoints == nil || len(patch) > reach*reach) {
			middle := slices.MaxFunc(patch, func(a, b int) int { return peeled[a] - peeled[b] })
			territories[owner].LabelPoints = append(territories[owner].LabelPoints, g.point(middle).Add(flat.Point{X: g.cell / 2, Y: g.cell / 2}))
		}
	}
}
