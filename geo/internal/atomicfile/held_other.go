//go:build !windows

package atomicfile

// checkFree has nothing to check: only Windows refuses to replace a file that is open.
func checkFree(string) error { return nil }
