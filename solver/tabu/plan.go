package tabu

import (
	"fmt"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/start"
)

// plan is a walk for each car, with what the search knew when it found them. It is never changed
// once it has been evaluated.
type plan struct {
	walks []graph.Walk
	home  []graph.Car
	// regrouped is set where the territories were cut from the part of the network that the fleet has time for.
	regrouped bool
	// multipliers holds the multiplier on each car's time, or is nil before any round.
	multipliers []float64
	// steering is the cost of turns and of leaving territories, and steeringRate its worth in benefit.
	steering     graph.Seconds
	steeringRate float64

	solution solver.Solution
	score    solver.Score
	err      error
}

// searched is false for a plan that no round has worked on.
func (p *plan) searched() bool { return p.multipliers != nil }

// evaluate scores a valid plan with the one evaluator, so that no figure of the search's own is reported.
func (s *search) evaluate(p *plan) *plan {
	p.solution.Routes = s.numbering.routes(p.walks)
	evaluation, err := solver.Evaluate(s.problem, p.solution.Routes)
	if err != nil {
		p.err = fmt.Errorf("the search made an invalid plan: %w", err)
	}
	p.score, p.solution.Benefit = evaluation.Score, evaluation.Benefit
	return p
}

// trimmed returns the plan with each walk cut short to fit its limit.
func (s *search) trimmed(p *plan, greedy *start.Greedy) *plan {
	short := &plan{home: p.home, regrouped: p.regrouped, multipliers: p.multipliers, steering: p.steering, steeringRate: p.steeringRate}
	for car, v := range s.g.Problem.Vehicles {
		w, _ := greedy.Finish(p.walks[car], v, v.Limit)
		short.walks = append(short.walks, w)
	}
	return short
}

// better ranks plans by the problem's rules, with the cost of steering taken off their benefit. An
// invalid plan wins, so that the fault comes to light.
func (s *search) better(p, than *plan) bool {
	if p.err != nil || than.err != nil {
		return than.err == nil
	}
	mine, theirs := p.score, than.score
	mine.Undriven, theirs.Undriven = mine.Undriven+s.handicap(p), theirs.Undriven+s.handicap(than)
	if s.steered() {
		if !p.searched() || !than.searched() {
			// The steering of a plan from before the first round has not been counted.
			return mine.Undriven < theirs.Undriven-solver.Slack || p.searched() && mine.Undriven <= theirs.Undriven+solver.Slack
		}
		rate := max(p.steeringRate, than.steeringRate)
		mine, theirs = s.steeredScore(mine, p.steering, rate), s.steeredScore(theirs, than.steering, rate)
	}
	return mine.Better(theirs)
}

func (s *search) steered() bool {
	p := s.g.Problem
	return p.TurnCost > 0 || len(p.Penalties) > 0 || p.Territory > 0 && len(p.Vehicles) > 1
}

func (s *search) steeredScore(score solver.Score, steering graph.Seconds, rate float64) solver.Score {
	if s.earns {
		score.Benefit -= solver.Benefit(rate * float64(steering))
	}
	score.Driving += steering
	return score
}
