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
	// yardstick is the plan by which the gain of the present length is measured.
	yardstick *plan
	// partial is set once a round has aimed at a partial cover.
	partial bool
	// The best plan was found in round bestRound, after bestIteration iterations.
	bestRound, bestIteration int
}

// run runs rounds until the budget is spent.
func (s *search) run(ctx context.Context) {
	tune := &s.tune.Schedule
	for at := (schedule{overrun: math.Inf(1), last: s.initial, yardstick: s.best}); !s.finished(ctx); at.rounds++ {
		iterations := s.teams[0].iterations
		if s.budget.spent(iterations) >= 1 && !s.extend(&at) ||
			at.rounds-at.bestRound > tune.PatienceRounds && iterations-at.bestIteration > tune.PatienceIterations {
			return
		}
		spent := s.budget.spent(iterations)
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
				s.announce(s.best, s.done(s.teams[0].iterations))
			}
			if i == 0 || o.overrun < at.overrun {
				at.last = o.last
			}
			at.overrun = min(at.overrun, o.overrun)
		}
		if at.rounds == 0 {
			s.noteOverrun(at.overrun)
		}
		// The gain of more work is measured between rounds of one kind.
		if at.rounds == 0 || aim == partialCover && !at.partial {
			at.yardstick = s.best
		}
		at.partial = at.partial || aim == partialCover
		// The clock ends the last round a moment before its time.
		if s.budget.spent(s.teams[0].iterations) >= until-0.05*(until-spent) {
			s.completed = s.teams[0].iterations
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
	first := spent + (1-spent)*min(s.tune.Schedule.FirstShare, s.tune.Schedule.FirstRound*float64(3000+s.g.Edges())/s.budget.work())
	pursuit := s.pursuit(at.overrun)
	switch {
	case at.rounds == 0 && s.opts.UntilCovered:
		return cover, first
	case at.rounds == 0 && s.regroups && s.shortfall() > s.tune.Start.UsualCover-1:
		// Not even a cover that drove nothing twice would fit.
		return partialCover, first
	case at.rounds == 0:
		return earn, first
	case s.covers(s.best) && !s.best.searched() && !s.small():
		// Only the greedy plan is complete. Should the territories never fit, that one is improved instead.
		if spent < 0.6 {
			return earn, 0.8
		}
		return polish, 1
	case s.covers(s.best) && s.small() && s.earns && at.rounds%4 == 2:
		return polish, 1
	case s.covers(s.best):
		return earn, 1
	case at.rounds == 1 && at.overrun < 0.001 && !s.opts.UntilCovered:
		// The first round only lacked the time to finish.
		return earn, spent + 0.9*(1-spent)
	case spent < pursuit-0.01:
		return cover, min(pursuit, 3*spent)
	case !s.earns || s.opts.UntilCovered || s.small() && at.rounds%3 != 0:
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
	for i, step := range s.tune.Schedule.Pursuit {
		if overrun < step.Overrun && i == 0 && s.opts.UntilCovered {
			return 1
		}
		if overrun < step.Overrun {
			return step.Share
		}
	}
	return 0
}

// startFor chooses where a team's round begins.
func (t *team) startFor(ctx context.Context, aim aim, at schedule) *plan {
	switch {
	case aim == polish || aim == partialCover && t.small() && t.rng.IntN(3) == 0:
		return t.best
	case aim == partialCover && t.regroups && at.rounds > 0 && !at.last.regrouped:
		return t.regroup(ctx, t.best)
	// Shrinking a cover that is too long keeps the most urgent edges, wherever they lie.
	case aim == partialCover && (!t.regroups && at.overrun > t.tune.Schedule.Shrinkable || t.regroups && at.rounds == 0 && t.shortfall() > t.tune.Schedule.Shrinkable || t.small() && t.rng.IntN(2) == 0):
		return &plan{walks: t.greedy.Cover(ctx, start.Assignment{}), home: at.last.home}
	case at.rounds == 0 && t == t.teams[0]:
		return t.initial
	case at.rounds == 0 || t.small():
		return t.newInitial(ctx, t.greedy, t.rng)
	default:
		return at.last
	}
}
