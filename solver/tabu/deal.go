package tabu

import (
	"cmp"
	"slices"

	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
)

func (s *search) findLandmarks() [][]float32 {
	landmarks, ruler := make([][]float32, 4), graph.NewRuler(s.g)
	next := s.g.Problem.Vehicles[0].Start
	for i := range landmarks {
		landmarks[i] = make([]float32, s.g.Nodes())
		furthest := float32(-1)
		ruler.Spread(next, func(n graph.Node, distance graph.Seconds) bool {
			landmarks[i][n] = float32(distance)
			nearest := float32(distance)
			for _, earlier := range landmarks[:i] {
				nearest = min(nearest, earlier[n])
			}
			if nearest > furthest {
				furthest, next = nearest, n
			}
			return true
		})
	}
	return landmarks
}

// deal gives each worker cars that lie together, cutting the fleet in another direction each time.
func (t *team) deal(tours []goal.Tour) {
	cars := make([]graph.Car, len(tours))
	for i := range cars {
		cars[i] = graph.Car(i)
	}
	places := make([]graph.Node, len(tours))
	for car, tour := range tours {
		if places[car] = t.g.Problem.Vehicles[car].Start; len(tour) > 0 {
			places[car] = t.g.Head(tour[t.dice.Below(len(tour))].Arc)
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

// open deals the cars and opens each worker's ledger. Where the cars of several workers cover an
// edge, the first of those workers must keep it covered.
func (t *team) open(terms []goal.Terms, tours []goal.Tour) {
	t.deal(tours)
	stripes := t.layStripes()
	together(len(t.workers), func(i int) {
		ledger := t.workers[i].ledger
		ledger.Open(terms, tours)
		for _, later := range t.workers[i+1:] {
			for _, car := range later.cars {
				for _, p := range tours[car] {
					ledger.Distrust(p.Arc.Edge(), car, p.Count)
				}
			}
		}
		for j, other := range t.workers {
			for _, car := range other.cars {
				for n := 0; j != i && n < len(tours[car]); n++ {
					if a := tours[car][n].Arc; stripes.favour(j, i, t.g.Head(a&^1)) {
						ledger.Cede(a.Edge())
					}
				}
			}
		}
	})
}

// stripes lie across the city, and rank the workers differently in each. Two workers that changed the
// passes of one edge at once would both count on the same gain.
type stripes struct {
	one, other       []float32
	perSecond, shift float32
	workers          uint32
}

func (t *team) layStripes() stripes {
	if len(t.workers) == 1 {
		return stripes{}
	}
	s := stripes{perSecond: float32(1 / (stripeWidth * t.g.MeanTime)), workers: uint32(len(t.workers))}
	s.one, s.other = t.twoLandmarks()
	// The large part keeps stripe numbers positive.
	s.shift = 1<<12 + float32(t.dice.Float())*float32(s.workers)
	return s
}

// favour reports whether one worker ranks before another at the node.
func (s stripes) favour(worker, over int, n graph.Node) bool {
	stripe := uint32(max(0, (s.one[n]-s.other[n])*s.perSecond+s.shift))
	return (stripe+uint32(worker))%s.workers < (stripe+uint32(over))%s.workers
}

// stripeWidth, in typical edges, is wide enough that few moves cross from one stripe to the next.
const stripeWidth = 30

func (t *team) twoLandmarks() (one, other []float32) {
	first := t.dice.Below(len(t.landmarks))
	return t.landmarks[first], t.landmarks[(first+1+t.dice.Below(len(t.landmarks)-1))%len(t.landmarks)]
}
