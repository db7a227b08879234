package tabu

import (
	"context"
	"math"

	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/pool"
)

// pools reports whether teams keep a pool of routes.
func (s *search) pools() bool {
	return s.small() && !s.steered() && pool.Suits(s.g, s.earns, s.tune.Pool)
}

func (t *team) newPool() *pool.Search {
	required := make([]bool, t.g.Edges())
	for e, edge := range t.g.Problem.Edges {
		required[e] = edge.Required && t.coverable(graph.Edge(e))
	}
	if !t.earns {
		return pool.New(t.g, required, 0, t.rng, t.tune.Pool)
	}
	return pool.New(t.g, required, t.multiplier, t.rng, t.tune.Pool)
}

// recombine is a round that chooses among whole routes, beginning with those of the best plan.
func (t *team) recombine(ctx context.Context, until float64) outcome {
	const batch = 2000
	t.pool.Restart(t.best.walks)
	for t.budget.spent(t.iterations) < until && ctx.Err() == nil && (!t.opts.UntilCovered || t.pool.Best() == nil) {
		t.pool.Improve(batch)
		t.iterations += batch
		if t.wantsReport() {
			t.announce(t.pooled(), t.done(t.iterations))
		}
	}
	return outcome{best: t.pooled(), last: t.best, overrun: math.Inf(1)}
}

func (t *team) pooled() *plan {
	if t.pool.Best() == nil {
		return t.best
	}
	return t.evaluate(&plan{walks: t.pool.Best(), home: t.best.home})
}

// remember adds the routes of a plan to the team's pool, if it keeps one.
func (t *team) remember(p *plan) {
	for car, w := range p.walks {
		if t.pool != nil {
			t.pool.Offer(graph.Car(car), w)
		}
	}
}
