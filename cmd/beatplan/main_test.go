package main

import (
	"bufio"
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"beatplan/geo/patrol"
	"beatplan/geo/sample"
)

// patience is how long a test waits for the window before it fails.
const patience = 2 * time.Minute

// screen is an X server of the test's own, with a home folder for the programs on it.
type screen struct {
	t             *testing.T
	home, program string
	env           []string
}

func newScreen(t *testing.T, options ...string) *screen {
	for _, tool := range []string{"Xvfb", "xdotool", "pkg-config"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
	if exec.Command("pkg-config", "--exists", "gl", "xcursor").Run() != nil {
		t.Skip("the headers that the real window is built with are not installed")
	}
	s := &screen{t: t, home: t.TempDir(), program: filepath.Join(t.TempDir(), "beatplan")}
	if output, err := exec.Command("go", "build", "-o", s.program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	server := exec.Command("Xvfb", append([]string{"-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"}, options...)...)
	output, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	s.start(server)
	display, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	s.env = []string{"HOME=" + s.home, "DISPLAY=:" + strings.TrimSpace(display), "FYNE_SCALE=1", "LANG=C.UTF-8"}
	return s
}

func (s *screen) start(command *exec.Cmd) {
	if err := command.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() {
		_ = command.Process.Signal(os.Interrupt)
		_ = command.Wait()
	})
}

func (s *screen) command(name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), 5*patience)
	s.t.Cleanup(cancel)
	command := exec.CommandContext(ctx, name, args...)
	command.Env = s.env
	return command
}

func (s *screen) xdotool(args ...string) {
	s.t.Helper()
	if output, err := s.command("xdotool", args...).CombinedOutput(); err != nil {
		s.t.Fatalf("xdotool %v: %v\n%s", args, err, output)
	}
}

// click waits a moment over its target, since the window reads the pointer once a frame.
func (s *screen) click(x, y string) {
	s.xdotool("mousemove", x, y, "sleep", "0.5", "click", "1", "sleep", "0.5")
}

func (s *screen) givePath(path string) {
	s.xdotool("type", path)
	s.xdotool("key", "Return")
}

func (s *screen) await(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatal("waited in vain for", what)
		}
	}
}

// awaitWork watches the window through the backup that it keeps against a crash.
func (s *screen) awaitWork(what string, holds func(*patrol.Project) bool) {
	s.t.Helper()
	s.await(what, func() bool {
		backups, _ := filepath.Glob(filepath.Join(s.home, ".config/fyne/*/unsaved/*/draft.beatplan"))
		if len(backups) == 0 {
			return false
		}
		project, err := patrol.OpenProject(backups[0])
		return err == nil && holds(project)
	})
}

func TestTheRealWindowGoesFromFilesToASavedPDF(t *testing.T) {
	s := newScreen(t)
	town := sample.Default()
	streets, reports, pdf := filepath.Join(s.home, "streets.geojson"), filepath.Join(s.home, "reports.csv"), filepath.Join(s.home, "sheets.pdf")
	for path, data := range map[string][]byte{streets: town.Roads.Data, reports: town.Reports.Data} {
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	s.start(s.command(s.program))
	s.xdotool("search", "--sync", "--onlyvisible", "--name", "Beatplan", "windowfocus", "--sync", "sleep", "1")
	// The button at the foot of the panel always leads on.
	next := func() { s.click("280", "694") }

	s.xdotool("key", "ctrl+n")
	s.xdotool("search", "--sync", "--name", "New project")
	s.xdotool("key", "ctrl+shift+o")
	s.givePath(streets)
	s.awaitWork("the streets", func(p *patrol.Project) bool { return p.Survey != nil && p.Survey.City != nil })
	next()
	s.givePath(reports)
	s.awaitWork("the reports", func(p *patrol.Project) bool { return p.Survey.City.Reports != nil })
	next()
	s.click("860", "380")
	s.awaitWork("the station", func(p *patrol.Project) bool { return len(p.Survey.City.Stations) == 1 })
	next()
	s.awaitWork("the plan", func(p *patrol.Project) bool { return len(p.Plans) == 1 && len(p.Plans[0].Routes[0].Passes) > 0 })
	next()
	s.click("925", "682") // Save PDF
	s.givePath(pdf)
	s.await("the PDF", func() bool {
		data, _ := os.ReadFile(pdf)
		return bytes.HasPrefix(data, []byte("%PDF"))
	})
}

func TestWithoutOpenGLThereIsAPlainMessage(t *testing.T) {
	s := newScreen(t, "-extension", "GLX")
	for message, env := range map[string][]string{"does not offer OpenGL": s.env, "no screen": {"HOME=" + s.home}} {
		program := s.command(s.program)
		program.Env = env // without a PATH, no message box waits for a click
		output, err := program.CombinedOutput()
		if program.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), message) || !strings.Contains(string(output), "beatplan-cli") {
			t.Errorf("want exit 1 and %q, got %v:\n%s", message, err, output)
		}
	}
}
