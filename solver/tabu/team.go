package tabu

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/dice"
	"beatplan/solver/tabu/internal/goal"
	"beatplan/solver/tabu/internal/graph"
	"beatplan/solver/tabu/internal/pool"
	"beatplan/solver/tabu/internal/start"
	"beatplan/solver/tabu/internal/walk"
)

// smallProblem is the number of edges up to which threads do better on plans of their own than on
// parts of one.
const smallProblem = 400

// team is the threads that work on one plan. They work in epochs: each thread takes a group of
// neighbouring cars, sees the others as they stood when the epoch began, and shares no memory that
// changes. That keeps results repeatable.
type team struct {
	*search
	dice    *dice.Dice
	driver  *start.Driver
	workers []*worker
	pool    *pool.Search
	// landmarks holds the distances from a few far-flung nodes, by which cars are grouped.
	landmarks [][]float32
	// iterations counts what each of its threads has run.
	iterations int
}

type worker struct {
	cars    []graph.Car
	ledger  *goal.Ledger
	balance *balance.Search
	walk    *walk.Search
}

func (s *search) small() bool { return s.g.Edges() <= smallProblem }

func (s *search) formTeams(ctx context.Context) {
	size := min(s.opts.Threads, (len(s.g.Problem.Vehicles)+1)/2)
	if s.small() {
		size = 1
	}
	var landmarks [][]float32
	if size > 1 {
		landmarks = s.findLandmarks()
	}
	stream := uint64(0)
	newDice := func() *dice.Dice { stream++; return dice.New(s.opts.Seed, stream) }
	for range s.opts.Threads / size {
		t := &team{search: s, dice: newDice(), driver: start.NewDriver(s.g, s.usable), landmarks: landmarks}
		for range size {
			if ctx.Err() != nil {
				return
			}
			ledger, d := goal.NewLedger(s.g.Problem), newDice()
			t.workers = append(t.workers, &worker{
				ledger: ledger, balance: balance.New(s.g, s.cycles, s.cooling, ledger, d), walk: walk.New(s.g, s.cycles, ledger, d),
			})
		}
		if s.pools() {
			t.pool = t.newPool()
		}
		s.teams = append(s.teams, t)
	}
}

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
	rank := t.stripes()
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
					if a := tours[car][n].Arc; rank(j, a) < rank(i, a) {
						ledger.Cede(a.Edge())
					}
				}
			}
		}
	})
}

// stripes lays broad stripes across the city at random, and ranks the workers differently in each.
// Two workers that changed the passes of one edge at once would both count on the same gain.
func (t *team) stripes() func(worker int, a graph.Arc) int {
	if len(t.workers) == 1 {
		return nil
	}
	one, other := t.twoLandmarks()
	width, workers := float32(stripeWidth*t.g.MeanTime), len(t.workers)
	shift := float32(t.dice.Float()) * float32(workers)
	return func(worker int, a graph.Arc) int {
		n := t.g.Head(a &^ 1)
		stripe := int(math.Floor(float64((one[n]-other[n])/width + shift)))
		return ((stripe+worker)%workers + workers) % workers
	}
}

// stripeWidth, in typical edges, is wide enough that few moves cross from one stripe to the next.
const stripeWidth = 30

func (t *team) twoLandmarks() (one, other []float32) {
	first := t.dice.Below(len(t.landmarks))
	return t.landmarks[first], t.landmarks[(first+1+t.dice.Below(len(t.landmarks)-1))%len(t.landmarks)]
}

// together runs the jobs at once, and waits for them all.
func together(jobs int, run func(job int)) {
	var group sync.WaitGroup
	for job := 1; job < jobs; job++ {
		group.Go(func() { run(job) })
	}
	run(0)
	group.Wait()
}
