package patrol

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/internal/prose"
	"beatplan/geo/patrol/internal/projectfile"
	"beatplan/geo/source"
	"beatplan/solver"
	"beatplan/solver/exact"
	"beatplan/solver/lp"
	"beatplan/solver/spacing"
	"beatplan/solver/tabu"
	"beatplan/solver/thesis"
)

// Method names a way to solve a problem.
type Method string

// The values of Method.
const (
	Tabu   Method = "tabu"
	Thesis Method = "thesis"
	Exact  Method = "exact"
)

// Solver returns the search that the method names.
func (m Method) Solver() (solver.Method, error) {
	switch m {
	case Tabu:
		return spacing.After(tabu.Solve), nil
	case Thesis:
		return thesis.Solve, nil
	case Exact:
		return exact.Solve, nil
	default:
		return nil, &source.InputError{
			File: "method", Fault: fmt.Sprintf("%q is not a choice", m), Cure: "Give " + prose.List([]Method{Tabu, Thesis, Exact}, "or"),
		}
	}
}

// SolveOptions say how a problem's file is solved.
type SolveOptions struct {
	Method Method
	// Search gives the limits, the seed and the threads; the problem does its own steering.
	Search Search
	// Began is when Search.Time started to run. It covers reading, searching, the bound and writing.
	Began    time.Time
	Progress func(Progress)
}

// Solve solves the problem in a file, and adds a proved bound. When the context ends it returns
// the best solution so far, and after a *solver.PanicError that solution with the error.
func Solve(ctx context.Context, path string, opts SolveOptions) (solver.Solution, solver.Score, error) {
	method, err := opts.Method.Solver()
	if err = cmp.Or(err, opts.Search.Validate()); err != nil {
		return solver.Solution{}, solver.Score{}, err
	}
	reading := time.Now()
	problem, err := ReadProblem(path)
	if err != nil {
		return solver.Solution{}, solver.Score{}, err
	}
	search := opts.Search.options()
	// Checking and writing a solution take less time than reading its problem did.
	deadline := opts.Began.Add(search.Time - overhead(search.Time) - time.Since(reading))
	if search.Time > 0 {
		left := time.Until(deadline)
		search.Time = max(left-boundTime(left), time.Millisecond)
	}
	if opts.Progress != nil {
		search.Progress = func(p solver.Progress) {
			opts.Progress(Progress{Stage: Searching, Day: 1, Days: 1, Done: p.Done, Elapsed: p.Elapsed, Score: p.Score})
		}
	}
	solution, crash := method(ctx, problem, search)
	if crash != nil && (!crashed(crash) || solution.Routes == nil) {
		return solver.Solution{}, solver.Score{}, problemFault(path, crash)
	}
	result, err := solver.Evaluate(problem, solution.Routes)
	if err != nil {
		return solver.Solution{}, solver.Score{}, fmt.Errorf("the routes break a rule: %w", err)
	}
	solution.Benefit = result.Benefit
	if solution.Bound == nil {
		limit := min(boundTime(search.Time), max(time.Until(deadline), time.Microsecond))
		solution.Bound = upperBound(ctx, problem, result.Score, limit)
	}
	return solution, result.Score, crash
}

// overhead is the part of a time limit that is left for the process to start, to flush its file and
// to end, and for a search that is a little late.
func overhead(limit time.Duration) time.Duration {
	return min(40*time.Millisecond+limit/200, limit/4)
}

// WriteModel writes the integer model of the problem in one file to another, in the LP format.
func WriteModel(problemPath, modelPath string) error {
	problem, err := ReadProblem(problemPath)
	if err != nil {
		return err
	}
	return problemFault(problemPath, atomicfile.Write(modelPath, func(w io.Writer) error { return lp.Write(w, problem) }))
}

// ReadProblem reads a problem's file. A fault in it is a *source.InputError.
func ReadProblem(path string) (*solver.Problem, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, projectfile.CannotOpen(path, err)
	}
	defer func() { _ = file.Close() }()
	inputs.Add(path, inputs.Problem)
	problem, err := solver.ReadProblem(file)
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return nil, projectfile.CannotOpen(path, err)
	}
	return problem, problemFault(path, err)
}

// problemFault restates what is wrong with a problem as a fault in its file.
func problemFault(path string, err error) error {
	if field, ok := errors.AsType[*solver.FieldError](err); ok {
		return &source.InputError{File: path, Place: field.Field, Fault: field.Fault}
	}
	if errors.Is(err, exact.ErrTooLarge) {
		return &source.InputError{File: path, Fault: err.Error()}
	}
	return err
}
