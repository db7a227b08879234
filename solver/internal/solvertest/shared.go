package solvertest

import (
	"os"
	"path/filepath"
	"testing"

	"beatplan/solver"
)

// Shared reads a problem, such as "thesis/campus-a.json", from the problems folder under
// BEATPLAN_DATA. It skips the test where there is none.
func Shared(t testing.TB, name string) *solver.Problem {
	t.Helper()
	folder := os.Getenv("BEATPLAN_DATA")
	if folder == "" {
		t.Skip("BEATPLAN_DATA is not set: see docs/measuring.md")
	}
	file, err := os.Open(filepath.Join(folder, "problems", name))
	if err != nil {
		t.Skipf("BEATPLAN_DATA lacks a file (%v): see docs/measuring.md", err)
	}
	defer func() { _ = file.Close() }()
	p, err := solver.ReadProblem(file)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
