// Package thesis is the tabu search of Samimi Abianeh's thesis (University of Maryland, 2015),
// chapter 4, as written. docs/model.md lists the choices made where the text is silent.
package thesis

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

// ErrNoFirstSolution is wrapped by the error for a search in which algorithm 1 never covered every required edge.
var ErrNoFirstSolution = errors.New("the thesis's method found no first solution")

// The thesis names these settings, and gives no values.
const (
	initialSolutions = 10 // its n₁
	neighbours       = 10
	tenure           = 10
)

const reportEvery = 200 * time.Millisecond

// Solve is a solver.Method. It uses one thread, never waits, and ignores TurnCost, Penalties,
// Territory and Unlike. A ban of three or more arcs is a *solver.FieldError.
// An iteration is one try of algorithm 1, or one move.
func Solve(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Solution, error) {
	if opts.Time == 0 && opts.Iterations == 0 {
		opts.Time = solver.DefaultTime
	}
	began := time.Now()
	if opts.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.Time)
		defer cancel()
	}
	s, err := newSearch(ctx, p, opts.Seed)
	if err != nil {
		return solver.Solution{}, err
	}
	var (
		searches  [initialSolutions]*trajectory
		reported  solver.Progress
		iteration int
	)
	for ; ctx.Err() == nil && (opts.Iterations == 0 || iteration < opts.Iterations); iteration++ {
		if err := s.advance(&searches[iteration%initialSolutions]); err != nil {
			return solver.Solution{}, err
		}
		if s.best == nil {
			continue
		}
		elapsed := time.Since(began)
		if opts.Progress != nil && (reported.Best.Routes == nil || s.best.score != reported.Score || elapsed-reported.Elapsed >= reportEvery) {
			reported = solver.Progress{Elapsed: elapsed, Done: done(opts, elapsed, iteration+1), Best: s.best.solution(), Score: s.best.score}
			opts.Progress(reported)
		}
		if opts.UntilCovered {
			break
		}
	}
	if s.best == nil {
		return solver.Solution{}, fmt.Errorf("%w: no try of algorithm 1 (it made %d) covered more than %d of %d required edges; use the tabu method, a longer search or a larger fleet",
			ErrNoFirstSolution, iteration, s.mostCovered, len(s.required))
	}
	return s.best.solution(), nil
}

func done(opts solver.Options, elapsed time.Duration, iterations int) (share float64) {
	if opts.Time > 0 {
		share = float64(elapsed) / float64(opts.Time)
	}
	if opts.Iterations > 0 {
		share = max(share, float64(iterations)/float64(opts.Iterations))
	}
	return min(share, 1)
}

// search is what the steps of the method share.
type search struct {
	*graph.Graph
	ctx context.Context
	rng *rand.Rand
	// direct is each vehicle's cycle before any edge is added.
	direct []graph.Walk
	// required lists the edges to cover, and profitable those with a benefit, largest first.
	required, profitable []solver.EdgeID
	// shortest finds paths by time, and favouring gives priority to edges with a benefit.
	shortest, favouring pathFinder

	best        *cycles
	mostCovered int
}

func newSearch(ctx context.Context, p *solver.Problem, seed uint64) (*search, error) {
	if err := graph.RefuseLongBans(p, "the thesis's method"); err != nil {
		return nil, err
	}
	g := graph.New(p)
	direct, err := g.DirectWalks()
	if err != nil {
		return nil, err
	}
	s := &search{
		Graph: g, ctx: ctx, rng: rand.New(rand.NewPCG(seed, 2015)), direct: direct, profitable: byBenefit(p),
		shortest: newPathFinder(g, 1), favouring: newPathFinder(g, favour),
	}
	for e, edge := range p.Edges {
		if edge.Required {
			s.required = append(s.required, solver.EdgeID(e))
		}
	}
	return s, nil
}

// advance gives one of the n₁ searches its initial solution if it has none, or else makes a move.
func (s *search) advance(slot **trajectory) error {
	if *slot != nil {
		return s.move(*slot)
	}
	first := s.initialSolution()
	if first == nil {
		return nil
	}
	s.improveEachCycle(first)
	s.improveNearestCycle(first)
	if err := first.evaluate(); err != nil {
		return err
	}
	*slot = &trajectory{current: first}
	s.keepIfBest(first)
	return nil
}

func (s *search) keepIfBest(c *cycles) {
	if s.best == nil || c.score.Better(s.best.score) {
		s.best = c
	}
}
