package tabu

import (
	"context"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/pool"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/start"
	"beatplan/solver/tabu/internal/tuning"
	"beatplan/solver/tabu/internal/walk"
)

// team is the threads that work on one plan. They work in epochs: each thread takes a group of
// neighbouring cars, sees the others as they stood when the epoch began, and shares no memory that
// changes. That keeps results repeatable.
type team struct {
	*search
	rng     *random.Source
	greedy  *start.Greedy
	workers []*worker
	pool    *pool.Search
	// landmarks holds the distances from a few far-flung nodes, by which cars are grouped.
	landmarks [][]float32
	// fixed, if set, marks the cars whose routes must stay as they are.
	fixed []bool
	// iterations counts what each of its threads has run.
	iterations int
}

type worker struct {
	cars    []graph.Car
	tally   *objective.Tally
	balance *balance.Search
	walk    *walk.Search
}

func (s *search) small() bool { return s.g.Edges() <= s.tune.Schedule.SmallProblem }

// teamSize returns how many threads share one plan.
func teamSize(p *solver.Problem, threads int, tune *tuning.Parameters) int {
	if len(p.Edges) <= tune.Schedule.SmallProblem {
		return 1
	}
	return max(1, min(threads, (len(p.Vehicles)+1)/2))
}

func (s *search) formTeams(ctx context.Context) {
	size := teamSize(s.problem, s.opts.Threads, s.tune)
	var landmarks [][]float32
	if size > 1 {
		landmarks = s.findLandmarks()
	}
	stream := uint64(0)
	newRNG := func() *random.Source { stream++; return random.New(s.opts.Seed, stream) }
	for range s.opts.Threads / size {
		t := &team{search: s, rng: newRNG(), greedy: start.NewGreedy(s.g, s.usable), landmarks: landmarks}
		for range size {
			if ctx.Err() != nil {
				return
			}
			t.workers = append(t.workers, s.newWorker(newRNG()))
		}
		if s.pools() {
			t.pool = t.newPool()
		}
		s.teams = append(s.teams, t)
	}
}

func (s *search) newWorker(rng *random.Source) *worker {
	tally := objective.NewTally(s.g, s.tune.Steering)
	return &worker{
		tally:   tally,
		balance: balance.New(s.g, s.cycles, s.cooldowns, tally, rng, s.tune.Balance),
		walk:    walk.New(s.g, s.cycles, tally, rng, s.tune.Walk),
	}
}
