package street

import (
	"math"
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
	"beatplan/geo/unit"
)

// longestLink, in metres, is the most street that may lie between the two that a correction's
// points are on, as across a divided road. MostLinks is in how many pieces.
const longestLink, mostLinks = 60, 4

// CorrectTurn returns the correction that makes a change, BanTurn or AllowTurn, to a turn.
func (n *Network) CorrectTurn(turn Turn, change Change) Correction {
	// The points lie clear of the junction, but nearer to it than to the far ends of their streets.
	const clearance unit.Metres = 15
	from, to := n.Streets[turn.From.Street], n.Streets[turn.To.Street]
	if !turn.From.Reverse {
		from = from.reversed()
	}
	if turn.To.Reverse {
		to = to.reversed()
	}
	return Correction{Change: change, At: from.PointAt(min(clearance, from.Length/3)), Towards: to.PointAt(min(clearance, to.Length/3)), Street: from.Name}
}

// correctTurns applies the corrections of turns in order, and returns those that fit no turn.
func (b *builder) correctTurns() (lost plane.Path) {
	var leaving [][]turns.Arc
	for _, c := range b.options.Corrections {
		if c.Change != BanTurn && c.Change != AllowTurn {
			continue
		}
		if leaving == nil {
			leaving = b.leaving()
		}
		from, onStreet := b.index().Nearest(b.plane.Flat(c.At), correctionReach)
		to, toStreet := b.index().Nearest(b.plane.Flat(c.Towards), correctionReach)
		var path []turns.Arc
		if onStreet && toStreet {
			path = b.shortestTurn(leaving, from, to)
		}
		if path == nil {
			lost = append(lost, b.plane.Flat(c.At))
			continue
		}
		if c.Change == BanTurn {
			b.rules = append(b.rules, turnRule{path: path, corrected: true})
			continue
		}
		b.rules = slices.DeleteFunc(b.rules, func(rule turnRule) bool {
			return !rule.allowed && (endsWith(rule.path, path) || holds(path, rule.path))
		})
		for i := 1; i < len(path); i++ {
			b.rules = append(b.rules, turnRule{path: path[i-1 : i+1], allowed: true})
		}
	}
	return lost
}

func holds(path, part []turns.Arc) bool {
	for end := len(part); end <= len(path); end++ {
		if endsWith(path[:end], part) {
			return true
		}
	}
	return false
}

// leaving lists the arcs that a car may take from each node.
func (b *builder) leaving() [][]turns.Arc {
	leaving := make([][]turns.Arc, len(b.nodes))
	for i := range b.edges {
		e := &b.edges[i]
		if leaving[e.From] = append(leaving[e.From], turns.ArcOf(i, false)); !e.OneWay {
			leaving[e.To] = append(leaving[e.To], turns.ArcOf(i, true))
		}
	}
	return leaving
}

// shortestTurn returns the shortest drive from a point of one edge, through its end, to a point of
// another or of the same, or nil if they do not all but meet. Streets that do meet are never
// joined through a third.
func (b *builder) shortestTurn(leaving [][]turns.Arc, from, to plane.Hit) (best []turns.Arc) {
	toHead := func(arc turns.Arc, hit plane.Hit) float64 {
		if arc.Reverse() {
			return hit.Along
		}
		return b.edges[hit.Path].path.Length() - hit.Along
	}
	least := math.Inf(1)
	var extend func(path []turns.Arc, links int, between float64)
	extend = func(path []turns.Arc, links int, between float64) {
		last := path[len(path)-1]
		for _, next := range leaving[b.head(last)] {
			length := b.edges[next.Edge()].path.Length()
			switch longer := append(slices.Clip(path), next); {
			case links > 0 && next != last.Back() && between+length <= longestLink:
				extend(longer, links-1, between+length)
			case links == 0 && next.Edge() == to.Path:
				if total := toHead(path[0], from) + between + toHead(next.Back(), to); total < least {
					best, least = longer, total
				}
			}
		}
	}
	for links := 0; links <= mostLinks && best == nil; links++ {
		extend([]turns.Arc{turns.ArcOf(from.Path, false)}, links, 0)
		if !b.edges[from.Path].OneWay {
			extend([]turns.Arc{turns.ArcOf(from.Path, true)}, links, 0)
		}
	}
	return best
}
