package gazetteer

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"beatplan/geo/street"
	"beatplan/geo/unit"
)

// Stretch is blocks of one street that adjoin each other.
type Stretch struct {
	Blocks []Block
	Length unit.Metres
	// Where is such as "between Oak St and Elm St", or empty if no street with a name meets it.
	Where string
}

// Group is the stretches of one street.
type Group struct {
	Name      string
	Blocks    []Block
	Length    unit.Metres
	Stretches []Stretch
}

// Where says where all the stretches are.
func (g Group) Where() string {
	var places []string
	for _, s := range g.Stretches {
		if s.Where != "" && !slices.Contains(places, s.Where) {
			places = append(places, s.Where)
		}
	}
	return strings.Join(places, "; ")
}

// Where names one block's place by its cross streets.
func (x *Index) Where(id street.ID) string { return x.stretch([]Block{Block(id)}).Where }

// Groups joins blocks into stretches, and groups those by street. Both come in the order of their
// first block, except that the blocks without a name come last.
func (x *Index) Groups(blocks []Block) []Group {
	var order []*road
	byRoad := map[*road][]Block{}
	for _, b := range blocks {
		r := x.roadOf[b]
		if byRoad[r] == nil && r != x.unnamed {
			order = append(order, r)
		}
		byRoad[r] = append(byRoad[r], b)
	}
	if byRoad[x.unnamed] != nil {
		order = append(order, x.unnamed)
	}
	groups := make([]Group, len(order))
	for i, r := range order {
		groups[i] = Group{r.name, byRoad[r], x.length(byRoad[r]), x.stretches(byRoad[r])}
	}
	return groups
}

// stretches joins blocks of one road.
func (x *Index) stretches(blocks []Block) (stretches []Stretch) {
	left := setOf(blocks)
	for _, first := range blocks {
		if !left[first] {
			continue
		}
		delete(left, first)
		joined := []Block{first}
		for i := 0; i < len(joined); i++ {
			for _, end := range x.ends(joined[i]) {
				for _, next := range x.ending[end] {
					if left[next] {
						delete(left, next)
						joined = append(joined, next)
					}
				}
			}
		}
		stretches = append(stretches, x.stretch(joined))
	}
	return stretches
}

func setOf(blocks []Block) map[Block]bool {
	set := make(map[Block]bool, len(blocks))
	for _, b := range blocks {
		set[b] = true
	}
	return set
}

func (x *Index) stretch(blocks []Block) Stretch {
	own, inside := x.roadOf[blocks[0]], setOf(blocks)
	one, other := x.extremes(blocks)
	from, to := x.crossStreet(one, own, inside), x.crossStreet(other, own, inside)
	s := Stretch{Blocks: blocks, Length: x.length(blocks)}
	switch only := cmp.Or(from, to); {
	case only == "":
		// A side street may still meet it halfway.
		for _, b := range blocks {
			for _, end := range x.ends(b) {
				if name := x.crossingAt(end, own); name != "" {
					s.Where = "on both sides of " + name
				}
			}
		}
	case from != "" && to != "" && from != to:
		s.Where = "between " + from + " and " + to
	case from == to || own == x.unnamed:
		s.Where = "off " + only
	default:
		s.Where = "between " + only + " and its end"
	}
	return s
}

// extremes returns the ends of a stretch, the western one first. Where it forks or closes on
// itself, they are two that lie far apart.
func (x *Index) extremes(blocks []Block) (one, other orb.Point) {
	arms := map[orb.Point]int{}
	var points []orb.Point
	for _, b := range blocks {
		for _, end := range x.ends(b) {
			arms[end]++
			points = append(points, end)
		}
	}
	if tips := slices.DeleteFunc(slices.Clone(points), func(p orb.Point) bool { return arms[p] > 1 }); len(tips) == 2 && slices.Max(slices.Collect(maps.Values(arms))) <= 2 {
		points = tips
	}
	furthest := func(from orb.Point) orb.Point {
		return slices.MaxFunc(points, func(p, q orb.Point) int { return cmp.Compare(geo.Distance(from, p), geo.Distance(from, q)) })
	}
	one = furthest(points[0])
	if other = furthest(one); slices.Compare(one[:], other[:]) > 0 {
		return other, one
	}
	return one, other
}

// crossStreet names the first street that crosses a road at a point or beyond it, away from some of
// its blocks. It is empty where the road ends first.
func (x *Index) crossStreet(at orb.Point, own *road, behind map[Block]bool) string {
	const furthest = 40 // blocks; unnamed ones can go on through a whole park
	var walked []Block
	for range furthest {
		if name := x.crossingAt(at, own); name != "" {
			return name
		}
		i := slices.IndexFunc(x.ending[at], func(b Block) bool { return x.roadOf[b] == own && !behind[b] && !slices.Contains(walked, b) })
		if i < 0 || own == x.unnamed && len(x.ending[at]) > 2 {
			break
		}
		walked = append(walked, x.ending[at][i])
		at = x.otherEnd(x.ending[at][i], at)
	}
	return ""
}

// crossingAt names another road at a point: one of the network's own if it can, for those come first.
func (x *Index) crossingAt(at orb.Point, own *road) string {
	for _, b := range x.ending[at] {
		if r := x.roadOf[b]; r != own && r != x.unnamed {
			return r.name
		}
	}
	return ""
}
