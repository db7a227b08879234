package bound

// prove returns the least bound that the prices give with any price of time. Raising that price
// also mends the descent's small errors, which would otherwise pay some link for endless passes.
func (r *relaxation) prove(p prices) (bound, timePrice float64) {
	fixed := r.free + p.miss*r.undriven
	for v := range r.nodes {
		n := &r.nodes[v]
		pay, _ := r.oddEnds(n, &p)
		fixed += pay + p.potential[v]*(n.starts-n.ends) + p.turnSum[v]*(n.starts+n.ends)
	}
	lowest := minimise(p.time, func(price float64) tangent {
		p.time = price
		t := tangent{at: price, value: fixed + price*r.time, slope: r.time}
		for i := range r.links {
			passes, pay := r.bestPasses(i, &p, r.links[i].most)
			t.value += pay
			t.slope -= passes * r.links[i].time
		}
		return t
	})
	return lowest.value, lowest.at
}

// tangent touches a convex function at a point.
type tangent struct{ at, value, slope float64 }

// minimise returns a point near the minimum of a convex function over the numbers from 0 up.
func minimise(guess float64, f func(float64) tangent) tangent {
	const (
		mostTries   = 30
		closeEnough = 1e-5
	)
	left := f(guess)
	right, tries := left, 0
	for stepSize := guess / 100; left.slope > 0 && left.at > 0; stepSize *= 10 {
		left, right = f(max(0, guess-stepSize)), left
		if stepSize == 0 {
			break
		}
	}
	for stepSize := guess / 100; right.slope < 0 && tries < mostTries; stepSize, tries = stepSize*10, tries+1 {
		left, right = right, f(guess+stepSize)
	}
	for ; ; tries++ {
		best := left
		if right.value < left.value {
			best = right
		}
		if left.slope >= 0 || right.slope <= 0 || tries >= mostTries {
			return best
		}
		// The two tangents meet below the minimum.
		meet := left.at + (right.value-left.value-right.slope*(right.at-left.at))/(left.slope-right.slope)
		if floor := right.value - right.slope*(right.at-meet); best.value-floor <= closeEnough*best.value {
			return best
		}
		if middle := f(min(max(meet, left.at), right.at)); middle.slope < 0 {
			left = middle
		} else {
			right = middle
		}
	}
}
