package gui

import (
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"

	"beatplan/geo/sheet"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/prefs"
	"beatplan/gui/internal/work"
)

// mainWindow makes the components and connects them. None of them refers back to it.
type mainWindow struct {
	binding
	window   fyne.Window
	pool     *work.Pool
	dialogs  *dialogs
	banner   *banner
	pane     *mapPane
	drawer   *drawer
	side     *sidePanel
	fleet    *fleetPanel
	outputs  *outputs
	projects *projects
	inputs   *inputs
	help     *helpWindows
}

// newMainWindow builds the window. Home is the user's folder for backups and for sheets being printed.
func newMainWindow(app fyne.App, home string) *mainWindow {
	w := &mainWindow{window: app.NewWindow(appName)}
	w.prefs, w.form = prefs.New(app.Preferences()), new(parts.Form)
	w.pool = work.NewPool(fyne.Do, func(err error) {
		_ = work.Catch(w.form.Sync) // it may be what panicked
		w.dialogs.showError(err)
	})
	app.Settings().SetTheme(look.Theme(w.prefs.Mode()))
	w.banner = &banner{form: w.form, expiry: w.pool.Worker()}
	w.dialogs = &dialogs{window: w.window, prefs: w.prefs, pool: w.pool, tell: w.banner.tell, worker: w.pool.Worker()}
	w.doc = document.New(w.pool, filepath.Join(home, "unsaved"), w.hooks())
	w.build(home)

	w.window.SetOnDropped(w.inputs.dropped)
	w.window.SetCloseIntercept(w.quit)
	w.window.Canvas().SetOnTypedKey(w.typedKey)
	w.window.SetMaster()
	w.window.SetPadded(false)
	w.window.Resize(fyne.NewSize(1320, 680))
	w.window.CenterOnScreen()
	// Swatches and the like take their colours when they are made.
	app.Settings().AddListener(func(fyne.Settings) { w.form.Sync() })
	w.form.OnSync(w.sync)
	w.form.Sync()
	return w
}

// build makes the components. They are brought up to date in this order, and so the map comes first.
func (w *mainWindow) build(home string) {
	b, d := w.binding, w.dialogs
	w.pane = newMapPane(b, w.pool)
	w.drawer = newDrawer(b, w.pane, w.pool.Worker(), func() { parts.Relayout(w.window.Content()) })
	w.side = &sidePanel{binding: b, steps: parts.NewSteps()}
	w.help = &helpWindows{dialogs: d}
	w.outputs = &outputs{doc: w.doc, prefs: w.prefs, dialogs: d, banner: w.banner, spool: filepath.Join(home, "printed"), printer: printer{sheet.Print, sheet.Open}, tiles: w.pane.view.Basemap}
	w.projects = &projects{binding: b, dialogs: d}
	w.inputs = &inputs{doc: w.doc, dialogs: d, projects: w.projects, openStep: w.side.open}
	stations := newStations(b, d, w.pane, func() { w.side.open(fleetStep) })
	corrections := newCorrections(b, d, w.pane, stations, w.side.welcoming)
	territories := &territories{b, d, w.pane}
	showSheets := func() { showSheets(w.outputs, w.pool) }
	find := func() { w.drawer.find(d) }

	mapArea := w.pane.layOut(timeBarOf(b, w.pane.view, w.pool.Worker()),
		viewSwitch(w.pane, w.drawer.views(), d, find, w.side.welcoming), w.banner.over(w.pane), streetCardOf(w.pane, corrections.streetMenu, w.drawer.showCar))
	c := newControls(b, w.side.steps)
	w.fleet = &fleetPanel{c, d, w.inputs, stations, w.pane.point, w.pool.Worker(), territories}
	reviewing := &reviewPanel{controls: c, dialogs: d, outputs: w.outputs, reviews: w.pane.reviews, side: w.side, showDriven: w.drawer.showDriven}
	w.inputs.takeLogs = reviewing.takeDropped
	side := w.side.layOut(c, []panel{
		&streetsPanel{c, d, w.inputs, w.pane, corrections},
		&reportsPanel{c, d, w.inputs, w.pane.point, corrections.askToExclude},
		w.fleet,
		&planPanel{c, legendOf(w.pane, w.drawer.toggleCar), w.drawer.showCoverage, territories, catchUp(b, w.pane.reviews)},
		reviewing,
	}, footer(b, w.inputs, stations.place, showSheets), welcomePanel(b, w.projects, w.inputs.chooseStreets, w.help.showGuide))
	w.window.SetContent(parts.Frame(nil, nil, side, w.drawer.content, mapArea))

	m, studies := &menus{binding: b, dialogs: d, welcoming: w.side.welcoming}, &studyAnswers{}
	w.window.SetMainMenu(m.main(
		m.file(w.projects, w.inputs, w.showWelcome, showSheets, w.outputs.exportAll, w.quit),
		m.edit(find, stations.askForAddress, stations.place, w.pane.drawArea, corrections.drawLink, territories), m.view(w.drawer.views(), w.pane.view),
		m.plan(func() { w.projects.planToday(w.side.welcome) }, w.drawer.close, func() { showStudies(w.doc, d, w.pool.Worker(), studies) }), m.help(w.help)))
}

