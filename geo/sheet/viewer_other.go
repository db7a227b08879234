//go:build !windows

package sheet

import (
	"os/exec"
	"runtime"
	"time"
)

func launcher() string {
	if runtime.GOOS == "darwin" {
		return "open"
	}
	return "xdg-open"
}

// launchViewer passes through no shell, so that any file name is safe.
func launchViewer(path string) error {
	viewer := exec.Command(launcher(), path)
	if err := viewer.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- viewer.Wait() }()
	// A launcher that finds no viewer fails at once. One that does may run until it is closed.
	select {
	case err := <-ended:
		return err
	case <-time.After(time.Second):
		return nil
	}
}
