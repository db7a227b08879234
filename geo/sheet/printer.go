package sheet

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// ErrNoPrintCommand means that the system cannot print a PDF by itself, as on Windows. The caller
// should Open the file, so that the user prints it from the viewer.
var ErrNoPrintCommand = errors.New("this computer has no print command")

var errNoViewer = errors.New("no PDF viewer would start. Install one, or save the PDF and print it on another computer")

// Open shows a saved PDF in the system's viewer, whose print dialog knows the user's printers.
func Open(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	if launchViewer(path) != nil {
		return errNoViewer
	}
	return nil
}

// Print sends a saved PDF to the default printer, on the paper and sides that it was made for.
func Print(ctx context.Context, path string, options Options) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	program, err := exec.LookPath("lp")
	if err != nil {
		return ErrNoPrintCommand
	}
	sides := "sides=two-sided-long-edge"
	if options.OneSided {
		sides = "sides=one-sided"
	}
	said, err := exec.CommandContext(ctx, program, "-o", "media="+options.Paper.Label(), "-o", sides, path).CombinedOutput()
	if err != nil {
		return fmt.Errorf("the printer did not take the sheets (%w): %s", err, strings.TrimSpace(string(said)))
	}
	return nil
}
