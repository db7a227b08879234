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
	printed := u.d.doc.plan()
	u.saveProject()
	u.d.quit()
	for _, path := range []string{streets, reports} {
		if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
	}
	u.restart()
	u.tap("North side")
	u.sees("100% covered", "reports placed", "Print sheets…")
	if !reflect.DeepEqual(u.d.doc.plan().Routes, printed.Routes) || u.d.doc.unsaved() {
		t.Errorf("the plan is not the one that was saved, or unsaved is %t", u.d.doc.unsaved())
	}
}

func TestALaterMorningTakesThreeClicks(t *testing.T) {
	u := newUser(t)
	u.openTown()
	u.d.doc.settings.Shift.Date = "2020-01-01"
	u.tap("Plan routes")
	yesterday := u.d.doc.plan()
	u.saveProject()
	u.d.quit()
	u.restart()
	u.tap("Plan today", "Print sheets…", "Print")
	today := u.d.doc.plan()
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
	u.d.quit()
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
	u.d.quit()
	u.await("It has changes that are not saved")
	path := filepath.Join(t.TempDir(), "cut short"+patrol.ProjectExtension)
	u.tap("Save")
	u.givePath(path)
	project, err := patrol.OpenProject(path)
	if err != nil || len(project.Plans) != 1 || !u.closed {
		t.Fatalf("closed is %t, and the project is %v, %v", u.closed, project, err)
	}
	if !u.d.crew.Wait(patience) {
		t.Error("the search goes on")
	}
}

func TestWorkIsRecoveredAfterACrash(t *testing.T) {
	u := newUser(t)
	u.openTown()
	path := u.saveProject()
	u.fill("Cars", "9")
	u.until("the draft", func() bool { return !u.d.drafting.Busy() })
	u.restart()
	u.sees("Recover unsaved work?", "“North side”")
	u.key(fyne.KeyEscape)
	u.restart()
	u.tap("Recover")
	u.sees("9 cars")
	if u.d.doc.path != path || !u.d.doc.unsaved() {
		t.Errorf("the work belongs in %q, and unsaved is %t", u.d.doc.path, u.d.doc.unsaved())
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
	u.d.quit()
	u.tap("Save")
	u.sees("That could not be done", "North side")
	if u.closed || !u.d.doc.unsaved() {
		t.Errorf("closed is %t, and unsaved %t", u.closed, u.d.doc.unsaved())
	}
}

func TestAFaultInAJobLeavesTheWindowWorking(t *testing.T) {
	u := newUser(t)
	u.planSample()
	u.d.saveFile("x.csv", func(string) error { panic("on purpose") })
	u.givePath(filepath.Join(t.TempDir(), "x.csv"))
	u.sees("on purpose")
	u.tap("OK")
	u.sees("100% covered")
}

func TestChoosingAFileToReplaceDoesNotTouchIt(t *testing.T) {
	u := newUser(t)
	u.planSample()
	path := u.write("last good.csv", []byte("kept"))
	u.d.prefs.SetFolder(filepath.Dir(path))
	u.d.saveFile("new.csv", func(string) error { return errors.New("the disk is full") })
	u.await("last good.csv")
	u.tap("last good.csv", "last good.csv", "Replace")
	u.sees("The disk is full.")
	if data, _ := os.ReadFile(path); string(data) != "kept" {
		t.Errorf("the file now holds %q", data)
	}
}
