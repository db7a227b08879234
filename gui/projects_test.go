package gui

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
)

func (u *user) saveProject() string {
	u.t.Helper()
	path := filepath.Join(u.t.TempDir(), "North side"+patrol.ProjectExtension)
	u.menu("File", "Save")
	u.givePath(path)
	return path
}

func TestAProjectOpensWithItsPlanAndWithoutItsFiles(t *testing.T) {
	u := newUser(t)
	streets, reports := u.openTown()
	u.tap("Plan routes")
	printed := u.w.doc.Plan()
	u.saveProject()
	u.w.quit()
	for _, path := range []string{streets, reports} {
		if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
	}
	u.restart()
	u.tap("North side")
	u.sees("100% covered", "reports placed", "Print sheets…")
	if !reflect.DeepEqual(u.w.doc.Plan().Routes, printed.Routes) || u.w.doc.Unsaved() {
		t.Errorf("the plan is not the one that was saved, or unsaved is %t", u.w.doc.Unsaved())
	}
}

func TestALaterMorningTakesThreeClicks(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.set(func(s *patrol.Settings) { s.Shift.Date = "2020-01-01" })
	u.tap("Plan routes")
	yesterday := u.w.doc.Plan()
	u.saveProject()
	u.w.quit()
	u.restart()
	u.tap("Plan today", "Print sheets…", "Print")
	today := u.w.doc.Plan()
	if len(u.printed) != 1 || reflect.DeepEqual(today.Routes, yesterday.Routes) || time.Since(today.Date).Abs() > 48*time.Hour {
		t.Errorf("printed %v, for %v", u.printed, today.Date)
	}
}

func TestUnsavedWorkIsAskedAbout(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.menu("File", "New project")
	u.tap("Cancel")
	u.sees("6 cars")
	u.tap("Streets", "Preview and columns…")
	u.w.quit()
	u.tap("Don’t save")
	if !u.closed {
		t.Fatal("the window stayed open")
	}
	u.restart()
	u.seesNo("Recover")
}

func TestClosingDuringASearchStopsItAndSavesItsRoutes(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.searchAtLength()
	u.w.quit()
	u.await("It has changes that are not saved")
	path := filepath.Join(t.TempDir(), "cut short"+patrol.ProjectExtension)
	u.tap("Save")
	u.givePath(path)
	project, err := patrol.OpenProject(path)
	if err != nil || len(project.Plans) != 1 || !u.closed {
		t.Fatalf("closed is %t, and the project is %v, %v", u.closed, project, err)
	}
	if !u.w.pool.Wait(patience) {
		t.Error("the search goes on")
	}
}

func TestWorkIsRecoveredAfterACrash(t *testing.T) {
	u := newUser(t)
	u.openTown()
	path := u.saveProject()
	u.fill("Cars", "9")
	u.until("the backup", func() bool { return !u.w.doc.Autosave.Busy() })
	u.restart()
	u.sees("Recover unsaved work?", "“North side”")
	u.key(fyne.KeyEscape)
	u.restart()
	u.tap("Recover")
	u.sees("9 cars")
	if u.w.doc.Path() != path || !u.w.doc.Unsaved() {
		t.Errorf("the work belongs in %q, and unsaved is %t", u.w.doc.Path(), u.w.doc.Unsaved())
	}
	u.menu("File", "Save")
	u.restart()
	u.seesNo("Recover")
}

func TestADamagedOrNewerProjectIsRefusedAndLeftAlone(t *testing.T) {
	u := newUser(t)
	u.planSample()
	whole, err := os.ReadFile(u.saveProject())
	if err != nil {
		t.Fatal(err)
	}
	for message, content := range map[string][]byte{"damaged": whole[:len(whole)/2], "newer": []byte(`{"format": "beatplan-project/99"}`)} {
		path := u.write("other"+patrol.ProjectExtension, content)
		u.drop(path)
		u.sees(message)
		u.tap("OK")
		u.sees("100% covered")
		if after, _ := os.ReadFile(path); !bytes.Equal(after, content) {
			t.Errorf("the %s file was changed", message)
		}
	}
}

func TestAFailedSaveSaysSoAndLeavesTheWorkUnsaved(t *testing.T) {
	u := newUser(t)
	u.openTown()
	path := u.saveProject()
	u.fill("Cars", "9")
	if err := os.RemoveAll(filepath.Dir(path)); err != nil {
		t.Fatal(err)
	}
	u.w.quit()
	u.tap("Save")
	u.sees("That could not be done", "North side")
	if u.closed || !u.w.doc.Unsaved() {
		t.Errorf("closed is %t, and unsaved %t", u.closed, u.w.doc.Unsaved())
	}
}

func TestAFaultInAJobLeavesTheWindowWorking(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.w.dialogs.saveFile("x.csv", func(string) error { panic("on purpose") })
	u.givePath(filepath.Join(t.TempDir(), "x.csv"))
	u.sees("on purpose")
	u.tap("OK")
	u.sees("100% covered")
}

func TestChoosingAFileToReplaceDoesNotTouchIt(t *testing.T) {
	u := newUser(t)
	u.planSample()
	path := u.write("last good.csv", []byte("kept"))
	u.w.prefs.SetFolder(filepath.Dir(path))
	u.w.dialogs.saveFile("new.csv", func(string) error { return errors.New("the disk is full") })
	u.await("last good.csv")
	u.tap("last good.csv", "last good.csv", "Replace")
	u.sees("The disk is full.")
	if data, _ := os.ReadFile(path); string(data) != "kept" {
		t.Errorf("the file now holds %q", data)
	}
}
