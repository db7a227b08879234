package exact

import (
	"cmp"
	"math"
	"slices"
)

// prices are Lagrange multipliers that let each free vehicle choose its pattern alone. Any prices
// within their ranges bound the goal's sum.
type prices struct {
	// cover is paid for covering each edge that no chosen pattern covers, from 0 to the cost of missing it.
	cover []float64
	// pass is paid for each counted pass of an edge, where benefit decays. It is not negative.
	pass []float64
}

func (s *search) firstPrices() *prices {
	p := &prices{cover: make([]float64, len(s.covering)), pass: make([]float64, len(s.covering))}
	for e, edge := range s.problem.Edges {
		p.pass[e] = s.goal.benefit * float64(edge.Benefit) / 2
	}
	return p
}

func (p *prices) clone() *prices { return &prices{slices.Clone(p.cover), slices.Clone(p.pass)} }

func (s *search) pay(p *pattern, prices *prices) float64 {
	pay := s.goal.benefit*p.benefit - s.goal.driving*p.driving
	for _, e := range p.covers {
		pay += prices.cover[e]
	}
	for _, c := range p.counts {
		pay += float64(c.passes) * prices.pass[c.edge]
	}
	return pay
}

// offer is a pattern and its pay.
type offer struct {
	*pattern
	pay float64
}

// bestOffers returns the best-paid open pattern of each class.
func (s *search) bestOffers(open []*pattern, prices *prices) []offer {
	best := make([]offer, len(s.fleet))
	for _, p := range open {
		if pay := s.pay(p, prices); best[p.class].pattern == nil || pay > best[p.class].pay {
			best[p.class] = offer{p, pay}
		}
	}
	s.best.meter.spend(len(open) + len(s.covering))
	return best
}

// ranked returns the open patterns that are wanted, by how little their pay falls short of their class's best.
func (s *search) ranked(open []*pattern, prices *prices, wanted func(*pattern) bool) []*pattern {
	best := s.bestOffers(open, prices)
	var shortfalls []offer
	for _, p := range open {
		if wanted(p) {
			shortfalls = append(shortfalls, offer{p, best[p.class].pay - s.pay(p, prices)})
		}
	}
	slices.SortFunc(shortfalls, func(a, b offer) int { return cmp.Compare(a.pay, b.pay) })
	ranked := make([]*pattern, len(shortfalls))
	for i, o := range shortfalls {
		ranked[i] = o.pattern
	}
	return ranked
}

// sift improves the prices by some rounds of subgradient descent. It returns their bound, and the
// open patterns that can be part of a solution which reaches the threshold.
func (s *search) sift(open []*pattern, at *prices, rounds int) (kept []*pattern, bound float64) {
	coverers := s.coverers(open)
	fixed, ceilings := s.fixedSum(coverers)
	for e, ceiling := range ceilings {
		at.cover[e] = min(at.cover[e], ceiling)
	}
	var (
		trial, heading = at.clone(), &prices{make([]float64, len(ceilings)), make([]float64, len(ceilings))}
		offers         []offer
		boldness       = 1.0
	)
	bound = math.Inf(1)
	for range rounds {
		best := s.bestOffers(open, trial)
		value, slope := s.relax(best, trial, ceilings)
		if value += fixed; value < bound {
			bound, offers = value, best
			copy(at.cover, trial.cover)
			copy(at.pass, trial.pass)
			boldness = min(2, boldness*1.2)
		} else {
			boldness *= 0.8
		}
		if bound < s.threshold() {
			return nil, bound
		}
		// Aiming a little below the threshold lets the bound cross it.
		excess := value - s.threshold() + 1e-3*math.Abs(value) + s.goal.margin
		if s.best.meter.out || !trial.descend(slope, heading, ceilings, boldness*excess) {
			break
		}
	}
	room := bound - s.threshold()
	return slices.DeleteFunc(open, func(p *pattern) bool { return offers[p.class].pay-s.pay(p, at) > room }), bound
}

// fixedSum returns the goal's sum for the chosen patterns and the edges that none can cover any
// more, and the highest price for covering each edge.
func (s *search) fixedSum(coverers []int) (sum float64, ceilings []float64) {
	score := s.score()
	sum = s.goal.benefit*float64(score.Benefit) - s.goal.driving*float64(score.Driving)
	ceilings = make([]float64, len(coverers))
	for e, edge := range s.problem.Edges {
		if !edge.Required || s.covering[e] > 0 {
			continue
		}
		miss := s.goal.undriven
		if !math.IsInf(miss, 1) {
			miss *= float64(edge.UndrivenCost())
		}
		if coverers[e] == 0 {
			sum -= miss
		} else {
			ceilings[e] = miss
		}
	}
	return sum, ceilings
}

// relax returns the most that the free vehicles can add at these prices, and its slope in each price.
func (s *search) relax(best []offer, at *prices, ceilings []float64) (value float64, slope *prices) {
	slope = &prices{make([]float64, len(ceilings)), make([]float64, len(ceilings))}
	for class, o := range best {
		free := float64(s.free[class])
		if free == 0 {
			continue
		}
		if o.pattern == nil {
			return math.Inf(-1), slope
		}
		value += free * o.pay
		for _, e := range o.covers {
			slope.cover[e] += free
		}
		for _, c := range o.counts {
			slope.pass[c.edge] += free * float64(c.passes)
		}
	}
	for e := range ceilings {
		value -= at.cover[e]
		slope.cover[e]--
		if benefit := s.goal.benefit * float64(s.problem.Edges[e].Benefit); benefit > 0 && s.problem.Decay < 1 {
			passes, surplus := surplus(benefit*math.Pow(s.problem.Decay, float64(s.counted[e])), s.problem.Decay, at.pass[e])
			value += surplus
			slope.pass[e] -= passes
		}
	}
	return value, slope
}

// surplus returns how many passes earn more than their price, the first of them next, and by how much in all.
func surplus(next, decay, price float64) (passes, sum float64) {
	const many = 64 // the rest are taken to be free of charge, which can only raise the bound
	for ; next > price; next *= decay {
		if passes == many {
			return passes, sum + next/(1-decay)
		}
		passes, sum = passes+1, sum+next-price
	}
	return passes, sum
}

// descend moves the prices against a blend of this slope and the last heading, as far as would
// lower the bound by fall if it were linear. It reports whether they could move.
func (p *prices) descend(slope, heading *prices, ceilings []float64, fall float64) bool {
	const inertia = 0.6
	var norm float64
	for e, ceiling := range ceilings {
		cover, pass := slope.cover[e]+inertia*heading.cover[e], slope.pass[e]+inertia*heading.pass[e]
		if cover > 0 && p.cover[e] == 0 || cover < 0 && p.cover[e] == ceiling {
			cover = 0
		}
		if pass > 0 && p.pass[e] == 0 {
			pass = 0
		}
		heading.cover[e], heading.pass[e] = cover, pass
		norm += cover*cover + pass*pass
	}
	if norm < 1e-6 {
		return false
	}
	for e, ceiling := range ceilings {
		p.cover[e] = min(max(p.cover[e]-fall/norm*heading.cover[e], 0), ceiling)
		p.pass[e] = max(p.pass[e]-fall/norm*heading.pass[e], 0)
	}
	return true
}
