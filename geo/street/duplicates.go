package street

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/internal/plane"
)

// sameCourse is how far two drawings of one street may stray from each other. It is less than a
// lane, so the two sides of a divided road stay apart whatever the snap.
const sameCourse = 1.5

// mergeDuplicates makes one street of edges that take the same course between the same nodes.
func (b *builder) mergeDuplicates() {
	between := make(map[[2]NodeID][]int, len(b.edges))
	kept := b.edges[:0]
	for _, e := range b.edges {
		ends := [2]NodeID{min(e.From, e.To), max(e.From, e.To)}
		twin := slices.IndexFunc(between[ends], func(i int) bool { return kept[i].absorb(e) })
		if twin >= 0 {
			b.counted[Duplicate]++
			continue
		}
		between[ends] = append(between[ends], len(kept))
		kept = append(kept, e)
	}
	b.edges = kept
}

// absorb merges other into the edge, if it is the same street.
func (e *edge) absorb(other edge) bool {
	if (e.level != other.level && e.Name != other.Name) || (e.Class == Motorway) != (other.Class == Motorway) {
		return false // one deck above another
	}
	opposed := e.From != other.From || !follows(e.path, other.path)
	if opposed {
		if other.reverse(); e.From != other.From || !follows(e.path, other.path) {
			return false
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
	return true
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
