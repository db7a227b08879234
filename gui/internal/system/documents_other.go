//go:build !darwin || !cgo

package system

// OnOpenDocument does nothing here: a double click starts the program with the file as its argument.
func OnOpenDocument(func(path string)) {}
