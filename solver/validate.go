package solver

import "fmt"

// The largest problem that is accepted, far above any city.
const (
	maxNodes    = 5_000_000
	maxEdges    = 5_000_000
	maxVehicles = 10_000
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
		c.amount("zone", float64(e.Zone))
		c.within("leave", float64(e.Leave), -360, 360)
		c.within("arrive", float64(e.Arrive), -360, 360)
	}
	return c.err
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
		field = fmt.Sprintf("%s[%d].%s", c.list, c.index, field)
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
