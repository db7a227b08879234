package tabu

import (
	"beatplan/solver/tabu/internal/tuning"
)

// settings shape one round.
type settings struct {
	tuning.Round
	aim aim
	// keepMultipliers starts from those that the last round ended with.
	keepMultipliers bool
}

func (t *team) settingsFor(aim aim) settings {
	p := t.g.Problem
	how := settings{Round: t.tune.Ordered, aim: aim, keepMultipliers: aim == earn && !t.small()}
	switch {
	case t.small():
		how.Round = t.drawSmallRound()
	case aim == cover || p.TurnCost == 0 && (p.Cooldown == 0 || !t.earns):
		// Order hardly matters, so the balance stage does nearly all.
		how.Round = t.tune.Unordered
	case !t.steered():
		how.Curvature = t.tune.Lagrangian.UnsteeredCurvature
	}
	if aim == polish {
		how.BalanceShare, how.OrderShare = 0, 0
		if t.small() {
			how.CloseAt *= t.rng.Float64()
			how.FadeAt = how.CloseAt + 0.05
		}
	}
	return how
}

// leaveTimeToClose begins the closing of a short round sooner, given the iterations of its walk stage
// and of an epoch. Routes need some epochs under a rising charge to come within their limits.
func (how *settings) leaveTimeToClose(iterations, epoch, closingEpochs float64) {
	const most = 0.4
	if closing := min(most, closingEpochs*epoch/iterations); closing > 1-how.CloseAt {
		how.CloseAt, how.FadeAt = 1-closing, 1-closing*(1-how.FadeAt)/(1-how.CloseAt)
	}
}

// drawSmallRound varies a round's numbers, since no one choice suits all small problems. Routes there
// are short, so that limits are felt at once, and an edge may go uncovered for a while.
func (t *team) drawSmallRound() tuning.Round {
	r, spread := t.tune.Small, t.tune.Schedule.SmallSpread
	for _, number := range []*float64{&r.BalanceCooling.From, &r.WalkCooling.From, &r.Curvature, &r.Overtime, &r.Penalty} {
		*number = t.rng.LogUniform(*number/spread, *number*spread)
	}
	r.LeastMultiplier = t.rng.LogUniform(r.LeastMultiplier, 1)
	return r
}
