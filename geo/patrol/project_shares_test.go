//go:build unix

package patrol_test

import (
	"errors"
	"os"
	"syscall"
	"testing"

	"beatplan/geo/patrol"
)

// anotherUser gives the test a user who has agreed to nothing.
func anotherUser(t *testing.T) {
	t.Helper()
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
}

// onAShare saves a project whose reports are at a path like //host/share/thefts.csv, which Unix reads
// as a local one. The file there is then replaced by an export of three reports in place of 35.
func onAShare(t *testing.T) (project string) {
	t.Helper()
	anotherUser(t)
	s, share := grid(), t.TempDir()
	s.Streets.File = onDisk(t, t.TempDir(), s.Streets.File)
	s.Reports.Files[0].Path, s.Reports.Files[0].Data = "/"+onDisk(t, share, s.Reports.Files[0]).Path, nil
	project = save(t, &patrol.Project{Settings: s, Survey: prepare(t, s, nil)}, t.TempDir())
	onDisk(t, share, thefts(spot{0.5, 0, 3}))
	return project
}

func joined(t *testing.T, project *patrol.Project) int {
	t.Helper()
	return prepare(t, project.Settings, project.Survey).City.Reports.Joined
}

func TestOnesOwnProjectReadsItsShare(t *testing.T) {
	if project := open(t, onAShare(t)); joined(t, project) != 3 || project.Settings.WithheldShares() != nil {
		t.Errorf("%d reports, withholding %v", joined(t, project), project.Settings.WithheldShares())
	}
}

func TestSomeoneElsesProjectLeavesItsShareAloneUntilAgreed(t *testing.T) {
	path := onAShare(t)
	anotherUser(t)
	project := open(t, path)
	if shares := project.Settings.WithheldShares(); len(shares) != 1 || joined(t, project) != 35 {
		t.Fatalf("%d reports, withholding %v", joined(t, project), shares)
	}
	_, err := patrol.Prepare(t.Context(), project.Settings, nil, nil)
	wantInputError(t, err, "you have not agreed")
	if again := open(t, save(t, project, t.TempDir())); joined(t, again) != 35 {
		t.Error("saving the project agreed to its share")
	}

	if err := project.Settings.AllowShares(); err != nil {
		t.Fatal(err)
	}
	if now, later := joined(t, project), joined(t, open(t, path)); now != 3 || later != 3 {
		t.Errorf("after agreeing, %d reports now and %d on the next opening, want 3", now, later)
	}
}

func TestAProjectCannotMakeUsWaitOnAPipe(t *testing.T) {
	s := grid()
	s.Reports.Files[0] = onDisk(t, t.TempDir(), s.Reports.Files[0])
	path, pipe := save(t, &patrol.Project{Settings: s, Survey: prepare(t, s, nil)}, t.TempDir()), s.Reports.Files[0].Path
	if err := errors.Join(os.Remove(pipe), syscall.Mkfifo(pipe, 0o600)); err != nil {
		t.Fatal(err)
	}
	if n := joined(t, open(t, path)); n != 35 {
		t.Errorf("%d reports, want the 35 that were saved", n)
	}
}
