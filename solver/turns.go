package solver

// TurnRule knows at which nodes an edge may be driven twice in a row.
type TurnRule struct {
	anywhere bool
	exits    []int32
}

// NewTurnRule counts the distinct edges that leave each node of a valid problem.
func NewTurnRule(p *Problem) TurnRule {
	rule := TurnRule{anywhere: p.UTurns == Anywhere, exits: make([]int32, p.Nodes)}
	for _, e := range p.Edges {
		rule.exits[e.From]++
		if !e.OneWay && e.To != e.From {
			rule.exits[e.To]++
		}
	}
	return rule
}

// MayRepeatAt reports whether a vehicle may leave the node by the edge that it arrived on.
func (r TurnRule) MayRepeatAt(node NodeID) bool { return r.anywhere || r.exits[node] == 1 }
