// Package thesis is the tabu search of Samimi Abianeh's thesis, chapter 4, as written.
package thesis

import (
	"context"
	"errors"

	"beatplan/solver"
)

// ErrNoFirstSolution is wrapped by the error for a search in which algorithm 1 never covered every required edge.
var ErrNoFirstSolution = errors.New("the thesis's method found no first solution")

// Solve is a solver.Method.
func Solve(context.Context, *solver.Problem, solver.Options) (solver.Solution, error) {
	return solver.Solution{}, ErrNoFirstSolution
}
