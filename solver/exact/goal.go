package exact

import (
	"math"

	"beatplan/solver"
)

// goal is one part of rule 5, as a weighed sum to be maximised.
type goal struct {
	// benefit, undriven and driving weigh the parts of the score. undriven is infinite where only
	// complete solutions are sought.
	benefit, undriven, driving float64
	// margin is how much the sum of any solution that is better in this part exceeds the best one's.
	margin float64
}

var unbounded = solver.Benefit(math.Inf(1))

// combine finds the best choice of a pattern for each vehicle, one part of rule 5 after another.
// It returns the least bound on benefit that it proved.
func combine(fleet []class, patterns []*pattern, best *incumbent) (solver.Benefit, error) {
	p := best.problem
	var benefits, times, misses []float64
	for _, e := range p.Edges {
		benefits, times, misses = append(benefits, float64(e.Benefit)), append(times, float64(e.Time)), append(misses, float64(e.UndrivenCost()))
	}
	for _, d := range p.Delays {
		times = append(times, float64(d.Time))
	}
	benefitStep := 0.0
	if p.Decay == 1 || p.Decay == 0 {
		benefitStep = grain(benefits)
	}
	const slack = float64(solver.Slack)
	tie := func() float64 { return 1e-9 * max(1, float64(best.score.Benefit)) }
	s := newSearch(fleet, best)

	most := goal{benefit: 1, undriven: math.Inf(1), margin: max(benefitStep, tie())}
	rootBound := s.run(most, patterns)
	if best.meter.out && best.score.Uncovered == 0 {
		return solver.Benefit(rootBound), s.err
	}
	if best.score.Uncovered > 0 {
		s.run(goal{undriven: 1, margin: max(grain(misses), slack)}, patterns)
		// No solution now leaves less undriven, so any weight is right. This one tends to prune well.
		most.undriven = 2 * (1 + float64(best.score.Benefit)) / (1 + float64(best.score.Driving))
		most.margin -= most.undriven * slack
		s.run(most, patterns)
	}
	if best.meter.out {
		return unbounded, s.err
	}

	quickest := most
	quickest.driving = (1 + float64(best.score.Benefit)) / (1 + float64(best.score.Driving)) / 10
	quickest.margin = quickest.driving*max(grain(times), slack) - tie()
	if best.score.Uncovered > 0 {
		quickest.margin -= most.undriven * slack
	}
	s.run(quickest, patterns)
	return best.score.Benefit, s.err
}

// threshold is the sum that a solution must reach to be better than one with this score.
func (g goal) threshold(s solver.Score) float64 {
	sum := g.benefit*float64(s.Benefit) - g.driving*float64(s.Driving) + g.margin
	switch {
	case s.Uncovered == 0:
		return sum
	case math.IsInf(g.undriven, 1):
		return -float64(solver.Slack) // any complete solution will do
	default:
		return sum - g.undriven*float64(s.Undriven)
	}
}

// grain returns a little under the greatest common divisor of numbers with up to four decimals, and
// otherwise 0. Two sums of the numbers differ by more than that, or not at all.
func grain(numbers []float64) float64 {
	const scale = 1e4
	var divisor int64
	for _, number := range numbers {
		whole := math.Round(number * scale)
		if math.Abs(number*scale-whole) > 1e-6 || whole > 1e15 {
			return 0
		}
		for rest := int64(whole); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	if divisor == 0 {
		return 1 // all sums are equal
	}
	return 0.999 * float64(divisor) / scale
}
