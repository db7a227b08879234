package street

import (
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/turns"
)

// turnRule is a ban, or a hairpin that a correction allows, while the network is being built.
type turnRule struct {
	// path holds arcs of the builder's edges.
	path               []turns.Arc
	during, except     string
	corrected, allowed bool
}

// replaceArcs keeps the rules true when edges are merged, turned round or cut. Each arc gives way
// to those that replace returns for it, and a rule that loses one is dropped.
func (b *builder) replaceArcs(replace func(turns.Arc) []turns.Arc) {
	b.rules = replacedIn(b.rules, replace)
}

func replacedIn(rules []turnRule, replace func(turns.Arc) []turns.Arc) (kept []turnRule) {
	for _, rule := range rules {
		parts := make([][]turns.Arc, len(rule.path))
		for i, arc := range rule.path {
			parts[i] = replace(arc)
		}
		if !slices.ContainsFunc(parts, func(part []turns.Arc) bool { return len(part) == 0 }) {
			rule.path = joinArcs(parts)
			kept = append(kept, rule)
		}
	}
	return kept
}

// joinArcs joins the parts of a movement. Of its first and last parts, only the arcs that touch
// the rest belong to it.
func joinArcs(parts [][]turns.Arc) []turns.Arc {
	first, last := parts[0], parts[len(parts)-1]
	return slices.Concat(first[len(first)-1:], slices.Concat(parts[1:len(parts)-1]...), last[:1])
}

// renumbered returns the rules whose edges all have a number, which is -1 for one that has none.
func renumbered(rules []turnRule, numbers []int) []turnRule {
	return replacedIn(rules, func(arc turns.Arc) []turns.Arc {
		if numbers[arc.Edge()] < 0 {
			return nil
		}
		return []turns.Arc{turns.ArcOf(numbers[arc.Edge()], arc.Reverse())}
	})
}

// leaveOutBanned leaves out the streets of each piece that a car cannot drive and leave again
// without breaking a ban or making an unsafe turn. A ban with hours counts, for the network serves every shift.
func (b *builder) leaveOutBanned() {
	var streets []Street
	numbers := slices.Repeat([]int{-1}, len(b.edges))
	for i := range b.edges {
		if _, inside := b.pieceAround(&b.edges[i]); inside {
			s := b.edges[i].Street
			s.Line = b.plane.GlobeLine(b.edges[i].path)
			s.Length = plane.Length(s.Line)
			numbers[i], streets = len(streets), append(streets, s)
		}
	}
	var bans [][]turns.Arc
	var allowed []turns.Turn
	for _, rule := range renumbered(b.rules, numbers) {
		if rule.allowed {
			allowed = append(allowed, turns.Turn{From: rule.path[0], To: rule.path[1]})
		} else {
			bans = append(bans, rule.path)
		}
	}
	usable := graphOf(len(b.nodes), streets).Rules(bans, allowed).Usable
	for i, number := range numbers {
		if number >= 0 && !usable[number] {
			b.edges[i].leftOut, b.edges[i].cutOffBy = Unreachable, BannedTurn
		}
	}
}

// finishRules gives the network the rules that lie wholly on its streets, once each.
func (b *builder) finishRules(n *Network, numbers []int) {
	seen := map[Arc][]Ban{}
	for _, rule := range renumbered(b.rules, numbers) {
		ban := Ban{During: rule.during, Except: rule.except, Corrected: rule.corrected}
		for _, arc := range rule.path {
			ban.Path = append(ban.Path, arcFrom(arc))
		}
		switch first := ban.Path[0]; {
		case slices.ContainsFunc(ban.Path, func(a Arc) bool { return a.Reverse && n.Streets[a.Street].OneWay }):
		case rule.allowed:
			n.Allowed = append(n.Allowed, Turn{first, ban.Path[1]})
		case !slices.ContainsFunc(seen[first], ban.Equal):
			seen[first], n.Bans = append(seen[first], ban), append(n.Bans, ban)
		}
	}
	n.Summary.TurnBans = len(n.Bans)
}

// Equal reports whether two bans are the same in every way.
func (b Ban) Equal(other Ban) bool {
	return slices.Equal(b.Path, other.Path) && b.During == other.During && b.Except == other.Except && b.Corrected == other.Corrected
}
