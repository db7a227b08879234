// Package solver defines the Maximum Benefit k-Chinese Postman Problem, its solutions and the one
// evaluator that judges them. Each search method is a sub-package.
package solver

type (
	// NodeID counts nodes from 0.
	NodeID int32
	// EdgeID is an index into Problem.Edges.
	EdgeID int32
	// Zone groups edges with the vehicles that must cover them. The zero Zone binds nothing.
	Zone int32
	// Seconds is driving or waiting time.
	Seconds float64
	// Benefit is what passes of edges earn.
	Benefit float64
	// Degrees is a compass heading.
	Degrees float64
)

// Slack is the rounding error forgiven when a time is compared with a limit or the cooldown.
const Slack Seconds = 1e-6

// UTurns says where an edge may be driven twice in a row.
type UTurns string

// The values of UTurns. The empty value means AtDeadEnds.
const (
	AtDeadEnds UTurns = "dead-ends"
	Anywhere   UTurns = "anywhere"
)

// Problem is a network and the fleet that patrols it.
type Problem struct {
	Name     string
	Nodes    int
	Edges    []Edge
	Vehicles []Vehicle
	// Decay is the worth of each further pass of an edge relative to the last.
	Decay float64
	// Cooldown is how long after a vehicle began a pass its next one of that edge earns nothing.
	Cooldown Seconds
	UTurns   UTurns
	// Delays are the times that turns take. A turn that is not listed takes none.
	Delays []Delay
	Bans   []Ban

	// TurnCost steers the search: it shuns a change of heading over 45° as much as this much idle driving.
	TurnCost Seconds
	// Penalties steer the search away from single turns, which it still makes where cover needs them.
	// A turn that is listed twice costs the sum.
	Penalties []Penalty
	// Territory steers the search, from 0 (vehicles interleave freely) through 1 (each keeps to
	// one compact area) and beyond.
	Territory float64
	// Spacing steers the search, from 0 (only the number of an edge's passes matters) through 1 (so
	// does how evenly they are spaced) and beyond. Package spacing acts on it.
	Spacing float64
}

// Edge is a stretch of road between two nodes.
type Edge struct {
	From, To NodeID
	Time     Seconds
	Benefit  Benefit
	OneWay   bool
	Required bool

	// Urgency weighs the edge when it is left undriven: it then counts as Time × (1 + Urgency).
	Urgency float64
	// Early steers package spacing, from 0 (the edge's first pass may come at any time) to 1 (it
	// should come as soon as it can).
	Early float64
	// Zone, if set, lets only a vehicle of that zone cover the edge. Any vehicle may drive it.
	Zone Zone
	// Leave and Arrive are the headings at From and at To when the edge is driven forwards.
	Leave, Arrive Degrees
}

// Vehicle drives one walk from Start to End within Limit.
type Vehicle struct {
	Start, End NodeID
	Limit      Seconds
	// Stops is how many of its steps may carry a wait.
	Stops int
	Zone  Zone
}

// Covers reports whether a pass by the vehicle counts as covering the edge.
func (v Vehicle) Covers(e Edge) bool { return e.Zone == 0 || e.Zone == v.Zone }

// Ends returns the node that a step over the edge leaves and the one that it reaches.
func (e Edge) Ends(reverse bool) (tail, head NodeID) {
	if reverse {
		return e.To, e.From
	}
	return e.From, e.To
}

// UndrivenCost is what the edge adds to Score.Undriven when no vehicle covers it.
func (e Edge) UndrivenCost() Seconds {
	if !e.Required {
		return 0
	}
	return e.Time * Seconds(1+e.Urgency)
}
