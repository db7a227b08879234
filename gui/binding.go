package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/prefs"
)

// binding ties a component to the open project. The form is synced whenever the document changes,
// and a component syncs it after a change of its own.
type binding struct {
	doc   *document.Document
	prefs prefs.Prefs
	form  *parts.Form
}

// version changes whenever anything that a panel shows may have.
type version struct {
	revision int
	survey   *patrol.Survey
	units    unit.System
}

func (b binding) version() version { return version{b.doc.Revision(), b.doc.Survey(), b.prefs.Units()} }

// onChange returns objects that are built anew for each version.
func (b binding) onChange(build func() []fyne.CanvasObject) fyne.CanvasObject {
	return parts.Live(b.form, b.version, build)
}

// onSurvey returns objects that are built anew whenever the files have been read.
func (b binding) onSurvey(build func() []fyne.CanvasObject) fyne.CanvasObject {
	return parts.Live(b.form, b.doc.Survey, build)
}

func (b binding) removeButton(name string, change func(*patrol.Settings)) fyne.CanvasObject {
	return parts.IconButton(theme.DeleteIcon(), func() { b.doc.Edit(name, change) })
}
