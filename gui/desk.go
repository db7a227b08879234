package gui

import (
	"time"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/prefs"
	"beatplan/gui/internal/recovery"
	"beatplan/gui/internal/work"
)

// desk is the window and all that it shows. Whatever changes the document calls refresh, which
// brings every control up to date.
type desk struct {
	app    fyne.App
	window fyne.Window
	prefs  prefs.Prefs
	doc    *document

	// form holds the window's controls, and dialogForm those of an open dialog that shows the document.
	form       *parts.Form
	dialogForm *parts.Form
	welcoming  bool

	steps                                         *parts.Steps
	streetsStep, reportsStep, fleetStep, planStep *parts.Step
	pane                                          *mapPane
	drawer                                        *drawer
	guide                                         fyne.Window

	crew    *work.Crew
	reading reading
	search  search
	// errand does whatever the progress dialog, waiting, waits for.
	errand  work.Worker
	waiting *parts.Dialog

	// advising works out whether the fleet is too small.
	advising work.Worker

	printer printer

	// home is the user's folder for drafts of unsaved work, and for sheets on their way to the printer.
	home     string
	draft    *recovery.Draft
	drafting work.Worker
}

// newDesk builds the window.
func newDesk(app fyne.App, home string) *desk {
	d := &desk{
		app: app, window: app.NewWindow(appName), prefs: prefs.New(app.Preferences()),
		doc: newDocument(patrol.Defaults()), form: new(parts.Form), home: home,
		printer: printer{sheet.Print, sheet.Open},
	}
	d.crew = work.NewCrew(func(err error) {
		d.refresh()
		d.showError(err)
	})
	for _, w := range []*work.Worker{&d.reading.Worker, &d.search.Worker, &d.errand, &d.advising, &d.drafting} {
		*w = d.crew.Worker()
	}
	app.Settings().SetTheme(look.Theme(d.prefs.Mode()))

	d.search.curve = parts.NewCurve()
	d.pane, d.drawer = newMapPane(d), newDrawer(d)
	d.window.SetContent(parts.Frame(nil, nil, d.sidePanel(), d.drawer.content, d.pane.content))
	d.window.SetMainMenu(d.mainMenu())
	d.window.SetOnDropped(d.dropped)
	d.window.SetCloseIntercept(d.quit)
	d.window.Canvas().SetOnTypedKey(d.typedKey)
	d.window.SetMaster()
	d.window.SetPadded(false)
	d.window.Resize(fyne.NewSize(1320, 680))
	d.window.CenterOnScreen()
	// Swatches and the like take their colours when they are made.
	app.Settings().AddListener(func(fyne.Settings) { d.refresh() })
	d.refresh()
	return d
}

// start shows the first-run screen, and over it the project at path or any work that a crash left.
func (d *desk) start(path string) {
	d.showWelcome()
	d.offerRecovery(func() {
		if path != "" {
			d.openProject(path, nil)
		}
	})
}

func (d *desk) refresh() {
	d.form.Sync()
	if d.dialogForm != nil {
		d.dialogForm.Sync()
	}
	parts.Relayout(d.window.Content())
	title := d.doc.name() + " – " + appName
	switch {
	case d.welcoming:
		title = appName
	case d.doc.unsaved():
		title = "*" + title
	}
	if d.window.Title() != title {
		d.window.SetTitle(title)
	}
}

// liveDialog returns a dialog whose form follows the document for as long as it is open.
func (d *desk) liveDialog() (*parts.Dialog, *parts.Form) {
	dialog, beneath := parts.NewDialog(d.window), d.dialogForm
	d.dialogForm = new(parts.Form)
	dialog.OnClosed = func() { d.dialogForm = beneath }
	return dialog, d.dialogForm
}

// setDocument replaces the open project, and drops all work on the old one.
func (d *desk) setDocument(doc *document) {
	d.search.Abandon()
	d.reading.Abandon()
	d.reading = reading{Worker: d.crew.Worker()}
	d.search.then = nil
	d.search.curve.Clear()
	d.clearDraft()
	d.doc, d.welcoming = doc, false
	d.drawer.close()
	d.pane.reset()
	d.prepare(nil)
	if len(doc.plans) > 0 {
		d.planStep.Open()
	} else {
		d.streetsStep.Open()
	}
}

func (d *desk) typedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyF1:
		d.showGuide()
	case fyne.KeyEscape:
		if !d.pane.escape() {
			d.drawer.close()
		}
	}
}

// shutDown ends all jobs, and gives a file that is being written a moment to be tidied away.
// Unsaved work stays in its draft, since the system may have ended the program unasked.
func (d *desk) shutDown() {
	d.crew.Dismiss()
	d.crew.Wait(3 * time.Second)
	if d.draft == nil {
		return
	}
	if d.doc.unsaved() {
		_ = d.draft.Write(d.doc.path, d.doc.project().Save) // there is no window left to say so in
		d.draft.Release()
	} else {
		d.draft.Discard()
	}
}
