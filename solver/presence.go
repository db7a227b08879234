package solver

import (
	"cmp"
	"math"
	"slices"
)

// Presence says how evenly routes pass each edge. It takes the shift to repeat, so that the time
// after an edge's last pass and the time before its first are one gap.
type Presence struct {
	// Shift is the longest limit of any vehicle.
	Shift Seconds
	// Waits is the mean time since a vehicle last began each edge, and Gaps the longest. An edge that
	// is never driven counts as driven once.
	Waits, Gaps []Seconds
	// Wait is the mean of the Waits, weighted by benefit. It is 0 where no edge has any.
	Wait Seconds
	// Floor is the least Wait that as much driving allows, were it free of the network: each edge
	// passed at even intervals, as often as the root of its benefit over its time.
	Floor Seconds
	// HotGap is the median of the Gaps of the 50 edges with most benefit, or of all that have any.
	HotGap Seconds
}

const hottest = 50

// MeasurePresence takes routes that Evaluate accepts.
func MeasurePresence(p *Problem, routes []Route) Presence {
	m := Presence{Waits: make([]Seconds, len(p.Edges)), Gaps: make([]Seconds, len(p.Edges))}
	begins, rule := make([][]Seconds, len(p.Edges)), NewTurnRule(p)
	for v, route := range routes {
		m.Shift = max(m.Shift, p.Vehicles[v].Limit)
		clock, previous := Seconds(0), NoArc
		for _, step := range route.Steps {
			clock, previous = clock+rule.Delay(previous, step.Arc()), step.Arc()
			begins[step.Edge] = append(begins[step.Edge], clock)
			clock += p.Edges[step.Edge].Time + step.Wait
		}
	}
	var total Benefit
	for e, times := range begins {
		m.Waits[e], m.Gaps[e] = waitAndGap(times, m.Shift)
		m.Wait += m.Waits[e] * Seconds(p.Edges[e].Benefit)
		total += p.Edges[e].Benefit
	}
	if total > 0 {
		m.Wait, m.Floor = m.Wait/Seconds(total), leastWaits(p, begins)*m.Shift/Seconds(total)
		m.HotGap = hotGap(p, m.Gaps)
	}
	return m
}

func hotGap(p *Problem, gaps []Seconds) Seconds {
	var hot []int
	for e, edge := range p.Edges {
		if edge.Benefit > 0 {
			hot = append(hot, e)
		}
	}
	slices.SortStableFunc(hot, func(a, b int) int { return cmp.Compare(p.Edges[b].Benefit, p.Edges[a].Benefit) })
	hot = hot[:min(len(hot), hottest)]
	slices.SortFunc(hot, func(a, b int) int { return cmp.Compare(gaps[a], gaps[b]) })
	return gaps[hot[len(hot)/2]]
}

func waitAndGap(times []Seconds, shift Seconds) (wait, longest Seconds) {
	if len(times) == 0 || shift == 0 {
		return shift / 2, shift
	}
	slices.Sort(times)
	last := times[len(times)-1] - shift
	for _, time := range times {
		// A moment falls in a gap in proportion to its length, and has then waited for half of it.
		gap := time - last
		wait, longest, last = wait+gap/shift*gap/2, max(longest, gap), time
	}
	return wait, longest
}

// leastWaits sums benefit times wait, in shifts, for the best use of the driving in begins. Each edge
// that is driven keeps one pass.
func leastWaits(p *Problem, begins [][]Seconds) (sum Seconds) {
	var driving float64
	roots := make([]float64, len(p.Edges))
	for e, edge := range p.Edges {
		driving += float64(edge.Time) * float64(len(begins[e]))
		if roots[e] = math.Sqrt(float64(edge.Benefit)); edge.Time > 0 {
			roots[e] /= math.Sqrt(float64(edge.Time))
		}
	}
	passes := func(e int, rate float64) float64 { return max(float64(min(len(begins[e]), 1)), rate*roots[e]) }
	low, high := 1e-9, 1e12
	for range 30 {
		rate, used := math.Sqrt(low*high), 0.0
		for e, edge := range p.Edges {
			used += passes(e, rate) * float64(edge.Time)
		}
		if used > driving {
			high = rate
		} else {
			low = rate
		}
	}
	for e, edge := range p.Edges {
		sum += Seconds(float64(edge.Benefit) / max(1, passes(e, low)) / 2)
	}
	return sum
}
