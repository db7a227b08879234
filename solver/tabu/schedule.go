package tabu

import (
	"context"
	"math"

	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/start"
)

// cooling is a leeway that shrinks over a stage, in typical edges' worth of time.
type cooling struct{ from, to float64 }

func (c cooling) at(progress float64) float64 { return c.from * math.Pow(c.to/c.from, progress) }

// recipe is the settings of one round.
type recipe struct {
	aim aim
	// balanceShare is the part of the round that goes to the balance stage.
	balanceShare float64
	// orderShare is the part of the walk stage in which passes are only reordered.
	orderShare                       float64
	balanceHeat, orderHeat, walkHeat cooling
	// stiffness is how much the price of time rises, as a share, with each typical edge over the limit.
	stiffness float64
	// margin is how many typical edges under the limit the prices aim at.
	margin float64
	// balanceWall and wall are the further price of time over the limit in each stage.
	balanceWall, wall float64
	// fine is how many times its own time it is worth to cover an edge.
	fine       float64
	keepPrices bool
	// From closeAt of the walk stage on, routes stay within their limits, and from fadeAt the prices fade.
	closeAt, fadeAt float64
	// leastPrice keeps the leeway up, as a share of the usual price, where spare time is cheap.
	leastPrice float64
}

var k = goal.Knob

func (t *team) recipeFor(aim aim) recipe {
	if p := t.g.Problem; !t.small() && p.TurnCost == 0 && (p.Cooldown == 0 || !t.earns) || !t.small() && aim == cover {
		return recipe{
			aim: aim, balanceShare: k("share", 0.85), balanceHeat: cooling{k("bh0", 0.8), k("bh1", 0.05)}, walkHeat: cooling{k("wh0", 0.06), k("wh1", 0.02)},
			stiffness: k("stiff", 0.01), fine: k("fine", 1000), keepPrices: true, closeAt: k("close", 0.7), fadeAt: k("fade", 0.85),
		}
	}
	if !t.small() {
		return recipe{
			aim: aim, balanceShare: k("share", 0.3), balanceHeat: cooling{k("bh0", 1), k("bh1", 0.1)}, walkHeat: cooling{k("wh0", 0.25), k("wh1", 0.06)}, orderShare: k("order", 0.1), orderHeat: cooling{k("oh0", 0.5), k("oh1", 0.2)},
			stiffness: k("stiff", 0.02), fine: k("fine", 1000), keepPrices: true, closeAt: k("close", 0.88), fadeAt: k("fade", 0.96),
		}
	}
	// No one setting suits all small problems, so each round draws its own.
	vary := func(usual float64) float64 { return t.dice.Between(usual/k("spread", 2), usual*k("spread", 2)) }
	return recipe{
		aim: aim, balanceShare: k("share", 0.4), balanceHeat: cooling{vary(k("bh0", 1)), k("bh1", 0.15)}, walkHeat: cooling{vary(k("wh0", 0.5)), k("wh1", 0.05)},
		stiffness: vary(k("stiff", 0.1)), fine: vary(k("fine", 2)), wall: vary(k("wall", 0.5)), balanceWall: vary(k("bwall", 0.5)), margin: k("margin", 0.3),
		leastPrice: t.dice.Between(0.001, 1), closeAt: k("close", 0.7), fadeAt: k("fade", 0.75),
	}
}

var (
	roundWork = goal.Knob("roundwork", 10)
)

// patience is how many rounds without a better plan end the search early. Only tiny problems get that far.
const patience = 200

// run plays rounds until the budget is spent.
func (s *search) run(ctx context.Context) {
	// A small problem is best searched many times over, and a large one once, after a quick first go.
	share := max(300, roundWork*float64(s.g.Edges()*s.g.Edges())) / s.budget.work()
	if !s.small() {
		share = 1
	}
	overrun, last := math.Inf(1), s.draft
	for played, idle := 0, 0; !s.finished(ctx) && idle < patience; played++ {
		spent := s.budget.spent(s.teams[0].iterations)
		if spent >= 1 {
			return
		}
		aim, until := s.nextAim(played, spent, overrun)
		length, pooling := share, s.teams[0].pool != nil && played%2 == 1 && aim <= cover
		if pooling {
			length *= k("poolshare", 3)
		}
		if until = min(until, spent+length); 1-until < share/2 && until > 0.9 {
			until = 1
		}
		outcomes := make([]outcome, len(s.teams))
		together(len(s.teams), func(i int) {
			t := s.teams[i]
			if pooling {
				outcomes[i] = t.recombine(ctx, until)
				return
			}
			from, how := t.startFor(ctx, aim, played, last)
			outcomes[i] = t.play(ctx, from, how, until)
			t.remember(outcomes[i].best)
			t.remember(outcomes[i].last)
		})
		idle++
		for i, o := range outcomes {
			if s.better(o.best, s.best) {
				s.best, idle = o.best, 0
			}
			if i == 0 || o.overrun < overrun {
				last = o.last
			}
			overrun = min(overrun, o.overrun)
			if trace {
				println("round", played, "aim", aim, "benefit", o.best.score.Benefit, "unc", o.best.score.Uncovered, "overrun", o.overrun, "driving", o.best.score.Driving)
			}
		}
	}
}

// firstShare is the length of the first round, which is there for a good plan early and to learn
// whether the fleet suffices.
func (s *search) firstShare() float64 {
	return k("first", min(0.25, 10*float64(2000+s.g.Edges())/s.budget.work()))
}

// nextAim chooses a round's aim, and the latest that it may end.
func (s *search) nextAim(played int, spent, overrun float64) (aim, float64) {
	// The nearer a cover came to fitting, the longer it is pursued.
	pursue := 0.0
	switch {
	case overrun < 0.015:
		pursue = 0.85
	case overrun < 0.06:
		pursue = 0.5
	}
	if s.small() && overrun < 0.25 {
		pursue = max(pursue, 0.3)
	}
	if s.opts.UntilCovered && pursue > 0 {
		pursue = 1
	}
	switch {
	case played == 0 && !s.opts.UntilCovered:
		return earn, spent + s.firstShare()
	case played == 0:
		return cover, spent + s.firstShare()
	case s.covers(s.best) || played == 1 && overrun < 0.001 && !s.opts.UntilCovered && !s.small():
		if !s.covers(s.best) {
			return earn, 0.9
		}
		return earn, 1
	case spent < pursue-0.01:
		return cover, min(pursue, 3*spent)
	case !s.earns || s.small() && played%3 != 0:
		return triage, 1
	case s.small():
		return salvage, 1
	case spent < 0.92:
		return triage, 0.93
	default:
		return salvage, 1
	}
}

// startFor chooses where a team's round begins, and how it runs.
func (t *team) startFor(ctx context.Context, aim aim, played int, last *plan) (*plan, recipe) {
	how := t.recipeFor(aim)
	switch {
	case aim == salvage:
		how.balanceShare, how.keepPrices = 0, false
		return t.best, how
	case aim == triage:
		how.keepPrices = false
		if t.small() && t.dice.Below(2) == 0 {
			return t.best, how
		}
		if k("shrink", 0) > 0 {
			return last, how
		}
		return &plan{walks: t.driver.Cover(ctx, start.Duties{}), home: last.home}, how
	case played == 0 && t == t.teams[0]:
		return t.draft, how
	case t.small() || played == 0:
		return t.newDraft(ctx, t.driver, t.dice), how
	default:
		return last, how
	}
}
