package noding

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/boxtree"
	"beatplan/geo/internal/plane"
)

// vertex is a point that one or more lines run through or end on.
type vertex struct {
	neighbours [2]int32 // the first two distinct vertices next to it, or none
	arms       int32
	junction   bool
	site       siteID
}

const none = -1

func (v *vertex) link(neighbour int32) {
	v.arms++
	switch {
	case v.neighbours[0] == neighbour || v.neighbours[1] == neighbour:
	case v.neighbours[0] == none:
		v.neighbours[0] = neighbour
	case v.neighbours[1] == none:
		v.neighbours[1] = neighbour
	default:
		v.junction = true
	}
}

// findVertices returns the distinct vertices, and the number of each point of each line in turn.
// A junction is an end, or has three neighbours: lines drawn over each other share every vertex,
// but meet only where they part.
func findVertices(lines []Line) (vertices []vertex, sequence []int32) {
	numbers := make(map[orb.Point]int32, 2*len(lines))
	for _, line := range lines {
		for i, p := range line.Path {
			number, known := numbers[p]
			if !known {
				number = int32(len(vertices))
				numbers[p] = number
				vertices = append(vertices, vertex{neighbours: [2]int32{none, none}, site: none})
			}
			if i > 0 {
				previous := sequence[len(sequence)-1]
				vertices[number].link(previous)
				vertices[previous].link(number)
			}
			if i == 0 || i == len(line.Path)-1 {
				vertices[number].junction = true
			}
			sequence = append(sequence, number)
		}
	}
	return vertices, sequence
}

func (c *cutter) markVertices(context.Context) {
	vertices, sequence := findVertices(c.lines)
	for number, line := range c.lines {
		var marks []mark
		along := 0.0
		for i, p := range line.Path {
			if i > 0 {
				along += plane.Gap(line.Path[i-1], p)
			}
			if v := &vertices[sequence[i]]; v.junction {
				if v.site == none {
					v.site = c.sites.add(p, v.arms)
				}
				marks = append(marks, mark{along, v.site})
			}
		}
		sequence = sequence[len(line.Path):]
		marks[1], marks[len(marks)-1] = marks[len(marks)-1], marks[1]
		c.marks[number] = marks
	}
}

// joinEnds joins the sites that lie within the snap, the closest first.
func (c *cutter) joinEnds(ctx context.Context) {
	boxes := make([]orb.Bound, len(c.sites))
	for i := range c.sites {
		boxes[i] = c.sites[i].extent
	}
	tree := boxtree.New(boxes)
	type pair struct {
		a, b siteID
		gap  float64
	}
	// A crowd of sites within one snap would otherwise make pairs by the square of its size.
	const mostPairs = 32
	var pairs []pair
	for a := 0; a < len(boxes) && ctx.Err() == nil; a++ {
		limit := len(pairs) + mostPairs
		tree.Search(boxes[a].Pad(c.snap), func(b int) {
			if gap := plane.Gap(c.sites[a].at, c.sites[b].at); b < a && gap <= c.snap && len(pairs) < limit {
				pairs = append(pairs, pair{siteID(b), siteID(a), gap})
			}
		})
	}
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(p.gap, q.gap) })
	for _, p := range pairs {
		c.sites.joinWithin(p.a, p.b, 2*c.snap)
	}
}

// touching is how near a line's side must be to an end that already meets another line. A wide
// snap is for loose ends: it must not tie each junction to the far side of a divided road.
const touching = 1.0

// joinSides makes the T-junctions: it cuts each line where another one ends on its side.
func (c *cutter) joinSides(ctx context.Context) {
	type tee struct {
		end siteID
		hit plane.Hit
	}
	var tees []tee
	// Ends of one kind at one site find the same sides, however many lines end there.
	asked := make([]*Line, len(c.sites))
	for line := 0; line < len(c.lines) && ctx.Err() == nil; line++ {
		for _, end := range c.marks[line][:2] {
			if last := asked[end.site]; last != nil && last.Kind == c.lines[line].Kind && last.Level == c.lines[line].Level {
				continue
			}
			asked[end.site] = &c.lines[line]
			for _, hit := range c.sidesNear(line, end.site) {
				tees = append(tees, tee{end.site, hit})
			}
		}
	}
	for _, t := range tees {
		c.sites.join(c.markAt(t.hit.Path, t.hit.Along, t.hit.At), t.end)
	}
}

// sidesNear returns the points of lines that the given end of a line should be joined to.
func (c *cutter) sidesNear(line int, end siteID) []plane.Hit {
	root := c.sites.root(end)
	loose := c.sites[root].arms == 1
	radius := c.snap
	if !loose {
		radius = min(radius, touching)
	}
	hits := c.index.Within(c.sites[end].at, radius, func(hit plane.Hit) bool {
		return mayEndOn(&c.lines[line], &c.lines[hit.Path], loose) && !c.isMarked(hit, root)
	})
	// Beyond the nearest side, only the lines drawn over that one are meant.
	for i, hit := range hits {
		if hit.Distance > hits[0].Distance+touching {
			return hits[:i]
		}
	}
	return hits
}

// mayEndOn tells a T-junction from a line that happens to be split above or below another.
func mayEndOn(line, side *Line, loose bool) bool {
	if line.Kind == Ordinary && side.Kind == Motorway {
		return false
	}
	if loose {
		return side.Level == line.Level || side.Level == 0
	}
	return side.Level == line.Level && (line.Kind != Motorway || side.Kind != Ordinary)
}

// isMarked reports whether the line that was hit already has the node close by.
func (c *cutter) isMarked(hit plane.Hit, root siteID) bool {
	return slices.ContainsFunc(c.marks[hit.Path], func(m mark) bool {
		return max(m.along-hit.Along, hit.Along-m.along) <= 3*c.snap && c.sites.root(m.site) == root
	})
}

func (c *cutter) markAt(line int, along float64, at orb.Point) siteID {
	id := c.sites.add(at, 2)
	c.marks[line] = append(c.marks[line], mark{along, id})
	return id
}

func (c *cutter) joinCrossings(ctx context.Context) {
	for line := 0; line < len(c.lines) && ctx.Err() == nil; line++ {
		c.index.Crossings(c.lines[line].Path, func(along float64, other plane.Hit) {
			if other.Path < line && c.lines[line].MayCross(&c.lines[other.Path]) && !c.runTogether(line, along, other.Path) {
				c.sites.join(c.markAt(line, along, other.At), c.markAt(other.Path, other.Along, other.At))
			}
		})
	}
}

// runTogether reports whether a line stays on another on both sides of a point: a street that is
// drawn twice touches its copy at every bend.
func (c *cutter) runTogether(line int, along float64, other int) bool {
	const reach, apart = 5, 0.5
	_, before := c.lines[other].Path.Locate(c.lines[line].Path.At(along - reach))
	_, after := c.lines[other].Path.Locate(c.lines[line].Path.At(along + reach))
	return max(before, after) < apart
}
