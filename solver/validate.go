package solver

import (
	"fmt"
	"strings"
)

// The largest problem that is accepted, far above any city.
const (
	maxNodes    = 5_000_000
	maxEdges    = 5_000_000
	maxVehicles = 10_000
	maxTurns    = 20_000_000
	maxBans     = 1_000_000
	maxBanArcs  = 1000
	maxNumber   = 1e12
)

// FieldError says which field of a problem is wrong, and how to mend it.
type FieldError struct {
	// Field is a path in the problem file, such as edges[3].time.
	Field string
	Fault string
}

func (e *FieldError) Error() string { return e.Field + ": " + e.Fault }

// Validate returns a *FieldError for the first field that no method could work with.
func (p *Problem) Validate() error {
	c := checker{nodes: p.Nodes}
	c.within("nodes", float64(p.Nodes), 1, maxNodes)
	c.within("decay", p.Decay, 0, 1)
	c.amount("cooldown", float64(p.Cooldown))
	c.amount("turn_cost", float64(p.TurnCost))
	c.within("territory", p.Territory, 0, 100)
	c.within("spacing", p.Spacing, 0, 100)
	if p.UTurns != "" && p.UTurns != AtDeadEnds && p.UTurns != Anywhere {
		c.fail("uturns", fmt.Sprintf("is %q; write %q or %q", p.UTurns, AtDeadEnds, Anywhere))
	}
	if len(p.Vehicles) == 0 || len(p.Vehicles) > maxVehicles {
		c.fail("vehicles", fmt.Sprintf("lists %d; give from 1 to %d", len(p.Vehicles), maxVehicles))
	}
	if len(p.Edges) > maxEdges {
		c.fail("edges", fmt.Sprintf("lists %d; give at most %d", len(p.Edges), maxEdges))
	}
	c.list = "vehicles"
	for i, v := range p.Vehicles {
		c.index = i
		c.node("start", v.Start)
		c.node("end", v.End)
		c.amount("limit", float64(v.Limit))
		c.amount("stops", float64(v.Stops))
		c.amount("zone", float64(v.Zone))
	}
	c.list = "edges"
	for i, e := range p.Edges {
		c.index = i
		c.node("from", e.From)
		c.node("to", e.To)
		c.amount("time", float64(e.Time))
		c.amount("benefit", float64(e.Benefit))
		c.amount("urgency", e.Urgency)
		c.within("early", e.Early, 0, 1)
		c.amount("zone", float64(e.Zone))
		c.within("leave", float64(e.Leave), -360, 360)
		c.within("arrive", float64(e.Arrive), -360, 360)
	}
	checkTurns(&c, p, "delays", p.Delays)
	checkTurns(&c, p, "penalties", p.Penalties)
	c.bans(p)
	if c.err == nil && len(p.Delays)+len(p.Penalties)+len(p.Bans) > 0 {
		c.turnCount(p)
		c.repeatedDelays(p)
	}
	return c.err
}

func checkTurns[T Delay | Penalty](c *checker, p *Problem, field string, turns []T) {
	if c.list = ""; len(turns) > maxTurns {
		c.fail(field, fmt.Sprintf("lists %d; give at most %d", len(turns), maxTurns))
	}
	c.list = field
	for i, turn := range turns {
		d := Delay(turn)
		c.index = i
		c.run(p, d.From, d.To)
		c.amount("", float64(d.Time))
	}
}

// turnCount limits the table that the methods keep: an entry for each way on from each arc that
// begins a listed turn, and from each arc inside a ban.
func (c *checker) turnCount(p *Problem) {
	ends, listed := make([]int32, p.Nodes), make([]bool, 2*len(p.Edges))
	for _, e := range p.Edges {
		ends[e.From]++
		ends[e.To]++
	}
	turns := 0
	count := func(a Arc, again bool) {
		if _, head := p.Ends(a); again || !listed[a] {
			turns += int(ends[head])
		}
		listed[a] = listed[a] || !again
	}
	for _, d := range p.Delays {
		count(d.From, false)
	}
	for _, d := range p.Penalties {
		count(d.From, false)
	}
	for _, ban := range p.Bans {
		for i, a := range ban[:len(ban)-1] {
			count(a, i > 0)
		}
	}
	if c.list = ""; turns > maxTurns {
		c.fail("edges", fmt.Sprintf("make %d turns at the nodes that have delays, bans or penalties; at most %d are taken, so split the busiest nodes", turns, maxTurns))
	}
}

func (c *checker) repeatedDelays(p *Problem) {
	c.list = "delays"
	rule := NewTurnRule(&Problem{Nodes: p.Nodes, Edges: p.Edges, Delays: p.Delays})
	for i, d := range p.Delays {
		if other := rule.Delay(d.From, d.To); other != d.Time {
			c.index = i
			c.fail("", fmt.Sprintf("gives %g s for a turn that is also listed with %g s; list it once", d.Time, other))
		}
	}
}

func (c *checker) bans(p *Problem) {
	if c.list = ""; len(p.Bans) > maxBans {
		c.fail("bans", fmt.Sprintf("lists %d; give at most %d", len(p.Bans), maxBans))
	}
	c.list = "bans"
	for i, ban := range p.Bans {
		if c.index = i; len(ban) < 2 || len(ban) > maxBanArcs {
			c.fail("", fmt.Sprintf("lists %d arcs; give from 2 to %d", len(ban), maxBanArcs))
		}
		c.run(p, ban...)
	}
}

// run checks that arcs exist, and that each begins where the last one ends.
func (c *checker) run(p *Problem, arcs ...Arc) {
	const numbering = "an arc is twice its edge's number, plus 1 in reverse"
	for i, a := range arcs {
		if a < 0 || int(a) >= 2*len(p.Edges) {
			c.fail("", fmt.Sprintf("names arc %d, but there are %d edges; %s", a, len(p.Edges), numbering))
			return
		}
		if i == 0 {
			continue
		}
		_, head := p.Ends(arcs[i-1])
		if tail, _ := p.Ends(a); tail != head {
			c.fail("", fmt.Sprintf("joins arc %d, which ends at node %d, to arc %d, which begins at node %d; %s", arcs[i-1], head, a, tail, numbering))
		}
	}
}

// checker keeps the first fault that it meets.
type checker struct {
	nodes int
	list  string
	index int
	err   error
}

func (c *checker) fail(field, fault string) {
	if c.err != nil {
		return
	}
	if c.list != "" {
		field = strings.TrimSuffix(fmt.Sprintf("%s[%d].%s", c.list, c.index, field), ".")
	}
	c.err = &FieldError{Field: field, Fault: fault}
}

func (c *checker) within(field string, value, least, most float64) {
	if !(value >= least && value <= most) {
		c.fail(field, fmt.Sprintf("is %.10g; give a number from %.10g to %.10g", value, least, most))
	}
}

func (c *checker) amount(field string, value float64) { c.within(field, value, 0, maxNumber) }

func (c *checker) node(field string, id NodeID) {
	if id < 0 || int(id) >= c.nodes {
		c.fail(field, fmt.Sprintf("is node %d; nodes count from 0 to %d", id, c.nodes-1))
	}
}
