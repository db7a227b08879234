package tabu

import "math"

// heat is a leeway that shrinks over a stage, in typical edges' worth of time.
type heat struct{ from, to float64 }

func (h heat) at(progress float64) float64 { return h.from * math.Pow(h.to/h.from, progress) }

// recipe is the settings of one round.
type recipe struct {
	aim aim
	// balanceShare is the part of the round that goes to the balance stage, and orderShare the part
	// of the walk stage in which passes are only reordered.
	balanceShare, orderShare         float64
	balanceHeat, orderHeat, walkHeat heat
	// From closeAt of the walk stage on, routes stay within their limits, and from fadeAt the prices fade.
	closeAt, fadeAt float64

	// stiffness is how much the price of time rises, as a share, with each typical edge over the limit.
	stiffness float64
	// margin is how many typical edges under the limit the prices aim at.
	margin float64
	// wall is the further price of time over the limit, in prices, while routes swing freely.
	wall float64
	// fine is how many times its own time it is worth to cover an edge.
	fine float64
	// leastPrice keeps the leeway up, as a share of what a second may be worth, where spare time is cheap.
	leastPrice float64
	// keepPrices starts from the prices that the last round ended with.
	keepPrices bool
}

func (t *team) recipeFor(aim aim) recipe {
	p := t.g.Problem
	var how recipe
	switch {
	case t.small():
		how = t.smallRecipe()
	case aim == cover || p.TurnCost == 0 && (p.Cooldown == 0 || !t.earns):
		// Order hardly matters, so the balance stage does nearly all.
		how = recipe{
			balanceShare: 0.85, balanceHeat: heat{0.8, 0.05}, walkHeat: heat{0.06, 0.02},
			closeAt: 0.6, fadeAt: 0.85, stiffness: 0.01, fine: 1000,
		}
	default:
		how = recipe{
			balanceShare: 0.3, orderShare: 0.08, balanceHeat: heat{1, 0.1}, orderHeat: heat{0.5, 0.2}, walkHeat: heat{0.25, 0.06},
			closeAt: 0.9, fadeAt: 0.96, stiffness: 0.02, fine: 1000,
		}
	}
	how.aim, how.keepPrices = aim, aim == earn && !t.small()
	if aim == polish {
		how.balanceShare, how.orderShare = 0, 0
		if t.small() {
			how.closeAt = t.dice.Float() * how.closeAt
			how.fadeAt = how.closeAt + 0.05
		}
	}
	return how
}

// smallRecipe draws a round's settings, since no one setting suits all small problems. Routes there
// are short, so that limits are felt at once, and an edge may go uncovered for a while.
func (t *team) smallRecipe() recipe {
	about := func(usual float64) float64 { return t.dice.Between(usual/2.5, usual*2.5) }
	return recipe{
		balanceShare: 0.4, balanceHeat: heat{about(1), 0.15}, walkHeat: heat{about(0.5), 0.05},
		closeAt: 0.7, fadeAt: 0.75, stiffness: about(0.08), margin: 0.3, wall: about(0.5), fine: about(2),
		leastPrice: t.dice.Between(0.001, 1),
	}
}
