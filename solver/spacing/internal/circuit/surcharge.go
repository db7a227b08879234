package circuit

import (
	"math/bits"
)

// A move is judged by the edges that it adds and drops, but it also lengthens every gap that spans
// it. Where the gaps are long, time is therefore dearer than the multiplier says.

// periods is into how many equal parts the shift is cut for that.
const periods = 96

// surcharges holds, for each period, how much more than usual a second costs.
type surcharges [periods]float64

// measureSurcharges sums the slopes of the costs of the gaps that span each period.
func (w *worker) measureSurcharges() {
	var steps [2*periods + 1]float64
	t := w.terms
	for _, e := range w.touched {
		slots := w.car.route.slotsOf(w.visits[e])
		if t.edges[e].benefit == 0 || slots == 0 || w.car.phase == bare {
			continue
		}
		times, own, _ := w.passTimes(e, w.visits[e], slots)
		// Gaps that other cars' passes end do not grow.
		weight := t.edges[e].benefit * t.perSquare * float64(own) / float64(len(times))
		last := times[len(times)-1]
		for _, time := range times {
			from := t.period(last)
			to := t.period(time)
			gap := time - last
			if gap <= 0 {
				gap, to = gap+t.shift, to+periods
			}
			slope := 2 * gap
			if t.edges[e].hot && gap > t.longGap {
				slope += longGapPrice * t.longGap
			}
			steps[from], last = steps[from]+weight*slope, time
			steps[to] -= weight * slope
		}
	}
	w.surcharges = surcharges{}
	var level, mean float64
	for i, step := range steps[:2*periods] {
		level += step
		w.surcharges[i%periods] += level
		mean += level / periods
	}
	for i := range w.surcharges {
		w.surcharges[i] = surchargeShare * (w.surcharges[i] - mean)
	}
}

func (t *terms) period(time float64) int { return min(int(time/t.shift*periods), periods-1) }

// surcharge is that of a second at one place in each lap of a part.
func (w *worker) surcharge(p *part, begins float64) (sum float64) {
	for slots := p.slots; slots != 0; slots &= slots - 1 {
		sum += w.surcharges[w.terms.period((w.car.route.starts[bits.TrailingZeros64(slots)]+begins)*w.stretch)]
	}
	return sum
}
