package filepick

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/test"

	"beatplan/gui/internal/work"
)

func TestWhatBecomesOfTheSystemDialogsAnswer(t *testing.T) {
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	if err := errors.Join(os.WriteFile(in("old.pdf"), nil, 0o600), os.Mkdir(in("Monday"), 0o700)); err != nil {
		t.Fatal(err)
	}
	save := Request{Name: "a.pdf", Only: ".pdf", Refuses: func(path string) bool { return path == in("input.pdf") }}
	for name, c := range map[string]struct {
		request      Request
		answer, want string
		fault        error
		dialog       bool
	}{
		"opened":                     {request: Request{Only: ".beatplan"}, answer: in("old.pdf"), want: in("old.pdf")},
		"cancelled":                  {request: save},
		"saved":                      {request: save, answer: in("b.PDF"), want: in("b.PDF")},
		"the extension is kept":      {request: save, answer: in("b.txt"), want: in("b.txt.pdf")},
		"replaced, as Windows asked": {request: save, answer: in("old.pdf"), want: in("old.pdf")},
		"Windows did not ask":        {request: save, answer: in("old"), dialog: true},
		"refused":                    {request: save, answer: in("input")},
		"a new folder":               {request: Request{Name: "St. Paul"}, answer: folder, want: in("St. Paul")},
		"a folder that is there":     {request: Request{Name: "Monday"}, answer: folder, dialog: true},
		"that folder itself":         {request: Request{Name: "Monday"}, answer: in("Monday"), dialog: true},
		"the dialog fails":           {request: Request{Folder: folder}, fault: errors.ErrUnsupported, dialog: true},
	} {
		window, updates, got := test.NewTempApp(t).NewWindow(""), make(chan func(), 2), ""
		pool := work.NewPool(func(update func()) { updates <- update }, func(err error) { t.Error(err) })
		worker := pool.Worker()
		showNative(window, &worker, c.request, func() (string, error) { return c.answer, c.fault }, func(path string) { got = path })
		(<-updates)()
		if asking := window.Canvas().Overlays().Top() != nil; got != c.want || asking != c.dialog {
			t.Errorf("%s: got %q, and a dialog: %v", name, got, asking)
		}
		pool.Close()
	}
}
