package recovery

import (
	"os"
	"testing"
)

func written(t *testing.T, root string) *Backup {
	t.Helper()
	backup, err := New(root)
	if err == nil {
		err = backup.Write("north.beatplan", func(path string) error { return os.WriteFile(path, []byte("work"), 0o600) })
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(backup.Release)
	return backup
}

func TestOnlyTheBackupOfADeadProgramIsFound(t *testing.T) {
	root := t.TempDir()
	backup := written(t, root)
	if Abandoned(root) != nil {
		t.Fatal("the backup of a running program was taken")
	}
	backup.Release()
	found := Abandoned(root)
	if found == nil {
		t.Fatal("the backup was not found")
	}
	defer found.Release()
	if work, _ := os.ReadFile(found.Path()); string(work) != "work" || found.Origin() != "north.beatplan" {
		t.Errorf("found %q from %q", work, found.Origin())
	}
}

func TestEmptyBackupsAreSweptAway(t *testing.T) {
	root := t.TempDir()
	backup := written(t, root)
	backup.Clear()
	backup.Release()
	if Abandoned(root) != nil {
		t.Error("saved work was offered for recovery")
	}
	if left, _ := os.ReadDir(root); len(left) > 0 {
		t.Errorf("%d folders are left", len(left))
	}
}
