package sample

import (
	"iter"
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
)

const (
	// plotDepth keeps streets far enough apart for a house on each.
	plotDepth = 62
	// shortestStreet is counted in strides.
	shortestStreet = 3
)

// growth lets streets branch from roads, and from each other, until the land is used up.
type growth struct {
	*layout
	// marks holds the points of all roads, in squares of side plotDepth.
	marks map[[2]int][]landmark
}

type landmark struct {
	road  *road
	point int
}

func (m landmark) at() orb.Point { return m.road.path[m.point] }

func (m landmark) direction() float64 {
	path := m.road.path
	return direction(path[max(m.point-1, 0)], path[min(m.point+1, len(path)-1)])
}

func square(p orb.Point) [2]int {
	return [2]int{int(math.Floor(p[0] / plotDepth)), int(math.Floor(p[1] / plotDepth))}
}

func (l *layout) growSuburbs() {
	g := growth{l, map[[2]int][]landmark{}}
	for _, r := range l.roads {
		g.mark(r)
	}
	// Long streets get the first pick of the land; courts fill what is left.
	for _, pass := range []struct{ spacing, least int }{{11, 12}, {4, 6}, {2, shortestStreet + 1}} {
		for i := 0; i < len(l.roads); i++ {
			parent := l.roads[i]
			for point := 2 + l.random.IntN(pass.spacing); point < len(parent.path)-2; point += pass.spacing {
				g.branch(landmark{parent, point}, math.Pi/2, pass.least)
				g.branch(landmark{parent, point}, -math.Pi/2, pass.least)
			}
		}
	}
}

func (g growth) mark(r *road) {
	for i, p := range r.path {
		g.marks[square(p)] = append(g.marks[square(p)], landmark{r, i})
	}
}

// around yields all the points of roads within plotDepth of p, and some further off.
func (g growth) around(p orb.Point) iter.Seq[landmark] {
	return func(yield func(landmark) bool) {
		centre := square(p)
		for i := range 9 {
			for _, m := range g.marks[[2]int{centre[0] + i%3 - 1, centre[1] + i/3 - 1}] {
				if !yield(m) {
					return
				}
			}
		}
	}
}

// nearest returns the closest point of any road within the reach, which is plotDepth at most.
func (g growth) nearest(p orb.Point, reach float64) (nearest landmark, found bool) {
	for m := range g.around(p) {
		if gap := plane.Gap(p, m.at()); gap < reach {
			nearest, found, reach = m, true, gap
		}
	}
	return nearest, found
}

func (g growth) isBuildable(p orb.Point) bool {
	downtown := math.Abs(p[0]) < float64(g.columns)*blockWidth && p[1] < float64(g.rows)*blockHeight && p[1] > g.river(p[0])
	return !downtown && !g.inRiver(p, 10) && g.remoteness(p) < 1 && plane.Gap(p, g.roundabout) > 3*roundaboutRadius
}

// branch adds a curving street that leaves a road at a right angle, if there is room for one of
// the least number of strides. It ends on a road that it meets squarely, or else as a cul-de-sac.
func (g growth) branch(from landmark, turn float64, least int) {
	path, heading := plane.Path{from.at()}, from.direction()+turn
	bend, wave := g.between(-0.13, 0.13), g.between(5, 11)
	wantsOut, through := least > shortestStreet+1 || g.random.IntN(3) == 0, false
	for strides := 14 + g.random.IntN(22); len(path) <= strides; {
		if len(path) > 2 {
			heading += bend * math.Cos(float64(len(path)-3)/wave)
		}
		next := advance(path.Last(), heading, stride)
		if !g.isBuildable(next) {
			break
		}
		// While it leaves its parent, a street need only be further from others than from that.
		obstacle, blocked := g.nearest(next, min(plotDepth, 0.93*plane.Gap(next, path[0])))
		if !blocked {
			path = append(path, next)
			continue
		}
		if through = len(path) > shortestStreet && wantsOut && g.mayJoin(next, heading, obstacle); through {
			path = append(path, curve(path.Last(), advance(next, heading, stride), obstacle.at())...)
		}
		break
	}
	if len(path) <= least {
		return
	}
	ending := pick(g.random, "Drive", "Lane", "Road", "Way")
	if !through && len(path) < 10 {
		ending = pick(g.random, "Court", "Court", "Place")
	}
	g.mark(g.add(g.names.next()+" "+ending, local, path))
}

// mayJoin reports whether a street that runs on to a road would make a plain T with it.
func (g growth) mayJoin(p orb.Point, heading float64, obstacle landmark) bool {
	approach := direction(p, obstacle.at())
	if math.Cos(approach-heading) < 0.72 || math.Abs(math.Cos(approach-obstacle.direction())) > 0.4 ||
		g.inRiver(obstacle.at(), -5) || obstacle.road.class == circle {
		return false
	}
	for m := range g.around(obstacle.at()) {
		// A junction close by would make a dog-leg; one right opposite makes a crossroads.
		end := m.point == 0 || m.point == len(m.road.path)-1
		if gap := plane.Gap(m.at(), obstacle.at()); end && m.road != obstacle.road && gap > 1 && gap < 1.5*stride {
			return false
		}
	}
	return true
}

// curve returns the points after from on a bend that sets off towards one point and ends on another.
func curve(from, towards, to orb.Point) plane.Path {
	path := make(plane.Path, 4)
	for i := range path {
		share := float64(i+1) / float64(len(path))
		path[i] = plane.Between(plane.Between(from, towards, share), plane.Between(towards, to, share), share)
	}
	return path
}
