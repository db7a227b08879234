package sizing

import (
	"context"
	"errors"
	"math"
	"time"

	"beatplan/geo/source"
	"beatplan/solver"
	"beatplan/solver/tabu"
)

// A search does not repeat itself under a time limit, so a figure must leave a margin: it is
// confirmed with several seeds, each in this fraction of the analyst's time.
const trialFraction = 4

// span is where to look for a number: above tooFew, up to most, and at the guess first.
type span struct{ tooFew, guess, most int }

// smallest returns about the least number whose fleet will cover every street when it is planned.
// Searches that aim only at a cover find it quickly, and searches like the analyst's confirm it.
func (r *Sizer) smallest(ctx context.Context, within span, margin float64, with Variation) (int, bool, error) {
	passes := func(searches ...solver.Options) func(int) (bool, error) {
		return func(n int) (bool, error) { return r.covers(ctx, with, n, searches) }
	}
	n, found, err := least(within, 0.15, passes(r.quick()))
	if !found {
		return 0, false, err
	}
	n = min(int(math.Round(float64(n)*(1+margin))), within.most)
	return least(span{n - 1, n, within.most}, 0.03, passes(r.confirming()...))
}

// quick is a search that aims only at a cover. It does a fraction of the work that the city's size calls for.
func (r *Sizer) quick() solver.Options {
	const fraction = 8
	opts := r.short()
	opts.UntilCovered = true
	if enough := tabu.UsualIterations(r.Problem, opts.Threads) / fraction; opts.Iterations == 0 || opts.Iterations > enough {
		opts.Iterations = enough
	}
	return opts
}

// short limits a search to a fraction of the analyst's, and to what the city's size calls for.
func (r *Sizer) short() solver.Options {
	opts := r.Search
	enough := time.Second + time.Duration(len(r.Problem.Edges))*200*time.Microsecond
	opts.Time = min((opts.Time+trialFraction-1)/trialFraction, enough)
	opts.Iterations = (opts.Iterations + trialFraction - 1) / trialFraction
	return opts
}

func (r *Sizer) confirming() []solver.Options {
	if r.Search.Time == 0 {
		// Planning again will repeat this very search, and go on from there if it chooses its own length.
		opts := r.Search
		if opts.UntilSettled {
			opts.Iterations = tabu.UsualIterations(r.Problem, opts.Threads)
		}
		return []solver.Options{opts}
	}
	searches := make([]solver.Options, len(r.Seeds))
	for n, seed := range r.Seeds {
		searches[n] = r.short()
		searches[n].Seed = seed
	}
	return searches
}

// covers reports whether each of the searches covers every street with the fleet of size n.
func (r *Sizer) covers(ctx context.Context, with Variation, n int, searches []solver.Options) (bool, error) {
	// The number of trials is not known beforehand, so progress nears the end ever more slowly.
	r.Progress(1 - math.Pow(0.85, float64(r.trials)))
	r.trials++
	problem, err := with(n)
	if _, unusable := errors.AsType[*source.InputError](err); unusable {
		return false, nil
	} else if err != nil {
		return false, err
	}
	for _, opts := range searches {
		if covered, err := searchUntilCovered(ctx, problem, opts); !covered {
			return false, err
		}
	}
	return true, nil
}

// searchUntilCovered ends a search from outside once it covers, so that it runs as it usually would.
func searchUntilCovered(ctx context.Context, problem *solver.Problem, opts solver.Options) (bool, error) {
	search, stop := context.WithCancel(ctx)
	defer stop()
	opts.Progress = func(p solver.Progress) {
		if p.Score.Uncovered == 0 {
			stop()
		}
	}
	solution, err := tabu.Solve(search, problem, opts)
	if err != nil || ctx.Err() != nil {
		return false, errors.Join(err, ctx.Err())
	}
	result, err := solver.Evaluate(problem, solution.Routes)
	return err == nil && result.Uncovered == 0, err
}

// least returns a number in the span that passes, and is within 2% of one that does not. Until one
// passes it grows by a share that doubles each time.
func least(within span, growth float64, passes func(int) (bool, error)) (enough int, found bool, err error) {
	tooFew := within.tooFew
	for n := min(max(within.guess, tooFew+1), within.most); n > tooFew; {
		ok, err := passes(n)
		if err != nil {
			return 0, false, err
		}
		if ok {
			enough, found = n, true
		} else {
			tooFew = n
		}
		switch {
		case !found:
			n, growth = min(n+max(int(float64(n)*growth), 1), within.most), 2*growth
		case enough-tooFew <= max(enough/50, 1):
			return enough, true, nil
		default:
			n = (tooFew + enough) / 2
		}
	}
	return 0, false, nil
}
