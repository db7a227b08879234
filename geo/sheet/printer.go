package sheet

import (
	"cmp"
	"context"
	"errors"
	"os/exec"
	"path/filepath"
)

// ErrNoPrintCommand means that the system cannot print a PDF by itself, as on Windows. The caller
// should Open the file, so that the user prints it from the viewer.
var ErrNoPrintCommand = errors.New("this computer has no print command")

// ErrNoPrinter means that the system did not take the sheets, most often because it has no default
// printer. The caller should Open the file, so that the user can choose one.
var ErrNoPrinter = errors.New("there is no default printer, or it did not take the sheets")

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
	if exec.CommandContext(ctx, program, "-o", "media="+options.Paper.Label(), "-o", sides, path).Run() != nil {
		return cmp.Or(ctx.Err(), ErrNoPrinter)
	}
	return nil
}
