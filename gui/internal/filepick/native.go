package filepick

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"

	"beatplan/gui/internal/winshell"
	"beatplan/gui/internal/work"
)

// Show asks for a path, and calls onChosen unless the user cancels. It touches no file. On Windows
// it uses the system's dialog, and its own only if that will not open.
func Show(window fyne.Window, worker work.Worker, request Request, onChosen func(path string)) {
	var owner uintptr
	if native, ok := window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			if windows, ok := context.(driver.WindowsWindowContext); ok {
				owner = windows.HWND
			}
		})
	}
	if owner == 0 {
		showOwn(window, worker, request, onChosen)
		return
	}
	showNative(window, &worker, request, request.dialog(owner).Show, onChosen)
}

func showNative(window fyne.Window, worker *work.Worker, request Request, ask func() (string, error), onChosen func(path string)) {
	worker.Start(func(*work.Job) func() {
		answer, err := ask()
		path := request.pathFor(answer)
		_, missing := os.Stat(path)
		return func() {
			switch {
			case err != nil:
				showOwn(window, *worker, request, onChosen)
			case answer == "", request.Refuses != nil && request.Refuses(path):
			case missing == nil && (path != answer || request.wantsFolder()):
				// Windows has asked only about the very file that it returned.
				confirmReplacing(window, path, func() { onChosen(path) })
			default:
				onChosen(path)
			}
		}
	})
}

func (r Request) wantsFolder() bool { return r.Name != "" && r.Only == "" }

func (r Request) dialog(owner uintptr) winshell.FileDialog {
	dialog := winshell.FileDialog{Owner: owner, Title: r.Title, Folder: r.Folder, Extension: r.Only}
	switch {
	case r.wantsFolder():
		dialog.Purpose, dialog.Title = winshell.PickFolder, r.Title+": choose where to put “"+r.Name+"”"
	case r.Name != "":
		dialog.Purpose, dialog.Name = winshell.SaveFile, r.Name
	}
	return dialog
}

// pathFor returns the path that an answer from Windows stands for.
func (r Request) pathFor(answer string) string {
	if r.wantsFolder() && filepath.Base(answer) != r.Name {
		return filepath.Join(answer, r.Name)
	}
	return r.withExtension(answer)
}
