package gui

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/render/basemap"
	"beatplan/geo/sample"
	"beatplan/gui/internal/work"
)

func (u *user) read(path string) []byte {
	u.t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		u.t.Fatal(err)
	}
	return content
}

func TestNoOutputReplacesAnInput(t *testing.T) {
	u := newUser(t)
	streets, reports := u.openTown()
	u.tap("Plan routes")
	// A hard link is the same file under a name that fits each kind of output.
	alias := func(name string) string {
		path := filepath.Join(t.TempDir(), name)
		if err := os.Link(reports, path); err != nil {
			t.Skip(err)
		}
		return path
	}
	refused := func(path string) {
		t.Helper()
		u.givePath(path)
		u.sees("would be lost", "Write to another folder")
		u.tap("OK")
		u.sees("Name") // the picker is still open, and nothing was started
		u.tap("Cancel")
	}
	u.menu("File", "Export")
	folder := filepath.Join(t.TempDir(), u.w.outputs.outputName(u.w.doc.Plans()))
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.Link(streets, filepath.Join(folder, "streets.geojson")); err != nil {
		t.Skip(err)
	}
	refused(folder)
	u.menu("File", "Save as")
	refused(alias("nights" + patrol.ProjectExtension))
	u.w.outputs.saveSheets(printJob{plans: u.w.doc.Plans()}, func() {})
	refused(alias("sheets.pdf"))
	u.w.dialogs.saveFile("study.csv", func(string) error { t.Error("the study was written"); return nil })
	refused(reports)
	u.menu("Edit", "Offence weights")
	u.tap("Save…")
	refused(reports)

	if town := sample.Default(); !bytes.Equal(u.read(streets), town.Roads.Data) || !bytes.Equal(u.read(reports), town.Reports.Data) {
		t.Error("an input was changed")
	}
}

func TestAProjectMayReplaceTheOneThatWasOpened(t *testing.T) {
	u := newUser(t)
	u.openTown()
	path := u.saveProject()
	u.drop(path)
	u.menu("File", "Save as")
	u.givePath(path)
	u.tap("Replace")
	u.sees("Saved North side")
}

// openStrangersProject opens a project whose files have paths like //host/share/file, which Unix
// reads as local ones, as a user who has agreed to no share.
func openStrangersProject(t *testing.T) (u *user, project, streets string) {
	if runtime.GOOS == "windows" {
		t.Skip("the paths would lead to the network")
	}
	anotherUser := func() {
		t.Setenv("HOME", t.TempDir())
		t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	}
	anotherUser()
	u = newUser(t)
	streets, reports := u.openTown()
	u.set(func(s *patrol.Settings) { s.Streets.File.Path, s.Reports.Files[0].Path = "/"+streets, "/"+reports })
	project = u.saveProject()
	// A newer export shows whether the file is looked at.
	rows := strings.SplitAfter(string(u.read(reports)), "\n")
	if err := os.WriteFile(reports, []byte(strings.Join(rows[:101], "")), 0o600); err != nil {
		t.Fatal(err)
	}
	anotherUser()
	u.drop(project)
	u.sees("Connect to another computer?", u.w.doc.Settings().WithheldShares()[0])
	return u, project, "/" + streets
}

func TestAShareIsFollowedOnlyOnceTheUserAgrees(t *testing.T) {
	u, project, _ := openStrangersProject(t)
	rows := func() int { return u.w.doc.ReportSummary().Rows }
	u.key(fyne.KeyReturn)
	u.tap("Plan routes")
	if rows() == 100 || u.w.doc.Plan() == nil {
		t.Fatalf("without the share there are %d rows, and the plan is %v", rows(), u.w.doc.Plan())
	}

	u.until("the backup", func() bool { return !u.w.doc.Autosave.Busy() })
	u.restart()
	u.tap("Recover", "Don’t connect")
	if rows() == 100 {
		t.Fatal("the backup agreed to the share")
	}

	u.drop(project)
	u.tap("Don’t save", "Connect")
	if rows() != 100 || u.w.doc.Unsaved() {
		t.Errorf("after agreeing there are %d rows, and unsaved is %t", rows(), u.w.doc.Unsaved())
	}
	u.drop(project)
	u.seesNo("Connect")
}

func TestPickingAWithheldFileAgreesToIt(t *testing.T) {
	u, _, streets := openStrangersProject(t)
	u.tap("Don’t connect")
	u.menu("File", "Open streets")
	u.givePath(streets)
	if s := u.w.doc.Settings(); s.Streets.File.Withheld || !s.Reports.Files[0].Withheld || u.w.doc.ReadError() != nil {
		t.Errorf("the files are %+v and %+v, with error %v", s.Streets.File, s.Reports.Files, u.w.doc.ReadError())
	}
}

func TestAFaultInShowingAJobsResultKeepsTheWork(t *testing.T) {
	u := newUser(t)
	u.planSample()
	worker := u.w.pool.Worker()
	worker.Start(func(*work.Job) func() { return func() { panic("on purpose") } })
	u.await("on purpose")
	u.tap("OK")
	u.sees("100% covered")
}

func TestFailingTilesAreShownUntilTheBasemapIsOff(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	server := httptest.NewServer(http.NotFoundHandler())
	defer server.Close()
	u := newUser(t)
	u.w.prefs.SetBasemap(basemap.Settings{URL: server.URL + "/{z}/{x}/{y}.png"}, true)
	u.w.pane.view.Synchronous = false
	u.w.pane.applyBasemap()
	u.until("the notice", func() bool {
		u.w.window.Canvas().Capture()
		return strings.Contains(u.screen(), "The basemap is incomplete")
	})
	u.tap("Turn it off")
	u.seesNo("The basemap is incomplete")
}
