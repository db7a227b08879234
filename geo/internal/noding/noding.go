// Package noding finds where drawn lines meet, and cuts them there into the edges of a graph.
package noding

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// Kind says what a line may be taken to meet where the drawing leaves doubt.
type Kind uint8

// The values of Kind.
const (
	Ordinary Kind = iota
	Ramp
	Motorway
)

// Line is a drawn road. Its path has two points or more, and none twice in a row.
type Line struct {
	Path  plane.Path
	Level int
	Kind  Kind
	// EndLevels are the levels of its first and its last point, where the file gives them.
	EndLevels [2]int
	// MayBeCut is set where the file may have cut the line at a crossing that is no junction.
	MayBeCut bool
}

// MayCross reports whether two lines that cross are likely to do so at a junction.
func (l *Line) MayCross(other *Line) bool {
	return l.Level == other.Level && l.Kind == Ordinary && other.Kind == Ordinary
}

// Piece is the part of a line between two nodes.
type Piece struct {
	Line int
	// Begin and End are shares of the line's length. A line's pieces share out all of it.
	Begin, End float64
	// Start and Stop are how far along the line its own ends lie. They leave a gap where a part of the
	// line has been drawn into a junction.
	Start, Stop float64
	From, To    int
	// Path begins and ends exactly on its nodes.
	Path plane.Path
}

// Graph is the result of Cut. A line that snapping shrinks to a point has no piece.
type Graph struct {
	Nodes  []orb.Point
	Pieces []Piece
}

// leastSnap absorbs the rounding of coordinates where the user asks for no snapping.
const leastSnap = 0.02

// Cut joins lines where they share a vertex, where an end lies within snap of another end or of a
// line's side, and, if asked, where they cross.
func Cut(ctx context.Context, lines []Line, snap float64, atCrossings bool) (*Graph, error) {
	c := &cutter{lines: lines, snap: max(snap, leastSnap), marks: make([][]mark, len(lines))}
	paths := make([]plane.Path, len(lines))
	for i := range lines {
		paths[i] = lines[i].Path
	}
	c.index = plane.NewIndex(paths)

	steps := []func(context.Context){c.markVertices, c.joinEnds, c.joinSides}
	if atCrossings {
		steps = append(steps, c.joinCrossings)
	}
	for _, step := range steps {
		step(ctx)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	c.joinCloseMarks()
	c.joinCollapsed()
	graph := c.cut()
	graph.partLevels(lines)
	return graph, nil
}

type cutter struct {
	lines []Line
	snap  float64
	index *plane.Index
	sites sites
	// marks holds where each line is to be cut. The first two are its start and its end.
	marks [][]mark
}

type mark struct {
	along float64
	site  siteID
}

// joinCloseMarks orders each line's marks, and makes one junction of those within the snap.
func (c *cutter) joinCloseMarks() {
	for _, marks := range c.marks {
		slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(a.along, b.along) })
		for i := 1; i < len(marks); i++ {
			if gap := marks[i].along - marks[i-1].along; gap <= leastSnap {
				c.sites.join(marks[i-1].site, marks[i].site)
			} else if gap <= c.snap {
				c.sites.joinWithin(marks[i-1].site, marks[i].site, 2*c.snap)
			}
		}
	}
}

// joinCollapsed makes one junction of two that snapping has put on one spot, so that no piece is
// left without length. A join moves a node, which may collapse another piece.
func (c *cutter) joinCollapsed() {
	for again := true; again; {
		again = false
		for line, marks := range c.marks {
			for i := 1; i < len(marks); i++ {
				from, to := c.sites.root(marks[i-1].site), c.sites.root(marks[i].site)
				if from != to && plane.Gap(c.sites[from].at, c.sites[to].at) <= leastSnap && isPoint(c.pathBefore(line, i)) {
					c.sites.join(from, to)
					again = true
				}
			}
		}
	}
}

// pathBefore returns the part of a line that ends at a mark, with both ends moved onto their nodes.
func (c *cutter) pathBefore(line, mark int) plane.Path {
	begin, end := c.marks[line][mark-1], c.marks[line][mark]
	path := c.lines[line].Path.Slice(begin.along, end.along)
	path[0], path[len(path)-1] = c.sites[c.sites.root(begin.site)].at, c.sites[c.sites.root(end.site)].at
	return path
}

func isPoint(path plane.Path) bool {
	extent := orb.MultiPoint(path).Bound()
	return plane.Gap(extent.Min, extent.Max) <= leastSnap
}

func (c *cutter) cut() *Graph {
	graph := &Graph{Pieces: make([]Piece, 0, len(c.lines))}
	numbers := make([]int, len(c.sites)) // of each root's node, from 1
	node := func(root siteID) int {
		if numbers[root] == 0 {
			graph.Nodes = append(graph.Nodes, c.sites[root].at)
			numbers[root] = len(graph.Nodes)
		}
		return numbers[root] - 1
	}
	for line, marks := range c.marks {
		length, begin := marks[len(marks)-1].along, 0.0
		for i := 1; i < len(marks); i++ {
			from, to := c.sites.root(marks[i-1].site), c.sites.root(marks[i].site)
			path := c.pathBefore(line, i)
			if from == to && (marks[i].along-marks[i-1].along <= 3*c.snap || isPoint(path)) {
				continue // lies inside one junction
			}
			end := marks[i].along / length
			graph.Pieces = append(graph.Pieces, Piece{line, begin, end, marks[i-1].along, marks[i].along, node(from), node(to), path})
			begin = end
		}
		if begin > 0 {
			graph.Pieces[len(graph.Pieces)-1].End = 1
		}
	}
	return graph
}
