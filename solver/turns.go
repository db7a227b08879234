package solver

import (
	"cmp"
	"slices"
)

// TurnRule says which arc may follow which, and how long the turn between them takes. It is the one
// statement of the U-turn rule. Building one takes time linear in the problem; looking up is cheap.
type TurnRule struct {
	anywhere bool
	// exits counts the distinct edges that leave each node.
	exits []int32
	// deadEnd marks the arcs after which no other edge may be driven.
	deadEnd []bool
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
	r := TurnRule{anywhere: p.UTurns == Anywhere, exits: make([]int32, p.Nodes), deadEnd: make([]bool, 2*len(p.Edges))}
	r.index(p)
	exitArcs := make([]int32, p.Nodes)
	for _, e := range p.Edges {
		r.exits[e.From]++
		exitArcs[e.From]++
		if !e.OneWay {
			exitArcs[e.To]++
			if e.To != e.From {
				r.exits[e.To]++
			}
		}
	}
	for a := range Arc(len(r.deadEnd)) {
		_, node := p.Ends(a)
		isExit := func(b Arc) bool {
			tail, _ := p.Ends(b)
			return tail == node && (!b.Reverse() || !p.Edges[b.Edge()].OneWay)
		}
		open := exitArcs[node]
		for _, own := range [...]Arc{a, a ^ 1} {
			if isExit(own) {
				open--
			}
		}
		for _, t := range r.after(a) {
			if t.banned && t.to.Edge() != a.Edge() && isExit(t.to) {
				open--
			}
		}
		r.deadEnd[a] = open == 0
	}
	return r
}

// index sorts the turns by the arc that they leave, and merges those that are listed twice.
func (r *TurnRule) index(p *Problem) {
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

	r.first, r.turns = make([]int32, arcs+1), listed[:0]
	begin := int32(0)
	for a := range arcs {
		slices.SortFunc(listed[begin:end[a]], func(x, y turn) int { return cmp.Compare(x.to, y.to) })
		for _, t := range listed[begin:end[a]] {
			if last := len(r.turns) - 1; last >= int(r.first[a]) && r.turns[last].to == t.to {
				t.banned, t.delay = t.banned || r.turns[last].banned, max(t.delay, r.turns[last].delay)
				r.turns = r.turns[:last]
			}
			r.turns = append(r.turns, t)
		}
		begin, r.first[a+1] = end[a], int32(len(r.turns))
	}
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
	return (from.Edge() != to.Edge() || r.anywhere || r.deadEnd[from]) && !r.find(from, to).banned
}

// MayRepeatAt reports whether, bans aside, a vehicle may leave the node by the edge that it arrived on.
func (r TurnRule) MayRepeatAt(node NodeID) bool { return r.anywhere || r.exits[node] == 1 }
