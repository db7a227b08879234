package gui

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/sheet"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/recovery"
)

const panelWidth = 356

// desk is the window and all that it shows. Whatever changes the document calls refresh, which
// brings every control up to date.
type desk struct {
	app    fyne.App
	window fyne.Window
	prefs  preferences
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

	crew    *crew
	dismiss context.CancelFunc
	reading reading
	search  search
	// errand does whatever the progress dialog, waiting, waits for.
	errand  worker
	waiting *parts.Dialog

	// advising works out whether the fleet is too small.
	advising worker

	printer printer

	// home is the user's folder for drafts of unsaved work, and for sheets on their way to the printer.
	home     string
	draft    *recovery.Draft
	drafting worker
}

// newDesk builds the window.
func newDesk(app fyne.App, home string) *desk {
	d := &desk{
		app: app, window: app.NewWindow(appName), prefs: preferences{app.Preferences()},
		doc: newDocument(patrol.Defaults()), form: new(parts.Form), crew: new(crew), home: home,
		printer: printer{sheet.Print, sheet.Open},
	}
	d.crew.ctx, d.dismiss = context.WithCancel(context.Background())
	d.crew.onPanic = func(err error) {
		d.refresh()
		d.showError(err)
	}
	for _, w := range []*worker{&d.reading.worker, &d.search.worker, &d.errand, &d.advising, &d.drafting} {
		w.crew = d.crew
	}
	app.Settings().SetTheme(look.Theme(d.prefs.mode()))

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

func (d *desk) sidePanel() fyne.CanvasObject {
	steps := parts.NewSteps()
	d.steps = steps
	d.streetsStep = steps.Append("Streets", d.streetsPanel()...)
	d.reportsStep = steps.Append("Reports", d.reportsPanel()...)
	d.fleetStep = steps.Append("Fleet", d.fleetPanel()...)
	d.planStep = steps.Append("Plan", d.planPanel()...)
	work, welcome := parts.Frame(nil, d.footer(), nil, nil, steps.Container), d.welcomePanel()
	d.form.OnSync(func() {
		d.streetsStep.SetState(d.streetsState())
		d.reportsStep.SetState(d.reportsState())
		d.fleetStep.SetState(d.fleetState())
		d.planStep.SetState(d.planState())
		parts.ShowIf(d.welcoming, welcome)
		parts.ShowIf(!d.welcoming, work)
	})
	return parts.Sized(panelWidth, 480, parts.Frame(nil, nil, nil, widget.NewSeparator(), container.NewStack(work, welcome)))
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
	d.search.abandon()
	d.reading.abandon()
	d.reading = reading{worker: d.reading.worker}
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
	d.dismiss()
	ended := make(chan struct{})
	go func() {
		d.crew.running.Wait()
		close(ended)
	}()
	select {
	case <-ended:
	case <-time.After(3 * time.Second):
	}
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
