package noding

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

// Many files cut their lines wherever they cross on paper. The functions here part such nodes again,
// since no car turns off a bridge onto the road below.

// arm is one end of a piece.
type arm struct {
	node *int
	line *Line
	// level is that of the line's own end, or atSide where the line only runs past.
	level int
	// heading is a unit vector away from the node.
	heading orb.Point
}

const atSide = math.MinInt

// partLevels gives each level at a node a node of its own.
func (g *Graph) partLevels(lines []Line) {
	for _, groupOf := range []func([]arm) func(arm) int{byEndLevel, byBridge, byMotorway} {
		for node, arms := range g.armsWhereLevelsDiffer(lines) {
			group := groupOf(arms)
			if group == nil {
				continue
			}
			nodes := map[int]int{0: node}
			if !slices.ContainsFunc(arms, func(a arm) bool { return group(a) == 0 }) {
				nodes = map[int]int{group(arms[0]): node}
			}
			for _, a := range arms {
				if _, made := nodes[group(a)]; !made {
					nodes[group(a)] = len(g.Nodes)
					g.Nodes = append(g.Nodes, g.Nodes[node])
				}
				*a.node = nodes[group(a)]
			}
		}
	}
}

// armsWhereLevelsDiffer lists the arms of each node that has more than ordinary lines on the ground.
func (g *Graph) armsWhereLevelsDiffer(lines []Line) [][]arm {
	doubtful := make([]bool, len(g.Nodes))
	for _, p := range g.Pieces {
		if line := &lines[p.Line]; line.Level != 0 || line.EndLevels != [2]int{} || line.Kind == Motorway {
			doubtful[p.From], doubtful[p.To] = true, true
		}
	}
	arms := make([][]arm, len(g.Nodes))
	for i := range g.Pieces {
		p := &g.Pieces[i]
		line := &lines[p.Line]
		for end, node := range [2]*int{&p.From, &p.To} {
			if !doubtful[*node] {
				continue
			}
			a := arm{node: node, line: line, level: atSide, heading: headingFrom(p.Path, end)}
			if end == 0 && p.Begin == 0 || end == 1 && p.End == 1 || line.EndLevels[0] == line.EndLevels[1] {
				a.level = line.EndLevels[end]
			}
			arms[*node] = append(arms[*node], a)
		}
	}
	return arms
}

func headingFrom(path plane.Path, end int) orb.Point {
	const reach = 10
	from, to := path[0], path.At(min(reach, path.Length()/2))
	if end == 1 {
		from, to = path.Last(), path.At(max(path.Length()-reach, path.Length()/2))
	}
	length := max(plane.Gap(from, to), leastSnap)
	return orb.Point{(to[0] - from[0]) / length, (to[1] - from[1]) / length}
}

// byEndLevel believes the levels that the file gives for the ends of lines. Two ends alone are one
// road, whatever it says, and a line that runs past on a slope joins the level nearest the ground.
func byEndLevel(arms []arm) func(arm) int {
	if len(arms) <= 2 {
		return nil
	}
	lowest := atSide
	for _, a := range arms {
		if a.level != atSide && (lowest == atSide || max(a.level, -a.level) < max(lowest, -lowest)) {
			lowest = a.level
		}
	}
	return func(a arm) int {
		if a.level == atSide {
			return lowest
		}
		return a.level
	}
}

// byBridge parts two roads that both run through the node on different levels. A bridge that ends at
// a junction does not run through it, and nor do the two sides of a divided bridge that meet there.
func byBridge(arms []arm) func(arm) int {
	const straight = -0.7 // the cosine of 135°
	through := map[int]bool{}
	for i, a := range arms {
		for _, b := range arms[:i] {
			if a.line.MayBeCut && a.line.Level == b.line.Level && a.heading[0]*b.heading[0]+a.heading[1]*b.heading[1] < straight {
				through[a.line.Level] = true
			}
		}
	}
	if len(through) < 2 {
		return nil
	}
	nearest := slices.MinFunc(slices.Sorted(maps.Keys(through)), func(a, b int) int { return a*a - b*b })
	return func(a arm) int {
		if through[a.line.Level] {
			return a.line.Level
		}
		return nearest
	}
}

// byMotorway parts a street and a motorway that both run through the node, whatever their levels.
func byMotorway(arms []arm) func(arm) int {
	var count [Motorway + 1]int
	for _, a := range arms {
		count[a.line.Kind]++
	}
	if count[Motorway] < 2 || count[Ordinary] < 2 {
		return nil
	}
	return func(a arm) int {
		if a.line.Kind == Ordinary {
			return 1
		}
		return 0
	}
}
