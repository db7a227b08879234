package start

import (
	"cmp"
	"math"
	"slices"

	"beatplan/solver/internal/graph"
)

// Reserve sets the fleet's spare time aside for laps of a loop, all of it on as few cars as
// possible and those nearest the loop, so that the others need not drive there.
func (d *Greedy) Reserve(loop []graph.State, spare graph.Seconds) []graph.Seconds {
	vehicles := d.g.Problem.Vehicles
	reserved, far := make([]graph.Seconds, len(vehicles)), make([]graph.Seconds, d.g.Nodes())
	graph.NewDistances(d.g).Spread(d.g.Tail(d.g.Arc(loop[0])), func(n graph.Node, distance graph.Seconds) bool {
		far[n] = distance
		return true
	})
	trip := func(car int) graph.Seconds { return far[vehicles[car].Start] + far[vehicles[car].End] }
	cars := make([]int, len(vehicles))
	for car := range cars {
		cars[car] = car
	}
	slices.SortStableFunc(cars, func(a, b int) int { return cmp.Compare(trip(a), trip(b)) })
	for _, car := range cars {
		if time := min(spare, vehicles[car].Limit); time > 2*trip(car) {
			reserved[car], spare = time, spare-time
		}
	}
	return reserved
}

// laps returns a walk from the start to the loop and round it, for about so long.
func (d *Greedy) laps(start graph.Node, loop []graph.State, time graph.Seconds) graph.Walk {
	w, found := d.frontier.Extend(nil, start, math.MaxInt, func(s graph.State) bool { return s == loop[0] })
	if !found {
		return nil
	}
	for i, left := 1, time-2*d.g.Duration(w); left > 0 && len(w) < d.g.MostSteps/2; i++ {
		a := d.g.Arc(loop[i%len(loop)])
		w, left = append(w, a), left-d.g.Delay(w[len(w)-1], a)-d.g.Time(a)
	}
	return w
}
