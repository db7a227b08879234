package history

import "testing"

func TestUndoAndRedoWalkTheStates(t *testing.T) {
	var h History[int]
	h.Record("one", 0)
	h.Record("two", 1)
	state := h.Undo(2)
	if state != 1 || h.Undoes() != "one" || h.Redoes() != "two" {
		t.Fatalf("after an undo: state %d, undoes %q, redoes %q", state, h.Undoes(), h.Redoes())
	}
	if state = h.Undo(h.Undo(state)); state != 0 {
		t.Fatalf("undoing past the start gives %d", state)
	}
	if state = h.Redo(state); state != 1 {
		t.Fatalf("redo gives %d", state)
	}
	h.Record("three", state)
	if h.Redoes() != "" {
		t.Error("a new change kept the old future")
	}
}

func TestARunOfKeystrokesIsOneChange(t *testing.T) {
	var h History[string]
	h.Extend("minutes", "")
	h.Extend("minutes", "1")
	h.Extend("minutes", "15")
	h.Extend("cars", "150")
	if got := h.Undo(h.Undo("150, 9")); got != "" {
		t.Errorf("two undos give %q", got)
	}
}

func TestOldChangesAreForgotten(t *testing.T) {
	var h History[int]
	for i := range depth + 5 {
		h.Record("count", i)
	}
	state := depth + 5
	for h.Undoes() != "" {
		state = h.Undo(state)
	}
	if state != 5 {
		t.Errorf("the oldest state is %d, want 5", state)
	}
}
