package solver

import "fmt"

// PanicError is a panic inside a search, which is a fault of the program and not of the problem.
// The search returns it together with its best valid solution so far, whose Routes are nil if it had none.
type PanicError struct {
	// Message is the value that was raised, and Stack the trace of its goroutine.
	Message, Stack string
}

func (e *PanicError) Error() string {
	return fmt.Sprintf("the search stopped on a fault in the program: %s", e.Message)
}
