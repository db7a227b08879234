package tabu

import "math"

// heat is a temperature that shrinks over a stage, in typical edges' worth of time.
type cooling struct{ from, to float64 }

func (h cooling) at(progress float64) float64 { return h.from * math.Pow(h.to/h.from, progress) }

// settings is the settings of one round.
type settings struct {
	aim aim
	// balanceShare is the part of the round that goes to the balance stage, and orderShare the part
	// of the walk stage in which passes are only reordered.
	balanceShare, orderShare                  float64
	balanceCooling, orderCooling, walkCooling cooling
	// From closeAt of the walk stage on, routes stay within their limits, and from fadeAt the prices fade.
	closeAt, fadeAt float64

	// curvature is how much the price of time rises, as a share, with each typical edge over the limit.
	curvature float64
	// margin is how many typical edges under the limit the prices aim at.
	margin float64
	// wall is the further price of time over the limit, in prices, while routes swing freely.
	overtime float64
	// fine is how many times its own time it is worth to cover an edge.
	penalty float64
	// leastMultiplier keeps the temperature up, as a share of what a second may be worth, where spare time is cheap.
	leastMultiplier float64
	// keepMultipliers starts from the prices that the last round ended with.
	keepMultipliers bool
}

func (t *team) settingsFor(aim aim) settings {
	p := t.g.Problem
	var how settings
	switch {
	case t.small():
		how = t.smallSettings()
	case aim == cover || p.TurnCost == 0 && (p.Cooldown == 0 || !t.earns):
		// Order hardly matters, so the balance stage does nearly all.
		how = settings{
			balanceShare: 0.85, balanceCooling: cooling{0.8, 0.05}, walkCooling: cooling{0.06, 0.02},
			closeAt: 0.6, fadeAt: 0.85, curvature: 0.01, penalty: 1000,
		}
	default:
		how = settings{
			balanceShare: 0.3, orderShare: 0.08, balanceCooling: cooling{1, 0.1}, orderCooling: cooling{0.5, 0.2}, walkCooling: cooling{0.25, 0.06},
			closeAt: 0.9, fadeAt: 0.96, curvature: 0.02, penalty: 1000,
		}
	}
	how.aim, how.keepMultipliers = aim, aim == earn && !t.small()
	if aim == polish {
		how.balanceShare, how.orderShare = 0, 0
		if t.small() {
			how.closeAt = t.rng.Float64() * how.closeAt
			how.fadeAt = how.closeAt + 0.05
		}
	}
	return how
}

// smallSettings draws a round's settings, since no one setting suits all small problems. Routes there
// are short, so that limits are felt at once, and an edge may go uncovered for a while.
func (t *team) smallSettings() settings {
	about := func(usual float64) float64 { return t.rng.LogUniform(usual/2.5, usual*2.5) }
	return settings{
		balanceShare: 0.4, balanceCooling: cooling{about(1), 0.15}, walkCooling: cooling{about(0.5), 0.05},
		closeAt: 0.7, fadeAt: 0.75, curvature: about(0.08), margin: 0.3, overtime: about(0.5), penalty: about(2),
		leastMultiplier: t.rng.LogUniform(0.001, 1),
	}
}
