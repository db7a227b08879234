package solver_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beatplan/solver"
)

func TestDelaysCountInTheClockAndTheCooldown(t *testing.T) {
	walk := []solver.Route{{Steps: steps(0, 3, -3, 1, 2)}}
	for name, c := range map[string]struct {
		delays []solver.Delay
		want   solver.Score
	}{
		"turning round ends just too soon":  {[]solver.Delay{{From: 6, To: 7, Time: 24}}, solver.Score{Benefit: 6, Driving: 64}},
		"turning round clears the cooldown": {[]solver.Delay{{From: 6, To: 7, Time: 25}}, solver.Score{Benefit: 7, Driving: 65}},
		"a delay comes before the pass":     {[]solver.Delay{{From: 0, To: 6, Time: 25}}, solver.Score{Benefit: 6, Driving: 65}},
		"none passes from last to first":    {[]solver.Delay{{From: 4, To: 0, Time: 99}}, solver.Score{Benefit: 6, Driving: 40}},
	} {
		p := lollipop()
		p.Delays = c.delays
		if got, err := solver.Evaluate(p, walk); err != nil || got.Score != c.want || got.Times[0] != c.want.Driving {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, c.want)
		}
	}
	p := lollipop()
	p.Delays = []solver.Delay{{From: 6, To: 7, Time: 61}}
	if _, err := solver.Evaluate(p, walk); err == nil || !strings.Contains(err.Error(), "over its limit") {
		t.Errorf("a route of 101 s: got %v", err)
	}
}

func TestEvaluateHonoursBans(t *testing.T) {
	for name, c := range map[string]struct {
		bans  []solver.Ban
		steps []solver.Step
		fault string
	}{
		"a banned turn":                        {[]solver.Ban{{0, 2}}, steps(0, 1, 2), "step 1: ends the banned run"},
		"the way round it":                     {[]solver.Ban{{0, 2}}, steps(0, 3, -3, 1, 2), ""},
		"a long ban":                           {[]solver.Ban{{6, 7, 2, 4}}, steps(0, 3, -3, 1, 2), "step 4: ends the banned run"},
		"a part of a long ban":                 {[]solver.Ban{{6, 7, 2, 4}, {4, 0, 2}}, steps(0, 1, 2), ""},
		"bans that close each exit":            {[]solver.Ban{{0, 2}, {0, 6}}, []solver.Step{{}, {Reverse: true}}, ""},
		"a ban listed twice closes only one":   {[]solver.Ban{{0, 2}, {0, 2}}, []solver.Step{{}, {Reverse: true}}, "twice in a row"},
		"a long ban closes no exit":            {[]solver.Ban{{0, 6}, {0, 2, 4}}, []solver.Step{{}, {Reverse: true}}, "twice in a row"},
		"a ban on turning round at a dead end": {[]solver.Ban{{6, 7}}, steps(0, 3, -3, 1, 2), "step 2: ends the banned run"},
	} {
		p := lollipop()
		p.Bans = c.bans
		_, err := solver.Evaluate(p, []solver.Route{{Steps: c.steps}})
		if (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s: got %v, want %q", name, err, c.fault)
		}
	}
}

func TestTurnRuleAgreesWithItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, node := &solver.Problem{Nodes: 3}, rapid.Int32Range(0, 2)
		for range rapid.IntRange(1, 5).Draw(t, "edges") {
			from, to := solver.NodeID(node.Draw(t, "from")), solver.NodeID(node.Draw(t, "to"))
			p.Edges = append(p.Edges, solver.Edge{From: from, To: to, OneWay: rapid.Bool().Draw(t, "one-way")})
		}
		var turns [][2]solver.Arc
		delays := map[[2]solver.Arc]solver.Seconds{}
		for i := range 4 * len(p.Edges) * len(p.Edges) {
			a, b := solver.Arc(i%(2*len(p.Edges))), solver.Arc(i/(2*len(p.Edges)))
			_, head := p.Ends(a)
			if tail, _ := p.Ends(b); tail != head {
				continue
			}
			turns = append(turns, [2]solver.Arc{a, b})
			for range rapid.IntRange(0, 2).Draw(t, "bans") {
				p.Bans = append(p.Bans, solver.Ban{a, b})
			}
			if rapid.Bool().Draw(t, "delayed") {
				delays[[2]solver.Arc{a, b}] = solver.Seconds(i)
				p.Delays = append(p.Delays, solver.Delay{From: a, To: b, Time: solver.Seconds(i)})
			}
		}
		rule := solver.NewTurnRule(p)
		banned := func(turn [2]solver.Arc) bool {
			return slices.ContainsFunc(p.Bans, func(ban solver.Ban) bool { return [2]solver.Arc(ban) == turn })
		}
		for _, turn := range turns {
			from, to := turn[0], turn[1]
			otherExit := slices.ContainsFunc(turns, func(exit [2]solver.Arc) bool {
				wrongWay := exit[1].Reverse() && p.Edges[exit[1].Edge()].OneWay
				return exit[0] == from && exit[1].Edge() != from.Edge() && !wrongWay && !banned(exit)
			})
			if want := !banned(turn) && (from.Edge() != to.Edge() || !otherExit); rule.MayFollow(from, to) != want || rule.Delay(from, to) != delays[turn] {
				t.Fatalf("turn %v: allowed %t with a delay of %g", turn, rule.MayFollow(from, to), rule.Delay(from, to))
			}
		}
	})
}

func TestAHubWithTooManyTurnsIsRefused(t *testing.T) {
	p := &solver.Problem{Nodes: 2, Vehicles: []solver.Vehicle{{}}}
	for a := solver.Arc(0); a < 10_000; a += 2 {
		p.Edges, p.Delays = append(p.Edges, solver.Edge{To: 1}), append(p.Delays, solver.Delay{From: a, To: a + 1, Time: 28})
	}
	if err := p.Validate(); err == nil || !strings.Contains(err.Error(), "make 25000000 turns") {
		t.Errorf("got %v", err)
	}
}
