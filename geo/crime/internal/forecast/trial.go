package forecast

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/street"
)

// Trial compares a forecast with the plain reports, on later reports that neither has seen.
type Trial struct {
	// Held counts those reports.
	Held            int
	Plain, Forecast Caught
	// Gains is set where the forecast is clearly the better.
	Gains bool
}

// Caught is the share of later weight on the twentieth, and the quarter, of street length that is rated highest.
type Caught struct{ Top5, Top25 float64 }

func try(network *street.Network, plain, forecast []float64, later []Report) (t Trial) {
	// A gain must be worth having, and too large to be chance.
	const leastGain, standardErrors = 0.03, 2
	for _, r := range later {
		if r.InShift > 0 {
			t.Held++
		}
	}
	plainOrder, forecastOrder := rank(network.Streets, plain), rank(network.Streets, forecast)
	top5 := compare(plainOrder.top(0.05), forecastOrder.top(0.05), later)
	top25 := compare(plainOrder.top(0.25), forecastOrder.top(0.25), later)
	t.Plain, t.Forecast = Caught{top5.plain, top25.plain}, Caught{top5.forecast, top25.forecast}
	t.Gains = top25.gain() >= max(leastGain, standardErrors*top25.standardError) && top5.gain() >= -standardErrors*top5.standardError
	return t
}

// A ranking gives each street the stretch of the city's length, from 0 to 1, that it takes when streets are
// sorted by their rating a metre. Streets that tie share one stretch.
type ranking [][2]float64

func rank(streets []street.Street, rating []float64) ranking {
	order, density, total := make([]int, len(streets)), make([]float64, len(streets)), 0.0
	for id := range streets {
		length := max(1, float64(streets[id].Length))
		order[id], density[id], total = id, rating[id]/length, total+length
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(density[b], density[a]), a-b) })
	r, before := make(ranking, len(streets)), 0.0
	for len(order) > 0 {
		tied, after := 0, before
		for ; tied < len(order) && density[order[tied]] == density[order[0]]; tied++ {
			after += max(1, float64(streets[order[tied]].Length)) / total
		}
		for _, id := range order[:tied] {
			r[id] = [2]float64{before, after}
		}
		order, before = order[tied:], after
	}
	return r
}

// top returns how much of each street lies in the highest share of the length.
func (r ranking) top(share float64) []float64 {
	inside := make([]float64, len(r))
	for id, stretch := range r {
		inside[id] = min(1, max(0, (share-stretch[0])/(stretch[1]-stretch[0])))
	}
	return inside
}

// A comparison is the shares of later weight on two sets of streets, and the standard error of their difference.
type comparison struct{ plain, forecast, standardError float64 }

func (c comparison) gain() float64 { return c.forecast - c.plain }

func compare(plain, forecast []float64, later []Report) (c comparison) {
	total, squares := 0.0, 0.0
	for _, r := range later {
		weight, difference := r.Weight*r.InShift, 0.0
		for _, part := range r.Parts {
			c.plain += weight * part.Share * plain[part.Street]
			c.forecast += weight * part.Share * forecast[part.Street]
			difference += weight * part.Share * (forecast[part.Street] - plain[part.Street])
		}
		total, squares = total+weight, squares+difference*difference
	}
	return comparison{c.plain / total, c.forecast / total, math.Sqrt(squares) / total}
}
