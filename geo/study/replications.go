package study

import (
	"context"
	"errors"
	"fmt"
	"time"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/study/internal/chart"
	"beatplan/solver"
	"beatplan/solver/bound"
	"beatplan/solver/exact"
	"beatplan/solver/thesis"
)

// Replicate is the study Replications for a problem file, with no map involved.
func Replicate(ctx context.Context, path string, search patrol.Search, opts Options) (*Result, error) {
	if err := errors.Join(opts.Validate(), search.Validate()); err != nil {
		return nil, err
	}
	problem, err := patrol.ReadProblem(path)
	if err != nil {
		return nil, err
	}
	result, err := replications(&lab{
		ctx: ctx, opts: opts, expected: Replications.Searches(opts), settings: patrol.Settings{Search: search}, problem: problem,
	})
	if field, ok := errors.AsType[*solver.FieldError](err); ok {
		return nil, &source.InputError{File: path, Place: field.Field, Fault: field.Fault}
	}
	return result, err
}

// replication is one method's search with one seed.
type replication struct {
	seed     uint64
	solution solver.Solution
	score    solver.Score
	// curve is the best benefit against seconds, from the first complete solution on if there is one.
	curve    []chart.Point
	toBest   time.Duration
	likeness float64
	// failure says why there is no solution.
	failure string
}

// trial is all the replications of one method.
type trial struct {
	method patrol.Method
	runs   []*replication
}

func replications(l *lab) (*Result, error) {
	if l.survey != nil {
		// Stops are placed after the search, so the methods are compared without them.
		for v := range l.problem.Vehicles {
			l.problem.Vehicles[v].Stops = 0
		}
	}
	var trials []trial
	for i, method := range l.opts.Methods {
		l.made = i * l.opts.Seeds
		t, err := l.try(method)
		if err != nil {
			return nil, err
		}
		compareRoutes(l.problem, t.solved())
		trials = append(trials, t)
	}
	upper, bounded := l.boundOf(trials)
	if err := l.ctx.Err(); err != nil {
		return nil, err
	}
	return &Result{
		Sentence: replicationSentence(trials), Table: replicationTable(trials),
		panels: replicationPanels(trials, upper, bounded),
	}, nil
}

func (l *lab) try(method patrol.Method) (trial, error) {
	t := trial{method: method}
	solve, err := method.Solver()
	if err != nil {
		return t, err
	}
	for i := range l.opts.Seeds {
		stage := fmt.Sprintf("Running %s, seed %d of %d", methodWords[method], i+1, l.opts.Seeds)
		run, err := l.replicate(stage, solve, l.settings.Search.Seed+uint64(i))
		l.made++
		switch {
		case l.ctx.Err() != nil:
			return t, l.ctx.Err()
		case errors.Is(err, exact.ErrTooLarge):
			run.failure = "refuses a problem this large"
			t.runs = append(t.runs, run)
			return t, nil
		case errors.Is(err, thesis.ErrNoFirstSolution):
			run.failure = "finds no first solution"
		case err != nil:
			return t, err
		}
		t.runs = append(t.runs, run)
	}
	return t, nil
}

func (l *lab) replicate(stage string, solve solver.Method, seed uint64) (*replication, error) {
	run, search := &replication{seed: seed}, l.settings.Search
	note := func(elapsed time.Duration, score solver.Score) {
		if run.curve != nil && run.score.Uncovered > 0 && score.Uncovered == 0 {
			run.curve = nil
		}
		if run.curve == nil || score.Benefit != run.score.Benefit {
			run.toBest = elapsed
		}
		run.score, run.curve = score, append(run.curve, chart.Point{X: elapsed.Seconds(), Y: float64(score.Benefit)})
	}
	l.tell(stage, 0)
	began := time.Now()
	solution, err := solve(l.ctx, l.problem, solver.Options{
		Seed: seed, Threads: search.Threads, Time: search.Time, Iterations: search.Iterations,
		Progress: func(p solver.Progress) {
			note(p.Elapsed, p.Score)
			l.tell(stage, p.Done)
		},
	})
	if err != nil {
		return run, err
	}
	result, err := solver.Evaluate(l.problem, solution.Routes)
	if err != nil {
		return run, fmt.Errorf("the routes break a rule: %w", err)
	}
	note(time.Since(began), result.Score)
	run.solution = solution
	return run, nil
}

// boundOf returns the least proved bound on plans as complete as the least complete replication.
func (l *lab) boundOf(trials []trial) (upper solver.Benefit, ok bool) {
	var worst *replication
	for _, t := range trials {
		for _, run := range t.solved() {
			if worst == nil || worst.score.Better(run.score) {
				worst = run
			}
		}
	}
	if worst == nil {
		return 0, false
	}
	upper, ok = bound.Upper(l.ctx, l.problem, worst.score, bound.Options{Time: l.settings.Search.Time})
	for _, t := range trials {
		for _, run := range t.solved() {
			if own := run.solution.Bound; own != nil && run.score.Undriven >= worst.score.Undriven && (!ok || *own < upper) {
				upper, ok = *own, true
			}
		}
	}
	return upper, ok
}

func (t trial) solved() (runs []*replication) {
	for _, run := range t.runs {
		if run.failure == "" {
			runs = append(runs, run)
		}
	}
	return runs
}
