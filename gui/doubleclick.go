package gui

import (
	"fmt"
	"os"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/winshell"
)

// fileType is the system's record of which program opens projects.
type fileType interface {
	Registered() (bool, error)
	Register() error
	Unregister() error
}

func projectFileType() fileType {
	program, _ := os.Executable() // This does not fail on Windows, the only system that needs it.
	return winshell.FileType{Extension: patrol.ProjectExtension, ID: appName + ".Project", Description: appName + " project", Program: program}
}

// doubleClick returns the item that has a double click open projects. There is none on the systems
// whose packages see to that.
func (m *menus) doubleClick(projects fileType) []*fyne.MenuItem {
	on, err := projects.Registered()
	if err != nil {
		return nil
	}
	return []*fyne.MenuItem{m.ticked("Open projects with a double click", func() bool { return on }, func() {
		change, news := projects.Register, "A double click now opens a project. If you move Beatplan’s folder, tick this again."
		if on {
			change, news = projects.Unregister, "A double click no longer opens a project."
		}
		if err := change(); err != nil {
			m.dialogs.showError(fmt.Errorf("your Windows account may not change which program opens a file (%w). Open projects from the File menu", err))
		} else {
			m.dialogs.tell(news)
		}
		on, _ = projects.Registered()
		m.form.Sync()
	})}
}
