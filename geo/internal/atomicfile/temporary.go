package atomicfile

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"syscall"
)

// A temporary file's name holds the number of the process that writes it.
var temporaryPattern = regexp.MustCompile(`^\.beatplan-(\d+)-[0-9a-f]{16}\.part$`)

func temporaryName(target string) string {
	return filepath.Join(filepath.Dir(target), fmt.Sprintf(".beatplan-%d-%016x.part", os.Getpid(), rand.Uint64()))
}

// clearStaleTemporaries removes what killed programs left beside a file.
func clearStaleTemporaries(target string) {
	folder := filepath.Dir(target)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if match := temporaryPattern.FindStringSubmatch(entry.Name()); match != nil {
			if writer, err := strconv.Atoi(match[1]); err == nil && !running(writer) {
				_ = os.Remove(filepath.Join(folder, entry.Name()))
			}
		}
	}
}

func running(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return false
	}
	defer func() { _ = process.Release() }()
	// Windows finds only processes that exist. Elsewhere, signal 0 asks without sending anything.
	return runtime.GOOS == "windows" || !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
