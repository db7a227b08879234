package recovery

import (
	"os"
	"testing"
)

func written(t *testing.T, root string) *Draft {
	t.Helper()
	draft, err := New(root)
	if err == nil {
		err = draft.Write("north.beatplan", func(path string) error { return os.WriteFile(path, []byte("work"), 0o600) })
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(draft.Release)
	return draft
}

func TestOnlyTheDraftOfADeadProgramIsFound(t *testing.T) {
	root := t.TempDir()
	draft := written(t, root)
	if Abandoned(root) != nil {
		t.Fatal("the draft of a running program was taken")
	}
	draft.Release()
	found := Abandoned(root)
	if found == nil {
		t.Fatal("the draft was not found")
	}
	defer found.Release()
	if work, _ := os.ReadFile(found.Path()); string(work) != "work" || found.Origin() != "north.beatplan" {
		t.Errorf("found %q from %q", work, found.Origin())
	}
}

func TestEmptyDraftsAreSweptAway(t *testing.T) {
	root := t.TempDir()
	draft := written(t, root)
	draft.Clear()
	draft.Release()
	if Abandoned(root) != nil {
		t.Error("saved work was offered for recovery")
	}
	if left, _ := os.ReadDir(root); len(left) > 0 {
		t.Errorf("%d folders are left", len(left))
	}
}
