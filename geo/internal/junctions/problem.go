package junctions

import (
	"math"
	"slices"

	"beatplan/geo/internal/hours"
	"beatplan/geo/internal/turns"
	"beatplan/geo/street"
	"beatplan/solver"
)

// shunned is the idle driving that the search takes to be as bad as a hairpin, or as turning round
// at the edge of the map. It is more than any way round, so only coverage justifies those.
const shunned solver.Seconds = 1800

// Traffic says how cars turn.
type Traffic struct {
	// TurnTime multiplies the time that turns take.
	TurnTime float64
	KeepLeft bool
	// Bans are those of the network that hold while the cars are out.
	Bans []street.Ban
}

// SetTurns gives a problem, whose edges are the network's streets, its bans, delays and penalties.
func (m Map) SetTurns(p *solver.Problem, traffic Traffic) {
	p.Bans, p.Delays, p.Penalties = nil, nil, nil
	rules := m.rules(traffic.Bans)
	if slices.Contains(rules.Usable, false) {
		// The network was built with every ban. Lifting one can close the U-turn that a street depends on.
		rules = m.rules(m.network.Bans)
	}
	for _, ban := range rules.Bans {
		run := make(solver.Ban, len(ban))
		for i, arc := range ban {
			run[i] = solver.Arc(arc)
		}
		p.Bans = append(p.Bans, run)
	}
	lawful, edgeOfMap := solver.NewTurnRule(p), m.Ends().EdgeOfMap
	for turn := range m.graph.Turns() {
		from, to := solver.Arc(turn.From), solver.Arc(turn.To)
		if !lawful.MayFollow(from, to) {
			continue
		}
		if seconds := math.Round(1000*traffic.TurnTime*m.graph.Seconds(turn, traffic.KeepLeft)) / 1000; seconds > 0 {
			p.Delays = append(p.Delays, solver.Delay{From: from, To: to, Time: solver.Seconds(seconds)})
		}
		if edgeOfMap[street.NodeID(m.graph.Head(turn.From))] || m.graph.OneWayHairpin(turn) && slices.Contains(rules.LastResorts, turn) {
			p.Penalties = append(p.Penalties, solver.Penalty{From: from, To: to, Time: shunned})
		}
	}
}

// BansIn returns the network's bans that may hold at some time in the shifts.
func BansIn(network *street.Network, shifts []hours.Span) (bans []street.Ban) {
	holds := map[[2]string]bool{{}: true}
	for _, ban := range network.Bans {
		when := [2]string{ban.During, ban.Except}
		if _, known := holds[when]; !known {
			holds[when] = hours.MayHold(ban.During, ban.Except, shifts)
		}
		if holds[when] {
			bans = append(bans, ban)
		}
	}
	return bans
}

func (m Map) rules(bans []street.Ban) turns.Rules {
	runs := make([][]turns.Arc, len(bans))
	for i, ban := range bans {
		for _, arc := range ban.Path {
			runs[i] = append(runs[i], arcOf(arc))
		}
	}
	var allowed []turns.Turn
	for _, turn := range m.network.Allowed {
		allowed = append(allowed, turns.Turn{From: arcOf(turn.From), To: arcOf(turn.To)})
	}
	return m.graph.Rules(runs, allowed)
}
