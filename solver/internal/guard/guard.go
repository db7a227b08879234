// Package guard turns a search's panic into an error.
package guard

import (
	"fmt"

	"github.com/sourcegraph/conc/panics"

	"beatplan/solver"
)

// Run calls work, and describes its panic if it has one.
func Run(work func()) *solver.PanicError {
	caught := panics.Try(work)
	if caught == nil {
		return nil
	}
	// Each goroutine that waited for another has wrapped the first panic once more.
	for {
		inner, wrapped := caught.Value.(*panics.Recovered)
		if !wrapped {
			return &solver.PanicError{Message: fmt.Sprint(caught.Value), Stack: string(caught.Stack)}
		}
		caught = inner
	}
}
