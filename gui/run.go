// Package gui is Beatplan's window. It shows and edits what package patrol computes.
package gui

import (
	"path/filepath"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"beatplan/assets"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/system"
	"beatplan/gui/internal/work"
)

const (
	appID   = "org.beatplan.app"
	appName = "Beatplan"

	withoutWindow = "\n\nbeatplan-cli makes the same plans and sheets without a window: try “beatplan-cli plan --help”."
)

// Run opens the window, with the project at path unless that is empty, and returns once it is closed.
func Run(version, path string) error {
	if !system.HasDisplay() {
		return parts.Advice("Beatplan cannot open its window, because there is no screen to show it on." + withoutWindow)
	}
	// A Mac hands over the project that started the program while the window is being made.
	handOver := func(project string) { path = project }
	system.OnOpenDocument(func(project string) { handOver(project) })
	application := app.NewWithID(appID)
	about := application.Metadata()
	about.ID, about.Name, about.Version, about.Migrations = appID, appName, version, map[string]bool{"fyneDo": true}
	app.SetMetadata(about)
	application.SetIcon(fyne.NewStaticResource("icon.png", assets.Icon))

	w := newMainWindow(application, filepath.FromSlash(application.Storage().RootURI().Path()))
	defer w.shutDown()
	if !system.Show(w.window) {
		system.Alert(appName, noOpenGL())
		return parts.Advice(noOpenGL())
	}
	application.Lifecycle().SetOnStarted(func() {
		w.start(path)
		handOver = func(project string) { w.pool.Post(func() { w.openHandedOver(project) }) }
	})
	if bug := work.Catch(application.Run); bug != nil {
		// A panic has unwound Fyne's own loop, which cannot go on. The deferred shutDown keeps the work.
		text := sentence(bug.Error()) + "\n\nStart Beatplan again, and it offers to recover what was not saved."
		system.Alert(appName, text)
		return parts.Advice(text)
	}
	return nil
}

func noOpenGL() string {
	cure := "Install Mesa's OpenGL drivers (libgl1-mesa-dri on Debian and Ubuntu), and check that the screen in DISPLAY is running."
	switch runtime.GOOS {
	case "windows":
		cure = "Update the graphics driver. Over Remote Desktop or in a virtual machine, put Mesa's opengl32.dll, " +
			"with the files that come with it, in the same folder as Beatplan: that needs no administrator."
	case "darwin":
		cure = "Run it on the Mac itself, or turn on 3D graphics in the virtual machine."
	}
	return "Beatplan cannot open its window, because this computer does not offer OpenGL 2.1.\n\n" + cure + withoutWindow
}