func (w *mainWindow) hooks() document.Hooks {
	return document.Hooks{
		Changed: w.form.Sync, ShowError: w.dialogs.showError, Wait: w.dialogs.wait, Tell: w.banner.tell, Warn: w.banner.warn,
		CommitTyping: w.window.Canvas().Unfocus,
		Replaced: func() {
			w.banner.news = message{}
			w.pane.reviews.reset()
			w.pane.reset()
			w.drawer.close()
			w.side.reset()
		},
		ShiftShown: func() {
			w.drawer.close()
			w.pane.reset()
		},
		ReadFailed:   func() { w.side.show(stepAtFault(w.doc), w.window.Canvas().Focused() == nil) },
		PlanAccepted: func() { w.side.open(planStep) },
		SearchStarted: func() {
			w.drawer.close()
			w.pane.show(routesView)
			if w.doc.Plan() == nil {
				w.pane.view.Fit() // the map may still be close on the station
			}
			w.side.show(planStep, true)
		},
	}
}

// start shows the first-run screen, and over it the project at path or any work that a crash left.
func (w *mainWindow) start(path string) {
	w.showWelcome()
	offerRecovery(w.doc, w.dialogs, func() {
		if path != "" {
			w.projects.open(path, nil)
		}
	})
}

// showWelcome shows the first-run screen, with the sample town on the map beside it.
func (w *mainWindow) showWelcome() {
	w.doc.OpenSample()
	w.side.welcome = true
	w.form.Sync()
}

// sync comes after every component has been brought up to date.
func (w *mainWindow) sync() {
	w.dialogs.sync()
	parts.Relayout(w.window.Content())
	title := w.doc.Name() + " – " + appName
	switch {
	case w.side.welcome:
		title = appName
	case w.doc.Unsaved():
		title = "*" + title
	}
	if w.window.Title() != title {
		w.window.SetTitle(title)
	}
}

func (w *mainWindow) typedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyF1:
		w.help.showGuide()
	case fyne.KeyEscape:
		if !w.pane.escape() {
			w.drawer.close()
		}
	}
}

// closeDialogs closes each as by Escape, which also cancels whatever it waits for.
func (w *mainWindow) closeDialogs() {
	canvas := w.window.Canvas()
	for range canvas.Overlays().List() {
		canvas.OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyEscape})
	}
}

// openHandedOver opens a project that was double-clicked while the program was running.
func (w *mainWindow) openHandedOver(path string) {
	w.closeDialogs()
	w.projects.switchTo(path)
}

func (w *mainWindow) quit() {
	w.closeDialogs()
	w.projects.unlessUnsaved(func() {
		w.doc.DiscardChanges()
		w.pool.Close()
		w.window.Close()
	})
}

// shutDown ends all jobs, and gives a file that is being written a moment to be tidied away.
func (w *mainWindow) shutDown() {
	w.pool.Close()
	w.pool.Wait(3 * time.Second)
	w.doc.Autosave.Close()
}
