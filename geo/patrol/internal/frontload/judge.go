package frontload

import (
	"math"
	"slices"

	"beatplan/solver"
)

// A judge assesses the walks of one vehicle, given those of the others.
type judge struct {
	problem   *solver.Problem
	rule      solver.TurnRule
	penalties map[[2]solver.Arc]solver.Seconds
	// longBans are the bans that the rule does not know, by their first arc. Special marks the arcs
	// at which one of those, or a penalty, begins.
	longBans map[solver.Arc][]solver.Ban
	special  []bool

	vehicle solver.Vehicle
	// others is the share of its shift after which another vehicle first covers each edge, or 1, and
	// otherPasses how often they do.
	others      []float64
	otherPasses []int

	// began is when each edge's last pass began, where its round is the present one.
	began  []solver.Seconds
	rounds []int
	round  int
}

func newJudge(p *solver.Problem) *judge {
	j := &judge{
		problem: p, rule: solver.NewTurnRule(p), penalties: map[[2]solver.Arc]solver.Seconds{}, longBans: map[solver.Arc][]solver.Ban{},
		special: make([]bool, 2*len(p.Edges)), began: make([]solver.Seconds, len(p.Edges)), rounds: make([]int, len(p.Edges)),
	}
	for _, penalty := range p.Penalties {
		j.penalties[[2]solver.Arc{penalty.From, penalty.To}] += penalty.Time
		j.special[penalty.From] = true
	}
	for _, ban := range p.Bans {
		if len(ban) > 2 {
			j.longBans[ban[0]], j.special[ban[0]] = append(j.longBans[ban[0]], ban), true
		}
	}
	return j
}

// focus turns to one of the routes.
func (j *judge) focus(routes []solver.Route, own int) {
	p := j.problem
	j.vehicle, j.others, j.otherPasses = p.Vehicles[own], slices.Repeat([]float64{1}, len(p.Edges)), make([]int, len(p.Edges))
	for v, route := range routes {
		clock, previous := solver.Seconds(0), solver.NoArc
		for _, step := range route.Steps {
			clock, previous = clock+j.rule.Delay(previous, step.Arc())+p.Edges[step.Edge].Time, step.Arc()
			if v != own && p.Vehicles[v].Covers(p.Edges[step.Edge]) {
				j.others[step.Edge] = min(j.others[step.Edge], float64(clock/p.Vehicles[v].Limit))
				j.otherPasses[step.Edge]++
			}
		}
	}
}

// coveringPasses counts each edge's passes, by the others that cover it and by this walk.
func (j *judge) coveringPasses(arcs []solver.Arc) []int {
	passes := slices.Clone(j.otherPasses)
	for _, arc := range arcs {
		passes[arc.Edge()]++
	}
	return passes
}

func (j *judge) tail(arc solver.Arc) solver.NodeID {
	tail, _ := j.problem.Ends(arc)
	return tail
}

// weight is what it costs to cover an edge a whole shift later.
func (j *judge) weight(id solver.EdgeID) float64 {
	if edge := &j.problem.Edges[id]; j.vehicle.Covers(*edge) {
		return float64(edge.UndrivenCost())
	}
	return 0
}

type assessment struct {
	legal bool
	// loss is what Reorder lowers, less a constant.
	loss          float64
	time, shunned solver.Seconds
	turns         int
	// passed is the benefit of all passes, and wasted that of those within the cooldown.
	passed, wasted solver.Benefit
}

func (a assessment) asGoodAs(original assessment) bool {
	return a.legal && a.shunned <= original.shunned && float64(a.turns) <= (1+moreTurns)*float64(original.turns)+2 &&
		a.wasted <= original.wasted+lessBenefit*original.passed
}

func (j *judge) assess(arcs []solver.Arc) (a assessment) {
	j.round++
	previous := solver.NoArc
	for i, arc := range arcs {
		id := arc.Edge()
		edge := &j.problem.Edges[id]
		if arc.Reverse() && edge.OneWay || !j.rule.MayFollow(previous, arc) || j.special[arc] && j.beginsBan(arcs[i:]) {
			return assessment{}
		}
		if previous != solver.NoArc {
			if a.time += j.rule.Delay(previous, arc); j.turnsBetween(previous, arc) {
				a.turns++
			}
			if j.special[previous] {
				a.shunned += j.penalties[[2]solver.Arc{previous, arc}]
			}
		}
		if a.passed += edge.Benefit; j.rounds[id] != j.round {
			a.loss += j.weight(id) * min(float64((a.time+edge.Time)/j.vehicle.Limit)-j.others[id], 0)
		} else if a.time-j.began[id] < j.problem.Cooldown {
			a.wasted += edge.Benefit
		}
		j.rounds[id], j.began[id], previous = j.round, a.time, arc
		a.time += edge.Time
	}
	a.legal = a.time <= j.vehicle.Limit+solver.Slack/2
	return a
}

func (j *judge) beginsBan(arcs []solver.Arc) bool {
	return slices.ContainsFunc(j.longBans[arcs[0]], func(ban solver.Ban) bool { return len(ban) <= len(arcs) && slices.Equal(ban, arcs[:len(ban)]) })
}

// turnsBetween reports whether the heading changes by over 45°.
func (j *judge) turnsBetween(from, to solver.Arc) bool {
	leave := func(arc solver.Arc) solver.Degrees {
		if arc.Reverse() {
			return j.problem.Edges[arc.Edge()].Arrive + 180
		}
		return j.problem.Edges[arc.Edge()].Leave
	}
	change := float64(leave(to) - leave(from.Opposite()) - 180)
	return math.Abs(change-360*math.Round(change/360)) > 45
}
