// Package lp writes the integer model of the thesis's chapter 3 as an LP file.
package lp

import (
	"io"

	"beatplan/solver"
)

// Write writes the model of a valid problem. What the model cannot express is a *solver.FieldError.
func Write(io.Writer, *solver.Problem) error {
	return &solver.FieldError{Field: "file", Fault: "cannot be written as a model yet"}
}
