package tabu

import (
	"context"
	"math"

	"beatplan/solver/tabu/internal/start"
)

// schedule is what the rounds so far have shown.
type schedule struct {
	rounds int
	// overrun is the least share of the fleet's time by which a complete cover was too long.
	overrun float64
	// last is where the latest round ended.
	last *plan
	// The best plan was found in round bestRound, after bestIteration iterations.
	bestRound, bestIteration int
}

// The search ends early after this many rounds and iterations without a better plan, which only
// happens to tiny problems.
const patienceRounds, patienceIterations = 200, 1_000_000

// run plays rounds until the budget is spent.
func (s *search) run(ctx context.Context) {
	for at := (schedule{overrun: math.Inf(1), last: s.draft}); !s.finished(ctx); at.rounds++ {
		iterations := s.teams[0].iterations
		spent := s.budget.spent(iterations)
		if spent >= 1 || at.rounds-at.bestRound > patienceRounds && iterations-at.bestIteration > patienceIterations {
			return
		}
		aim, until := s.nextAim(at, spent)
		pooling := s.teams[0].pool != nil && at.rounds%2 == 1 && (aim == earn || aim == cover)
		if s.small() {
			until = s.smallRoundEnd(spent, until, pooling)
		}
		outcomes := make([]outcome, len(s.teams))
		together(len(s.teams), func(i int) {
			t := s.teams[i]
			if pooling {
				outcomes[i] = t.recombine(ctx, until)
				return
			}
			outcomes[i] = t.runRound(ctx, t.startFor(ctx, aim, at), t.settingsFor(aim), until)
			t.remember(outcomes[i].best)
			t.remember(outcomes[i].last)
		})
		for i, o := range outcomes {
			if s.better(o.best, s.best) {
				s.best, at.bestRound, at.bestIteration = o.best, at.rounds, iterations
				s.announce(s.best, min(s.budget.spent(s.teams[0].iterations), almostDone))
			}
			if i == 0 || o.overrun < at.overrun {
				at.last = o.last
			}
			at.overrun = min(at.overrun, o.overrun)
		}
	}
}

// smallRoundEnd cuts a round short, since a small problem is best searched many times over.
func (s *search) smallRoundEnd(spent, latest float64, pooling bool) float64 {
	edges := float64(s.g.Edges())
	length := (1500 + 10*edges*edges) / s.budget.work()
	if pooling {
		length *= 3
	}
	if latest-spent < 1.5*length {
		return latest
	}
	return spent + length
}

// nextAim chooses a round's aim, and the latest that it may end. The first round is short: it is
// there for a good plan early, and to learn whether the fleet suffices.
func (s *search) nextAim(at schedule, spent float64) (aim, float64) {
	first := spent + (1-spent)*min(0.25, 8*float64(3000+s.g.Edges())/s.budget.work())
	pursuit := s.pursuit(at.overrun)
	switch {
	case at.rounds == 0 && s.opts.UntilCovered:
		return cover, first
	case at.rounds == 0:
		return earn, first
	case s.covers(s.best) && s.small() && s.earns && at.rounds%4 == 2:
		return polish, 1
	case s.covers(s.best):
		return earn, 1
	case at.rounds == 1 && at.overrun < 0.001 && !s.opts.UntilCovered:
		// The first round only lacked the time to finish.
		return earn, spent + 0.9*(1-spent)
	case spent < pursuit-0.01:
		return cover, min(pursuit, 3*spent)
	case !s.earns || s.small() && at.rounds%3 != 0:
		return partialCover, 1
	case s.small() || spent > 0.92:
		return polish, 1
	default:
		return partialCover, 0.93
	}
}

// pursuit returns how much of the budget may go to fitting a complete cover in: the nearer one came
// to fitting, the more.
func (s *search) pursuit(overrun float64) float64 {
	switch {
	case overrun < 0.015 && s.opts.UntilCovered:
		return 1
	case overrun < 0.015:
		return 0.85
	case overrun < 0.06:
		return 0.5
	case overrun < 0.25:
		return 0.15
	default:
		return 0
	}
}

// startFor chooses where a team's round begins.
func (t *team) startFor(ctx context.Context, aim aim, at schedule) *plan {
	// A cover up to so many times too long is shrunk, which keeps the most urgent edges wherever they lie.
	const shrinkable = 3
	switch {
	case aim == polish || aim == partialCover && t.small() && t.rng.IntN(3) == 0:
		return t.best
	case aim == partialCover && (at.overrun > shrinkable || t.small() && t.rng.IntN(2) == 0):
		return &plan{walks: t.greedy.Cover(ctx, start.Assignment{}), home: at.last.home}
	case at.rounds == 0 && t == t.teams[0]:
		return t.draft
	case at.rounds == 0 || t.small():
		return t.newInitial(ctx, t.greedy, t.rng)
	default:
		return at.last
	}
}
