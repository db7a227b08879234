package tabu

import (
	"cmp"
	"slices"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
)

// assignCars gives each worker cars that lie together, cutting the fleet in another direction each time.
func (t *team) assignCars(tours []objective.Tour) {
	cars := make([]graph.Car, 0, len(tours))
	for car := range graph.Car(len(tours)) {
		if !t.isFixed(car) {
			cars = append(cars, car)
		}
	}
	places := make([]graph.Node, len(tours))
	for car, tour := range tours {
		if places[car] = t.g.Problem.Vehicles[car].Start; len(tour.Passes) > 0 {
			places[car] = t.g.Head(tour.Passes[t.rng.IntN(len(tour.Passes))].Arc)
		}
	}
	var halve func(cars []graph.Car, workers []*worker)
	halve = func(cars []graph.Car, workers []*worker) {
		if len(workers) == 1 {
			workers[0].cars = cars
			return
		}
		one, other := t.twoLandmarks()
		slices.SortStableFunc(cars, func(a, b graph.Car) int {
			return cmp.Compare(one[places[a]]-other[places[a]], one[places[b]]-other[places[b]])
		})
		half := len(workers) / 2
		halve(cars[:len(cars)*half/len(workers)], workers[:half])
		halve(cars[len(cars)*half/len(workers):], workers[half:])
	}
	halve(cars, t.workers)
}

// open assigns the cars and opens each worker's tally. Where the cars of several workers cover an
// edge, the first of those workers must keep it covered.
func (t *team) open(terms []objective.Terms, tours []objective.Tour) {
	t.assignCars(tours)
	stripes := t.layStripes()
	together(len(t.workers), func(i int) {
		tally := t.workers[i].tally
		tally.Open(terms, tours)
		for _, later := range t.workers[i+1:] {
			for _, car := range later.cars {
				for _, p := range tours[car].Passes {
					tally.DiscountCover(p.Arc.Edge(), car, p.Count)
				}
			}
		}
		for j, other := range t.workers {
			for _, car := range other.cars {
				for n := 0; j != i && n < len(tours[car].Passes); n++ {
					if a := tours[car].Passes[n].Arc; stripes.favour(j, i, t.g.Head(a&^1)) {
						tally.Lock(a.Edge())
					}
				}
			}
		}
	})
}
