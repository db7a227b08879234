package gui

import (
	"errors"
	"path/filepath"
	"testing"
)

type fakeFileType struct {
	registered bool
	refusal    error
}

func (f *fakeFileType) Registered() (bool, error) { return f.registered, nil }
func (f *fakeFileType) Register() error           { f.registered = f.refusal == nil; return f.refusal }
func (f *fakeFileType) Unregister() error         { f.registered = false; return nil }

func TestTheUserAsksForTheDoubleClick(t *testing.T) {
	u, system := newUser(t), &fakeFileType{}
	item := (&menus{binding: u.w.binding, dialogs: u.w.dialogs}).doubleClick(system)[0]
	for _, want := range []bool{true, false} {
		if item.Action(); system.registered != want || item.Checked != want {
			t.Errorf("registered %v and ticked %v, want %v", system.registered, item.Checked, want)
		}
	}
	system.refusal = errors.New("access is denied")
	item.Action()
	if u.sees("may not change which program"); item.Checked {
		t.Error("it is ticked though Windows refused")
	}
}

func TestAProjectThatTheSystemHandsOverIsOpened(t *testing.T) {
	u, path := newUser(t), filepath.Join(t.TempDir(), "Nights.beatplan")
	u.w.projects.saveTo(path, nil)
	u.settle()
	u.w.showWelcome()
	u.menu("File", "Open streets")
	u.w.openHandedOver(path)
	if u.settle(); u.w.doc.Path() != path || u.w.window.Canvas().Overlays().Top() != nil {
		t.Errorf("the window has %q open, and shows:\n%s", u.w.doc.Path(), u.screen())
	}
}
