package solvertest

import (
	"os"
	"path/filepath"
	"testing"

	"beatplan/solver"
)

// Shared reads a problem, such as "thesis/campus-a.json", from the collection beside the checkout,
// for a test in a sub-package of solver. It skips the test where the collection is absent.
func Shared(t testing.TB, name string) *solver.Problem {
	t.Helper()
	file, err := os.Open(filepath.Join("..", "..", "..", "shared", "problems", name))
	if err != nil {
		t.Skipf("the shared problems are absent: %v", err)
	}
	defer func() { _ = file.Close() }()
	p, err := solver.ReadProblem(file)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
