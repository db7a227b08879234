//go:build unix

package sheet

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fakeProgram makes a script the only program on the path. It returns a way to read its arguments.
func fakeProgram(t *testing.T, name, ending string) (arguments func() string) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	script := "#!/bin/sh\nprintf '%s|' \"$@\" > \"$0.arguments\"\n" + ending
	if err := os.WriteFile(filepath.Join(dir, name), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	return func() string {
		said, _ := os.ReadFile(filepath.Join(dir, name+".arguments"))
		return string(said)
	}
}

const awkwardPath = "/plans/-d $(day) & 'été'.pdf"

func TestPrint(t *testing.T) {
	arguments := fakeProgram(t, "lp", "")
	if err := Print(t.Context(), awkwardPath, Options{Paper: A4}); err != nil || arguments() != "-o|media=A4|-o|sides=two-sided-long-edge|"+awkwardPath+"|" {
		t.Errorf("ran lp %s: %v", arguments(), err)
	}
	fakeProgram(t, "lp", "echo no default destination >&2; exit 1")
	if err := Print(t.Context(), awkwardPath, Options{}); !errors.Is(err, ErrNoPrinter) || strings.Contains(err.Error(), "destination") {
		t.Errorf("without a printer: %v", err)
	}
	fakeProgram(t, "other", "")
	if err := Print(t.Context(), awkwardPath, Options{}); !errors.Is(err, ErrNoPrintCommand) {
		t.Errorf("without lp: %v", err)
	}
}

func TestOpen(t *testing.T) {
	arguments := fakeProgram(t, launcher(), "")
	if err := Open(awkwardPath); err != nil || arguments() != awkwardPath+"|" {
		t.Errorf("ran %s %s: %v", launcher(), arguments(), err)
	}
	fakeProgram(t, "other", "")
	if err := Open(awkwardPath); !errors.Is(err, errNoViewer) {
		t.Errorf("without a viewer: %v", err)
	}
}
