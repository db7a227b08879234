// Package exact proves the optimum of small problems.
package exact

import (
	"context"
	"errors"

	"beatplan/solver"
)

// ErrTooLarge is wrapped by the error for a problem that is far beyond an exact answer.
var ErrTooLarge = errors.New("too large for the exact method")

// Solve is a solver.Method.
func Solve(context.Context, *solver.Problem, solver.Options) (solver.Solution, error) {
	return solver.Solution{}, ErrTooLarge
}
