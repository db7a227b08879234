// Package territory finds the ground that each car mostly works, as smooth areas that fit together.
package territory

import (
	"math"
	"slices"

	"beatplan/geo/render/internal/flat"
)

// Claim is a line that a car drives, and how strongly that makes the ground round it the car's.
type Claim struct {
	Line     []flat.Point
	Strength float64
}

// Territory is one car's ground. It has no rings where other cars outweigh it everywhere.
type Territory struct {
	// Rings are closed, and filled by the even-odd rule.
	Rings [][]flat.Point
	// LabelPoints are the points that lie deepest inside each piece, from the largest piece.
	LabelPoints []flat.Point
	// Borders holds the share of the outline that lies along each other car's ground.
	Borders []float64
}

const (
	// reach is how many cells a claim carries.
	reach      = 7
	mostCells  = 300
	leastCells = 40
	nobody     = -1
)

// grid gives each square cell an owner. The cells along its edge belong to nobody.
type grid struct {
	corner        flat.Point
	cell          float64
	columns, rows int
	owner         []int32
	// paved marks the cells that a claim runs through.
	paved []bool
}

// Find returns a territory for each car's claims.
func Find(claims [][]Claim) []Territory {
	territories := make([]Territory, len(claims))
	for car := range territories {
		territories[car].Borders = make([]float64, len(claims))
	}
	if g := newGrid(claims); g != nil {
		g.vote(claims)
		g.absorbSpecks(len(claims))
		g.trim()
		g.absorbSpecks(len(claims))
		g.findLabelPoints(territories)
		g.trace(territories)
	}
	return territories
}

// newGrid sizes cells by the usual street, so that a claim carries across a block.
func newGrid(claims [][]Claim) *grid {
	box := flat.BoxOf()
	var lengths []float64
	for _, own := range claims {
		for _, claim := range own {
			box = box.With(claim.Line...)
			lengths = append(lengths, flat.Distance(claim.Line[0], claim.Line[len(claim.Line)-1]))
		}
	}
	extent := max(box.Size().X, box.Size().Y)
	if !(extent > 0) {
		return nil
	}
	slices.Sort(lengths)
	cell := min(max(lengths[len(lengths)*3/4]/3, extent/mostCells), extent/leastCells)
	box = box.Padded((reach + 2) * cell)
	g := &grid{corner: box.Min, cell: cell, columns: int(box.Size().X/cell) + 1, rows: int(box.Size().Y/cell) + 1}
	g.owner = slices.Repeat([]int32{nobody}, g.columns*g.rows)
	g.paved = make([]bool, len(g.owner))
	return g
}

// vote gives each cell near a street to the car with the strongest claims round it.
func (g *grid) vote(claims [][]Claim) {
	var offsets []int
	var weights []float32
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			if near := 1 - float32(dx*dx+dy*dy)/(reach*reach); near > 0 {
				offsets, weights = append(offsets, dy*g.columns+dx), append(weights, near*near)
			}
		}
	}
	driven, votes := make([]float32, len(g.owner)), make([]float32, len(g.owner))
	best := make([]float32, len(g.owner))
	for car, own := range claims {
		for _, claim := range own {
			g.mark(driven, claim)
		}
		for cell, strength := range driven {
			if strength > 0 {
				g.paved[cell] = true
				for i, offset := range offsets {
					votes[cell+offset] += strength * weights[i]
				}
			}
		}
		for cell, vote := range votes {
			if vote > best[cell] {
				best[cell], g.owner[cell] = vote, int32(car)
			}
		}
		clear(driven)
		clear(votes)
	}
}

func (g *grid) mark(driven []float32, claim Claim) {
	for i := 1; i < len(claim.Line); i++ {
		a, b := claim.Line[i-1].Sub(g.corner).Times(1/g.cell), claim.Line[i].Sub(g.corner).Times(1/g.cell)
		steps := math.Ceil(2*flat.Distance(a, b)) + 1
		for step := 0.5; step < steps; step++ {
			p := flat.Between(a, b, step/steps)
			driven[int(p.Y)*g.columns+int(p.X)] += float32(claim.Strength * flat.Distance(a, b) / steps)
		}
	}
}

func (g *grid) sides() [4]int { return [4]int{-g.columns, 1, g.columns, -1} }

// point returns the top left corner of a cell.
func (g *grid) point(cell int) flat.Point {
	return g.corner.Add(flat.Point{X: float64(cell % g.columns), Y: float64(cell / g.columns)}.Times(g.cell))
}
