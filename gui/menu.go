package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"beatplan/geo/unit"
	"beatplan/gui/internal/look"
)

// menus builds the main menu, and keeps its items true to the document.
type menus struct {
	d *desk
	// changed is set when an item has. Refreshing the menu closes it, so that is done only then.
	changed bool
}

func (d *desk) mainMenu() *fyne.MainMenu {
	m := &menus{d: d}
	main := fyne.NewMainMenu(m.file(), m.edit(), m.view(), m.plan(), fyne.NewMenu("Help",
		m.item("Guide", nil, nil, d.showGuide), m.item("About", nil, nil, d.showAbout)))
	d.form.OnSync(func() {
		if m.changed {
			m.changed = false
			main.Refresh()
		}
	})
	return main
}

func command(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func shiftCommand(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

// item makes an item that acts only while it is ready (always, if that is nil) and no dialog is open.
func (m *menus) item(label string, shortcut fyne.Shortcut, ready func() bool, action func()) *fyne.MenuItem {
	item := &fyne.MenuItem{Label: label, Shortcut: shortcut}
	item.Action = func() {
		canvas := m.d.window.Canvas()
		if canvas.Overlays().Top() == nil && !item.Disabled {
			action()
		} else if typing, ok := canvas.Focused().(fyne.Shortcutable); ok && shortcut != nil {
			typing.TypedShortcut(shortcut)
		}
	}
	if ready != nil {
		follow(m, &item.Disabled, func() bool { return !ready() })
	}
	return item
}

func follow[T comparable](m *menus, part *T, now func() T) {
	m.d.form.OnSync(func() {
		if value := now(); *part != value {
			*part, m.changed = value, true
		}
	})
}

func (m *menus) ticked(label string, on func() bool, action func()) *fyne.MenuItem {
	item := m.item(label, nil, nil, action)
	follow(m, &item.Checked, on)
	return item
}

func (m *menus) working() bool { return !m.d.welcoming }
func (m *menus) mapped() bool  { return m.working() && m.d.doc.city != nil }
func (m *menus) planned() bool { return m.d.doc.plan() != nil && !m.d.search.planning() }

func (m *menus) file() *fyne.Menu {
	d, line := m.d, fyne.NewMenuItemSeparator
	saveable := func() bool { return m.working() && (d.doc.hasStreets() || d.doc.hasReports()) }
	quit := &fyne.MenuItem{Label: "Quit", IsQuit: true, Shortcut: command(fyne.KeyQ), Action: d.quit}
	return fyne.NewMenu("File",
		m.item("New project", command(fyne.KeyN), nil, d.newProject),
		m.item("Open project…", command(fyne.KeyO), nil, d.chooseProject),
		m.recent(),
		m.item("Start screen and sample", nil, m.working, func() { d.unlessUnsaved(d.showWelcome) }),
		line(),
		m.item("Open streets…", shiftCommand(fyne.KeyO), nil, d.chooseStreets),
		m.item("Open reports…", command(fyne.KeyR), nil, d.chooseReports),
		m.item("Open beats…", nil, m.mapped, d.chooseBeats),
		line(),
		m.item("Save", command(fyne.KeyS), saveable, func() { d.save(nil) }),
		m.item("Save as…", shiftCommand(fyne.KeyS), saveable, func() { d.saveAs(nil) }),
		line(),
		m.item(printAction, command(fyne.KeyP), m.planned, d.showSheets),
		m.item("Export map, GPX and tables…", command(fyne.KeyE), m.planned, d.exportAll),
		line(), quit)
}

func (m *menus) recent() *fyne.MenuItem {
	d := m.d
	item := &fyne.MenuItem{Label: "Open recent", ChildMenu: fyne.NewMenu("")}
	var listed []string
	follow(m, &item.Disabled, func() bool { return len(d.prefs.Recent()) == 0 })
	d.form.OnSync(func() {
		if slices.Equal(listed, d.prefs.Recent()) {
			return
		}
		listed, item.ChildMenu.Items, m.changed = d.prefs.Recent(), nil, true
		for _, path := range listed {
			item.ChildMenu.Items = append(item.ChildMenu.Items, m.item(stem(path), nil, nil, func() { d.unlessUnsaved(func() { d.openProject(path, nil) }) }))
		}
	})
	return item
}

func (m *menus) edit() *fyne.Menu {
	d := m.d
	step := func(verb string, shortcut fyne.Shortcut, name func() string, action func()) *fyne.MenuItem {
		item := m.item(verb, shortcut, func() bool { return name() != "" }, action)
		follow(m, &item.Label, func() string { return verb + " " + name() })
		return item
	}
	hasRows := func() bool { return m.working() && d.doc.survey.Reports != nil }
	return fyne.NewMenu("Edit",
		step("Undo", &fyne.ShortcutUndo{}, func() string { return d.doc.history.Undoes() }, d.undo),
		step("Redo", &fyne.ShortcutRedo{}, func() string { return d.doc.history.Redoes() }, d.redo),
		fyne.NewMenuItemSeparator(),
		m.item("Place a station", nil, m.mapped, d.placeStation),
		m.item("Draw the area to cover", nil, m.mapped, d.drawArea),
		m.item("Offence weights…", nil, hasRows, d.showWeights),
		m.item("Each car…", nil, m.mapped, d.showCars))
}

func (m *menus) view() *fyne.Menu {
	d, line := m.d, fyne.NewMenuItemSeparator
	var items []*fyne.MenuItem
	keys := []fyne.KeyName{fyne.Key1, fyne.Key2, fyne.Key3, fyne.Key4}
	for i, view := range d.pane.views() {
		items = append(items, m.item(view.name, command(keys[i]), func() bool { return m.working() && view.ready() }, view.show))
	}
	units := func(label string, units unit.System) *fyne.MenuItem {
		return m.ticked(label, func() bool { return d.prefs.Units() == units }, func() {
			d.prefs.SetUnits(units)
			d.refresh()
		})
	}
	mode := func(label string, mode look.Mode) *fyne.MenuItem {
		return m.ticked(label, func() bool { return d.prefs.Mode() == mode }, func() {
			d.prefs.SetMode(mode)
			d.app.Settings().SetTheme(look.Theme(mode))
		})
	}
	return fyne.NewMenu("View", append(items, line(),
		m.item("Zoom in", command(fyne.KeyEqual), nil, func() { d.pane.view.Zoom(1) }),
		m.item("Zoom out", command(fyne.KeyMinus), nil, func() { d.pane.view.Zoom(-1) }),
		m.item("Whole city", command(fyne.Key0), nil, d.pane.view.Fit),
		line(), units("Kilometres", unit.Kilometres), units("Miles", unit.Miles),
		line(), mode("Light", look.Light), mode("Dark", look.Dark), mode("As the system", look.System))...)
}

func (m *menus) plan() *fyne.Menu {
	d := m.d
	return fyne.NewMenu("Plan",
		m.item("Plan routes", command(fyne.KeyReturn), d.canPlan, d.planRoutes),
		m.item("Another plan", shiftCommand(fyne.KeyReturn), m.planned, d.planAnother),
		m.item("Stop", command(fyne.KeyPeriod), func() bool { return d.search.Busy() || d.readingSlowly() }, d.stopWork),
		m.item("Back to the previous plan", nil, func() bool { return m.planned() && len(d.doc.previous) > 0 }, d.swapPlans),
		fyne.NewMenuItemSeparator(),
		m.item("Studies…", nil, func() bool { return d.canPlan() && d.doc.city != nil && d.doc.fault == nil }, d.showStudies))
}
