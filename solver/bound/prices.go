package bound

import "math"

// prices are the Lagrange multipliers, in units of benefit.
type prices struct {
	// time is charged for a second of driving, and miss for a second left undriven. Neither is negative.
	time, miss float64
	// potential is paid for entering each node, and charged for leaving it.
	potential []float64
	// odd is paid, for each end, by its link to its node if the link's passes are odd.
	odd []float64
	// turn is charged for each pass through an end, and paid for each through another end of the
	// same node, since a vehicle that may not turn back pairs them. It is not negative.
	turn []float64
	// turnSum is the sum of turn at each node.
	turnSum []float64
}

// rise is what the potentials pay for a pass of the link in its own direction.
func (p *prices) rise(l *link) float64 { return p.potential[l.to] - p.potential[l.from] }

// passPrice is what link i is paid for a pass in its better direction, before the price of time.
func (p *prices) passPrice(i int, l *link) float64 {
	if l.from == l.to { // a loop's ends share one price
		return 2 * (p.turnSum[l.from] - 2*p.turn[2*i])
	}
	rise := p.rise(l)
	if !l.oneWay {
		rise = math.Abs(rise)
	}
	return rise + p.turnSum[l.from] + p.turnSum[l.to] - 2*(p.turn[2*i]+p.turn[2*i+1])
}

// bestPasses returns the number of passes, up to most, that pays link i best, and what it pays.
func (r *relaxation) bestPasses(i int, p *prices, most float64) (passes, pay float64) {
	l := &r.links[i]
	each, odd := p.passPrice(i, l)-p.time*l.time, p.odd[2*i]+p.odd[2*i+1]
	passes, earned, last, next := r.peak(l, each, most)
	pay = earned + passes*each

	// Pay is concave but for the price of being odd, so only a neighbour can beat the peak.
	if int64(passes)&1 == 1 {
		pay, odd = pay-odd, -odd
	}
	up, down := next+each-odd, -last-each-odd
	switch {
	case passes < most && up > 0 && (passes == 1 || up >= down):
		passes, pay = passes+1, pay+up
	case passes > 1 && down > 0:
		passes, pay = passes-1, pay+down
	}
	if missed := -p.miss * l.miss; l.fewest == 0 && missed > pay {
		return 0, missed
	}
	return passes, pay
}

// peak returns the best number of passes from 1 to most if each is paid the same beside its
// benefit; what they earn; and what the last of them and one more would earn.
func (r *relaxation) peak(l *link, each, most float64) (passes, earned, last, next float64) {
	const few = 12 // passes, up to which counting is quicker than logarithms
	earning := min(most, l.counted)
	switch {
	case each > 0:
		passes = most
	case l.benefit*r.decay+each <= 0:
		passes = 1
	case r.decay == 1 || each == 0:
		passes = earning
	default:
		passes, earned, last = 1, l.benefit, l.benefit
		for passes < earning && passes < few && last*r.decay+each > 0 {
			last *= r.decay
			passes, earned = passes+1, earned+last
		}
		if passes < few && passes < l.counted {
			return passes, earned, last, last * r.decay
		}
		passes = max(1, min(earning, math.Ceil(math.Log(-each/l.benefit)/math.Log(r.decay))))
	}
	if passes == 1 && l.counted > 1 {
		return 1, l.benefit, l.benefit, l.benefit * r.decay
	}
	earned = r.earned(l, passes)
	return passes, earned, earned - r.earned(l, passes-1), r.earned(l, passes+1) - earned
}

// oddEnds returns what a node is paid for the best choice of its ends to be odd, of which there
// must be an even number with its starts and ends. It takes those with a positive price, but for
// the end flipped, which is -1 if there is none.
func (r *relaxation) oddEnds(n *node, p *prices) (pay float64, flipped int32) {
	chosen, lowest := int(n.starts+n.ends), math.Inf(1)
	for _, end := range r.ends[n.first:n.last] {
		price := p.odd[end]
		if price > 0 {
			chosen, pay = chosen+1, pay+price
		}
		if price = math.Abs(price); price < lowest {
			lowest, flipped = price, end
		}
	}
	if chosen%2 == 0 || n.first == n.last {
		return pay, -1
	}
	return pay - lowest, flipped
}
