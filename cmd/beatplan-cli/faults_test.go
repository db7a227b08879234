//go:build unix

package main

import (
	"bufio"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"beatplan/geo/patrol"
)

// hardship, in the environment, makes the test binary the program itself, under that condition.
const hardship = "BEATPLAN_TEST_HARDSHIP"

func TestMain(m *testing.M) {
	var err error
	switch os.Getenv(hardship) {
	case "":
		os.Exit(m.Run())
	case "little room":
		// Writes fail part of the way through a file, as on a full disk.
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1024, Max: 1024})
	case "ordinary user":
		if os.Getuid() == 0 { // no folder is read-only to root
			err = syscall.Setuid(65534)
		}
	}
	if err != nil {
		panic(err)
	}
	main()
}

func process(t *testing.T, condition string, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(), hardship+"="+condition)
	return cmd
}

func finished(cmd *exec.Cmd) outcome {
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, _ := cmd.Output() // the status tells
	return outcome{cmd.ProcessState.ExitCode(), string(stdout), stderr.String()}
}

// yesterday returns a folder that holds a good plan and its project.
func yesterday(t *testing.T) (folder, project string) {
	t.Helper()
	folder = t.TempDir()
	project = filepath.Join(folder, "nights.beatplan")
	cli(t, slices.Concat(ladder, []string{"--out", folder, "--save-project", project})...).want(t, exitComplete)
	return folder, project
}

// files returns the content of a folder's files, by name.
func files(t *testing.T, folder string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]string{}
	for _, entry := range entries {
		all[entry.Name()] = content(t, folder, entry.Name())
	}
	return all
}

func TestAFullDiskLeavesTheLastGoodFiles(t *testing.T) {
	folder, project := yesterday(t)
	before := files(t, folder)
	again := slices.Concat(ladder, []string{"--cars", "2", "--out", folder})
	finished(process(t, "little room", again...)).want(t, exitFailed, "sheets.pdf: not saved")
	finished(process(t, "little room", append(again, "--save-project", project)...)).want(t, exitFailed, "nights.beatplan: not saved")
	if !maps.Equal(files(t, folder), before) {
		t.Errorf("the folder changed, and holds %v", slices.Sorted(maps.Keys(files(t, folder))))
	}
}

func TestAReadOnlyFolderIsRefusedBeforeTheSearch(t *testing.T) {
	folder, _ := yesterday(t)
	before := files(t, folder)
	for path, mode := range map[string]os.FileMode{filepath.Dir(folder): 0o755, folder: 0o555} {
		if err := os.Chmod(path, mode); err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(func() { _ = os.Chmod(folder, 0o700) })
	got := finished(process(t, "ordinary user", "plan", "--sample", "--time", "1h", "--out", folder))
	got.want(t, exitBadInput, folder, "the folder is read-only")
	if !maps.Equal(files(t, folder), before) {
		t.Error("the folder changed")
	}
}

func TestAKillWhileSavingLeavesTheLastGoodFile(t *testing.T) {
	for victim, start := range map[string]string{"nights.beatplan": "\x1f\x8b", "sheets.pdf": "%PDF"} {
		t.Run(victim, func(t *testing.T) {
			// A kill can come too late, when the new file is in place already.
			for range 20 {
				folder, project := yesterday(t)
				before := content(t, folder, victim)
				cmd := process(t, "none", "plan", "--sample", "--iterations", "2000", "--form", "overview", "--out", folder, "--save-project", project)
				struck := killWhileWriting(t, cmd, folder, start)
				if _, err := patrol.OpenProject(project); err != nil {
					t.Fatal(err)
				}
				if struck {
					if content(t, folder, victim) != before {
						t.Error("the last good file changed")
					}
					return
				}
			}
			t.Error("no kill came while the file was being written")
		})
	}
}

// killWhileWriting kills the command once the folder holds a temporary file that starts with these bytes, and
// reports whether that file was left behind.
func killWhileWriting(t *testing.T, cmd *exec.Cmd, folder, start string) bool {
	t.Helper()
	exists := func() bool {
		temporaries, _ := filepath.Glob(filepath.Join(folder, "*.part"))
		return slices.ContainsFunc(temporaries, func(temporary string) bool {
			data, _ := os.ReadFile(temporary) // it may be gone by now
			return strings.HasPrefix(string(data), start)
		})
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan bool, 1)
	go func() { ended <- cmd.Wait() == nil }()
	for len(ended) == 0 && !exists() {
		time.Sleep(200 * time.Microsecond)
	}
	_ = cmd.Process.Kill() // it may have ended
	<-ended
	return exists()
}

func TestCtrlCKeepsTheBestSoFar(t *testing.T) {
	out := t.TempDir()
	cmd := process(t, "none", slices.Concat(ladder, []string{"--crimes", "testdata/march.csv", "--iterations", "2000000000", "--days", "300", "--out", out})...)
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	var said strings.Builder
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if said.WriteString(lines.Text()); strings.HasPrefix(lines.Text(), "Planning day 1 ") {
			time.Sleep(300 * time.Millisecond)
			if err := cmd.Process.Signal(os.Interrupt); err != nil {
				t.Fatal(err)
			}
		}
	}
	_ = cmd.Wait() // the status tells
	status := exitComplete
	if _, result := judged(t, filepath.Join(out, "day-1")); result.Uncovered > 0 {
		status = exitIncomplete
	}
	outcome{status: cmd.ProcessState.ExitCode(), stderr: said.String()}.want(t, status, "Stopped early")
}
