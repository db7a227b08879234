// Package realdata finds real cities' files for tests and benchmarks. docs/measuring.md lists them.
package realdata

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file in the data folder under BEATPLAN_DATA, such as
// "cambridge/TRANS_Centerlines.geojson". It skips the test where there is none.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	folder := os.Getenv("BEATPLAN_DATA")
	if folder == "" {
		tb.Skip("BEATPLAN_DATA is not set: see docs/measuring.md")
	}
	path := filepath.Join(folder, "data", name)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("BEATPLAN_DATA lacks a file (%v): see docs/measuring.md", err)
	}
	return path
}
