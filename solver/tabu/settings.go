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

// fitTo adapts a round that has time for only so many epochs. Its multipliers have less time to settle,
// so they are made stiffer. Its closing begins sooner, since routes need some epochs to come within their limits.
func (how *settings) fitTo(epochs float64, tune *tuning.Schedule) {
	const mostClosing = 0.4
	how.Curvature = max(how.Curvature, min(tune.StiffestCurvature, tune.CurvatureEpochs/epochs))
	if closing := min(mostClosing, tune.ClosingEpochs/(epochs*(1-how.BalanceShare))); closing > 1-how.CloseAt {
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
