package street

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
)

// sameCourse is how far two drawings of one street may stray from each other. It is less than a
// lane, so the two sides of a divided road stay apart whatever the snap.
const sameCourse = 1.5

// mergeDuplicates makes one street of edges that take the same course between the same nodes.
func (b *builder) mergeDuplicates() {
	between := make(map[[2]NodeID][]int, len(b.edges))
	kept := b.edges[:0]
	// becomes is the arc that drives each edge forwards, once they are merged.
	becomes := make([]turns.Arc, len(b.edges))
	for i, e := range b.edges {
		ends := [2]NodeID{min(e.From, e.To), max(e.From, e.To)}
		merged := slices.ContainsFunc(between[ends], func(twin int) bool {
			same, opposed := kept[twin].absorb(e)
			becomes[i] = turns.ArcOf(twin, opposed)
			return same
		})
		if merged {
			b.counted[Duplicate]++
			continue
		}
		between[ends] = append(between[ends], len(kept))
		becomes[i], kept = turns.ArcOf(len(kept), false), append(kept, e)
	}
	b.edges = kept
	b.replaceArcs(func(arc turns.Arc) []turns.Arc {
		merged := becomes[arc.Edge()]
		return []turns.Arc{turns.ArcOf(merged.Edge(), merged.Reverse() != arc.Reverse())}
	})
}

// absorb merges other into the edge, if it is the same street. Opposed says that it is drawn the other way.
func (e *edge) absorb(other edge) (same, opposed bool) {
	if (e.level != other.level && e.Name != other.Name) || (e.Class == Motorway) != (other.Class == Motorway) {
		return false, false // one deck above another
	}
	opposed = e.From != other.From || !follows(e.path, other.path)
	if opposed {
		if other.reverse(); e.From != other.From || !follows(e.path, other.path) {
			return false, false
		}
	}
	e.OneWay = e.OneWay && other.OneWay && !opposed
	if e.Optional && !other.Optional {
		e.Optional, e.Class = false, other.Class
	}
	if e.Left == (Numbers{}) && e.Right == (Numbers{}) && other.Name != "" && (other.Left != Numbers{} || other.Right != Numbers{}) {
		e.Name = other.Name // house numbers belong to the name that came with them
	}
	e.Name = cmp.Or(e.Name, other.Name)
	if e.Name == other.Name {
		e.Left, e.Right = cmp.Or(e.Left, other.Left), cmp.Or(e.Right, other.Right)
	}
	e.SpeedLimit = cmp.Or(e.SpeedLimit, other.SpeedLimit)
	e.Value = max(e.Value, other.Value)
	return true, opposed
}

// follows reports whether two paths stay together when both are walked from start to end.
func follows(a, b plane.Path) bool {
	lengthA, lengthB := a.Length(), b.Length()
	if math.Abs(lengthA-lengthB) > 2*sameCourse+0.02*lengthA {
		return false
	}
	const samples = 16
	for i := 1.0; i < samples; i++ {
		if plane.Gap(a.At(lengthA*i/samples), b.At(lengthB*i/samples)) > sameCourse+math.Abs(lengthA-lengthB) {
			return false
		}
	}
	return bendsLieOn(a, b) && bendsLieOn(b, a)
}

// bendsLieOn reports whether a path's vertices, or a hundred of a long one's, lie on the other.
func bendsLieOn(path, other plane.Path) bool {
	for i := 1; i < len(path)-1; i += 1 + len(path)/100 {
		if _, aside := other.Locate(path[i]); aside > sameCourse {
			return false
		}
	}
	return true
}
