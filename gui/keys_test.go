package gui

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"beatplan/gui/internal/parts"
)

func TestEnterAnswersAMessageButReplacesNoFile(t *testing.T) {
	u := newUser(t)
	u.w.dialogs.showError(errors.New("out of ink"))
	u.key(fyne.KeyReturn)
	u.seesNo("Out of ink")

	u.w.dialogs.saveFile("new.csv", func(string) error { t.Error("the file was replaced"); return nil })
	u.givePath(u.write("old.csv", nil))
	u.key(fyne.KeyReturn)
	u.sees("Replace it?")
}

func TestOpeningAFolderLeavesTheNameToTypeIn(t *testing.T) {
	u := newUser(t)
	root := t.TempDir()
	if err := os.MkdirAll(filepath.Join(root, "outer", "inner"), 0o700); err != nil {
		t.Fatal(err)
	}
	u.w.prefs.SetFolder(root)
	u.tap("Start with your own files")
	u.await("outer")
	u.press("outer")
	u.await("inner")
	if _, typing := u.w.window.Canvas().Focused().(*parts.Entry); !typing {
		t.Error("what is typed goes nowhere")
	}
}
