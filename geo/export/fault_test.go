package export

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"beatplan/geo/internal/atomicfile"
	"beatplan/geo/internal/inputs"
	"beatplan/geo/internal/patroltest"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/geo/source"
)

func nextDay(s *patrol.Settings) { s.Shift.Date, s.Search.Seed = "2025-06-03", 2 }

func twoDays(s *patrol.Settings) { s.Shift.Days = 2 }

func TestCancelledExportWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	dir := t.TempDir()
	_, err := Plans(ctx, dir, patroltest.Plans(t, twoDays), quick, func(done float64) {
		if done > 0.5 {
			cancel()
		}
	})
	if first := contents(t, filepath.Join(dir, "day-1")); !errors.Is(err, context.Canceled) || len(first) > 0 {
		t.Errorf("got %v, and %v", err, slices.Collect(maps.Keys(first)))
	}
}

func TestFullDiskOnTheLastDayKeepsEveryDayWhole(t *testing.T) {
	dir := exported(t, patroltest.Plans(t, twoDays)...)
	first, last := filepath.Join(dir, "day-1"), filepath.Join(dir, "day-2")
	// Every write to this device fails as on a full disk.
	const full = "/dev/full"
	late := filepath.Join(last, "summary.json")
	if runtime.GOOS != "linux" {
		t.Skip("this system has no " + full)
	}
	must(t, errors.Join(os.Remove(late), os.Symlink(full, late)))
	firstBefore, lastBefore := contents(t, first), contents(t, last)
	_, err := Plans(t.Context(), dir, patroltest.Plans(t, twoDays, nextDay), quick, nil)
	if err == nil || !strings.Contains(err.Error(), "summary.json: not saved, because the disk is full") {
		t.Errorf("got %v", err)
	}
	if !maps.Equal(contents(t, first), firstBefore) || !maps.Equal(contents(t, last), lastBefore) {
		t.Error("the folder has changed")
	}
}

func TestMakeFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a", "b")
	if must(t, MakeFolder(dir)); len(contents(t, dir)) > 0 {
		t.Errorf("it left %v", contents(t, dir))
	}
	must(t, JSON(filepath.Join(dir, "file"), patroltest.Plan(t).Solution))
	if _, ok := errors.AsType[*source.InputError](MakeFolder(filepath.Join(dir, "file"))); !ok {
		t.Error("a file is taken for a folder")
	}
}

const victimFolder = "BEATPLAN_TEST_FOLDER"

func TestKillDuringExportKeepsTheLastPlanWhole(t *testing.T) {
	if dir := os.Getenv(victimFolder); dir != "" {
		exportUntilKilled(t, dir)
		return
	}
	plan := patroltest.Plan(t)
	dir := exported(t, plan)
	before := contents(t, dir)

	victim := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	victim.Env = append(os.Environ(), victimFolder+"="+dir)
	said, err := victim.StdoutPipe()
	must(t, errors.Join(err, victim.Start()))
	_, err = said.Read(make([]byte, 1))
	must(t, errors.Join(err, victim.Process.Kill()))
	_ = victim.Wait()

	after := contents(t, dir)
	if len(after) != len(before)+2 {
		t.Fatalf("the kill left %d files beside the plan's, want its 2 drafts", len(after)-len(before))
	}
	for name, want := range before {
		if after[name] != want {
			t.Errorf("%s has changed", name)
		}
	}
	_, err = Plans(t.Context(), dir, []*patrol.Plan{plan}, quick, nil)
	if must(t, err); !maps.Equal(contents(t, dir), before) {
		t.Error("the next export leaves temporary files, or other files than the first did")
	}
}

// exportUntilKilled finishes one file, and stalls in the middle of the next.
func exportUntilKilled(t *testing.T, dir string) {
	sheets, err := sheet.Compose(t.Context(), patroltest.Plans(t, nextDay), quick)
	must(t, err)
	var batch atomicfile.Batch
	must(t, batch.Add(inputs.Data, filepath.Join(dir, "sheets.pdf"), func(w io.Writer) error { return sheets.WritePDF(t.Context(), w, nil) }))
	must(t, batch.Add(inputs.Data, filepath.Join(dir, "map.png"), func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		_, _ = os.Stdout.WriteString("stalled")
		time.Sleep(time.Minute)
		return err
	}))
}
