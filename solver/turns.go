package solver

import (
	"cmp"
	"slices"
)

// TurnRule says which arc may follow which, and how long the turn between them takes. It is the one
// statement of the U-turn rule. Building one takes time linear in the problem; looking up is cheap.
type TurnRule struct {
	anywhere bool
	edges    []Edge
	// exits counts the distinct edges that leave each node, and loops those that do so both ways.
	exits, loops []int32
	// turns[first[a]:first[a+1]] are the turns out of arc a that have a delay or a ban, by their arc.
	first []int32
	turns []turn
}

type turn struct {
	to     Arc
	banned bool
	delay  Seconds
}

// NewTurnRule indexes the delays and the two-arc bans of a valid problem.
func NewTurnRule(p *Problem) TurnRule {
	r := TurnRule{anywhere: p.UTurns == Anywhere, edges: p.Edges, exits: make([]int32, p.Nodes), loops: make([]int32, p.Nodes)}
	for _, e := range p.Edges {
		r.exits[e.From]++
		if !e.OneWay && e.To == e.From {
			r.loops[e.To]++
		} else if !e.OneWay {
			r.exits[e.To]++
		}
	}
	r.first, r.turns = indexTurns(p)
	return r
}

// deadEnd reports whether no other edge may be driven after the arc.
func (r TurnRule) deadEnd(a Arc) bool {
	_, node := r.edges[a.Edge()].Ends(a.Reverse())
	isExit := func(b Arc) bool {
		edge := &r.edges[b.Edge()]
		tail, _ := edge.Ends(b.Reverse())
		return tail == node && (!b.Reverse() || !edge.OneWay)
	}
	open := r.exits[node] + r.loops[node]
	for _, own := range [...]Arc{a, a.Opposite()} {
		if isExit(own) {
			open--
		}
	}
	for _, t := range r.after(a) {
		if t.banned && t.to.Edge() != a.Edge() && isExit(t.to) {
			open--
		}
	}
	return open == 0
}

// indexTurns sorts the turns by the arc that they leave, and merges those that are listed twice.
func indexTurns(p *Problem) (first []int32, turns []turn) {
	each := func(visit func(from Arc, t turn)) {
		for _, d := range p.Delays {
			visit(d.From, turn{to: d.To, delay: d.Time})
		}
		for _, ban := range p.Bans {
			if len(ban) == 2 {
				visit(ban[0], turn{to: ban[1], banned: true})
			}
		}
	}
	arcs := 2 * len(p.Edges)
	end := make([]int32, arcs+1)
	each(func(from Arc, _ turn) { end[from+1]++ })
	for a := range arcs {
		end[a+1] += end[a]
	}
	listed := make([]turn, end[arcs])
	each(func(from Arc, t turn) { listed[end[from]] = t; end[from]++ })

	first, turns = make([]int32, arcs+1), listed[:0]
	begin := int32(0)
	for a := range arcs {
		slices.SortFunc(listed[begin:end[a]], func(x, y turn) int { return cmp.Compare(x.to, y.to) })
		for _, t := range listed[begin:end[a]] {
			if last := len(turns) - 1; last >= int(first[a]) && turns[last].to == t.to {
				t.banned, t.delay = t.banned || turns[last].banned, max(t.delay, turns[last].delay)
				turns = turns[:last]
			}
			turns = append(turns, t)
		}
		begin, first[a+1] = end[a], int32(len(turns))
	}
	return first, turns
}

func (r TurnRule) after(a Arc) []turn { return r.turns[r.first[a]:r.first[a+1]] }

func (r TurnRule) find(from, to Arc) turn {
	turns := r.after(from)
	if i, ok := slices.BinarySearchFunc(turns, to, func(t turn, to Arc) int { return cmp.Compare(t.to, to) }); ok {
		return turns[i]
	}
	return turn{}
}

// Delay returns the time between the end of one arc and the start of the next. Either may be NoArc.
func (r TurnRule) Delay(from, to Arc) Seconds {
	if from == NoArc {
		return 0
	}
	return r.find(from, to).delay
}

// MayFollow reports whether the U-turn rule and the two-arc bans let a route go on from one arc to
// another that begins at its head. Either may be NoArc. Longer bans depend on more of the route.
func (r TurnRule) MayFollow(from, to Arc) bool {
	if from == NoArc || to == NoArc {
		return true
	}
	return (from.Edge() != to.Edge() || r.anywhere || r.deadEnd(from)) && !r.find(from, to).banned
}

// MayRepeatAt reports whether, bans aside, a vehicle may leave the node by the edge that it arrived on.
func (r TurnRule) MayRepeatAt(node NodeID) bool { return r.anywhere || r.exits[node] == 1 }
