package solver

import (
	"fmt"
	"math"
	"slices"
)

// Score is what solutions are ranked by.
type Score struct {
	// Uncovered counts the required edges that no vehicle covers.
	Uncovered int
	// Undriven is their time, weighed by urgency.
	Undriven Seconds
	Benefit  Benefit
	// Driving is the time of all edges and delays, without waits.
	Driving Seconds
}

// Better reports whether s leaves less undriven than other; or else earns more; or else drives less.
func (s Score) Better(other Score) bool {
	switch {
	case math.Abs(float64(s.Undriven-other.Undriven)) > float64(Slack):
		return s.Undriven < other.Undriven
	case s.Uncovered != other.Uncovered && min(s.Uncovered, other.Uncovered) == 0:
		return s.Uncovered == 0
	case math.Abs(float64(s.Benefit-other.Benefit)) > 1e-9*max(1, float64(s.Benefit)):
		return s.Benefit > other.Benefit
	default:
		return s.Driving < other.Driving-Slack
	}
}

// Evaluation is a valid solution's score and what lies behind it.
type Evaluation struct {
	Score
	// Times is each vehicle's time out, delays and waits included.
	Times []Seconds
	// Passes is how often each edge is driven.
	Passes []int
	// Missed lists the required edges that no vehicle covers.
	Missed []EdgeID
}

// Evaluate scores routes for a valid problem, or says which rule they break.
func Evaluate(p *Problem, routes []Route) (Evaluation, error) {
	if len(routes) != len(p.Vehicles) {
		return Evaluation{}, fmt.Errorf("%d routes for %d vehicles", len(routes), len(p.Vehicles))
	}
	result := Evaluation{Times: make([]Seconds, len(routes)), Passes: make([]int, len(p.Edges))}
	type tally struct {
		lastVehicle int // counted from 1
		lastBegan   Seconds
		counted     int
		covered     bool
	}
	tallies := make([]tally, len(p.Edges))
	rule, bans := NewTurnRule(p), bansByLastTurn(p)
	for v, route := range routes {
		if err := checkWalk(p, rule, bans, p.Vehicles[v], route.Steps); err != nil {
			return Evaluation{}, fmt.Errorf("vehicle %d: %w", v, err)
		}
		if err := checkParts(route); err != nil {
			return Evaluation{}, fmt.Errorf("vehicle %d: %w", v, err)
		}
		var clock Seconds
		previous := NoArc
		for _, step := range route.Steps {
			delay := rule.Delay(previous, step.Arc())
			clock, previous = clock+delay, step.Arc()
			edge, t := p.Edges[step.Edge], &tallies[step.Edge]
			if t.lastVehicle != v+1 || clock-t.lastBegan >= p.Cooldown-Slack {
				t.counted++
			}
			t.lastVehicle, t.lastBegan = v+1, clock
			t.covered = t.covered || p.Vehicles[v].Covers(edge)
			result.Passes[step.Edge]++
			result.Driving += delay + edge.Time
			clock += edge.Time + step.Wait
		}
		if limit := p.Vehicles[v].Limit; clock > limit+Slack {
			return Evaluation{}, fmt.Errorf("vehicle %d: takes %.1f s, over its limit of %g s", v, clock, limit)
		}
		result.Times[v] = clock
	}
	for i, edge := range p.Edges {
		result.Benefit += edge.Benefit * Benefit(p.Worth(tallies[i].counted))
		if edge.Required && !tallies[i].covered {
			result.Uncovered++
			result.Undriven += edge.UndrivenCost()
			result.Missed = append(result.Missed, EdgeID(i))
		}
	}
	return result, nil
}

// Worth is how many times its benefit an edge earns with this many counted passes.
func (p *Problem) Worth(counted int) float64 {
	worth, next := 0.0, 1.0
	for range counted {
		worth += next
		next *= p.Decay
	}
	return worth
}

// banIndex finds bans by their last two arcs.
type banIndex map[[2]Arc][]Ban

func bansByLastTurn(p *Problem) banIndex {
	index := banIndex{}
	for _, ban := range p.Bans {
		last := [2]Arc(ban[len(ban)-2:])
		index[last] = append(index[last], ban)
	}
	return index
}

// ending returns a ban with which the steps end, or nil.
func (index banIndex) ending(steps []Step) Ban {
	n := len(steps)
	if n < 2 {
		return nil
	}
	for _, ban := range index[[2]Arc{steps[n-2].Arc(), steps[n-1].Arc()}] {
		if len(ban) <= n && slices.EqualFunc(ban, steps[n-len(ban):], func(a Arc, s Step) bool { return a == s.Arc() }) {
			return ban
		}
	}
	return nil
}

func checkParts(route Route) error {
	last := 0
	for _, first := range route.Parts {
		if first <= last || first >= len(route.Steps) {
			return fmt.Errorf("a part begins at step %d of %d, after one that begins at step %d", first, len(route.Steps), last)
		}
		last = first
	}
	return nil
}

func checkWalk(p *Problem, rule TurnRule, bans banIndex, vehicle Vehicle, steps []Step) error {
	at, waits := vehicle.Start, 0
	for n, step := range steps {
		if step.Edge < 0 || int(step.Edge) >= len(p.Edges) {
			return fmt.Errorf("step %d: there is no edge %d", n, step.Edge)
		}
		edge := p.Edges[step.Edge]
		tail, head := edge.Ends(step.Reverse)
		switch ban := bans.ending(steps[:n+1]); {
		case tail != at:
			return fmt.Errorf("step %d: jumps from node %d to %d", n, at, tail)
		case step.Reverse && edge.OneWay:
			return fmt.Errorf("step %d: the wrong way on edge %d", n, step.Edge)
		case ban != nil:
			return fmt.Errorf("step %d: ends the banned run of arcs %v", n, ban)
		case n > 0 && !rule.MayFollow(steps[n-1].Arc(), step.Arc()):
			return fmt.Errorf("step %d: edge %d twice in a row", n, step.Edge)
		case !(step.Wait >= 0):
			return fmt.Errorf("step %d: a wait of %g s", n, step.Wait)
		case step.Wait > 0:
			waits++
		}
		at = head
	}
	if waits > vehicle.Stops {
		return fmt.Errorf("waits %d times, with %d stops allowed", waits, vehicle.Stops)
	}
	if at != vehicle.End {
		return fmt.Errorf("ends at node %d instead of %d", at, vehicle.End)
	}
	return nil
}
