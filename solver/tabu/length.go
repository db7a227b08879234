package tabu

import (
	"math"

	"beatplan/solver"
	"beatplan/solver/tabu/internal/tuning"
)

// UsualIterations returns how many iterations a search with Options.UntilSettled runs, unless it finds
// that more would pay. Threads is as in solver.Options.
func UsualIterations(p *solver.Problem, threads int) int {
	return usualIterations(p, teamSize(p, threadsOf(threads), tuning.Default()), tuning.Default().Length)
}

func usualIterations(p *solver.Problem, team int, tune tuning.Length) int {
	// Threads that share a plan get in each other's way, so that further ones shorten the search little.
	const mostHelpful = 4
	work := max(tune.LeastWork, tune.UsualWork*math.Pow(float64(len(p.Edges))/1000, tune.Growth))
	return int(work) / min(team, mostHelpful)
}

// extend lengthens a search that chooses its own length, if its last round gained much or nearly
// found a cover. It reports whether it did.
func (s *search) extend(at *schedule) bool {
	tune := &s.tune.Length
	if !s.budget.open || s.budget.extensions == tune.MostExtensions {
		return false
	}
	least := tune.LaterGain
	if s.budget.extensions == 0 {
		least = tune.FirstGain
	}
	nearlyCovers := !s.covers(s.best) && at.overrun < s.tune.Schedule.Pursuit[0].Overrun
	if !nearlyCovers && s.gain(at.yardstick, s.best) <= least {
		return false
	}
	at.yardstick = s.best
	s.budget.iterations *= tune.Extension
	s.budget.extensions++
	return true
}

// gain returns by what share a plan is better than an earlier one, in cover or else in benefit less steering.
func (s *search) gain(earlier, later *plan) float64 {
	if !s.covers(later) {
		return float64((earlier.score.Undriven - later.score.Undriven) / (s.covered(later) + solver.Slack))
	}
	if !earlier.searched() {
		return math.Inf(1)
	}
	was, is := s.steeredScore(earlier.score, earlier.steering, later.steeringRate), s.steeredScore(later.score, later.steering, later.steeringRate)
	if !s.earns {
		return float64((was.Driving - is.Driving) / (is.Driving + solver.Slack))
	}
	return float64((is.Benefit - was.Benefit) / max(later.score.Benefit, math.SmallestNonzeroFloat64))
}

// endedEarly reports whether the rounds that ran to their end did too little work for the problem's
// size. A small problem may be solved in far less than the usual work, and is never reported.
func (s *search) endedEarly() bool {
	usual := usualIterations(s.problem, teamSize(s.problem, s.opts.Threads, s.tune), s.tune.Length)
	little := float64(s.completed) < s.tune.Length.EarlyShare*float64(usual)
	return !s.small() && !s.opts.UntilCovered && (little || s.covers(s.best) && !s.best.searched())
}
