package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"beatplan/geo/unit"
	"beatplan/gui/internal/document"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/mapview"
)

// menus builds the main menu, and keeps its items true to the document.
type menus struct {
	binding
	dialogs   *dialogs
	welcoming func() bool
	// changed is set when an item has. Refreshing the menu closes it, so that is done only then.
	changed bool
}

func (m *menus) main(all ...*fyne.Menu) *fyne.MainMenu {
	main := fyne.NewMainMenu(all...)
	m.form.OnSync(func() {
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
		canvas := m.dialogs.canvas()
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
	m.form.OnSync(func() {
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

func (m *menus) working() bool { return !m.welcoming() }
func (m *menus) mapped() bool  { return m.working() && m.doc.City() != nil }
func (m *menus) planned() bool { return m.doc.Plan() != nil && !m.doc.Planner.Searching() }

func (m *menus) file(projects *projects, inputs *inputs, showWelcome, showSheets, export, exit func()) *fyne.Menu {
	line := fyne.NewMenuItemSeparator
	saveable := func() bool { return m.working() && (m.doc.HasStreets() || m.doc.HasReports()) }
	quit := &fyne.MenuItem{Label: "Quit", IsQuit: true, Shortcut: command(fyne.KeyQ), Action: exit}
	items := []*fyne.MenuItem{
		m.item("New project", command(fyne.KeyN), nil, projects.startNew),
		m.item("Open project…", command(fyne.KeyO), nil, projects.choose),
		m.recent(projects.switchTo),
		m.item("Start screen and sample", nil, m.working, func() { projects.unlessUnsaved(showWelcome) }),
		line(),
		m.item("Open streets…", shiftCommand(fyne.KeyO), nil, inputs.chooseStreets),
		m.item("Open reports…", command(fyne.KeyR), nil, inputs.chooseReports),
		m.item("Open beats…", nil, m.mapped, inputs.chooseBeats),
		line(),
		m.item("Save", command(fyne.KeyS), saveable, func() { projects.save(nil) }),
		m.item("Save as…", shiftCommand(fyne.KeyS), saveable, func() { projects.saveAs(nil) }),
		line(),
		m.item(printAction, command(fyne.KeyP), m.planned, showSheets),
		m.item("Export map, GPX and tables…", command(fyne.KeyE), m.planned, export),
		line(),
	}
	return fyne.NewMenu("File", slices.Concat(items, m.doubleClick(projectFileType()), []*fyne.MenuItem{quit})...)
}

func (m *menus) recent(open func(path string)) *fyne.MenuItem {
	item := &fyne.MenuItem{Label: "Open recent", ChildMenu: fyne.NewMenu("")}
	var listed []string
	follow(m, &item.Disabled, func() bool { return len(m.prefs.Recent()) == 0 })
	m.form.OnSync(func() {
		if slices.Equal(listed, m.prefs.Recent()) {
			return
		}
		listed, item.ChildMenu.Items, m.changed = m.prefs.Recent(), nil, true
		for _, path := range listed {
			item.ChildMenu.Items = append(item.ChildMenu.Items, m.item(document.Stem(path), nil, nil, func() { open(path) }))
		}
	})
	return item
}

func (m *menus) edit(find, addStation, placeStation, drawArea, drawLink func(), territories *territories) *fyne.Menu {
	step := func(verb string, shortcut fyne.Shortcut, name func() string, action func()) *fyne.MenuItem {
		item := m.item(verb, shortcut, func() bool { return name() != "" }, action)
		follow(m, &item.Label, func() string { return verb + " " + name() })
		return item
	}
	hasRows := func() bool { return m.working() && m.doc.Survey().Reports != nil }
	return fyne.NewMenu("Edit",
		step("Undo", &fyne.ShortcutUndo{}, m.doc.Undoes, m.doc.Undo),
		step("Redo", &fyne.ShortcutRedo{}, m.doc.Redoes, m.doc.Redo),
		fyne.NewMenuItemSeparator(),
		m.item("Find a street…", command(fyne.KeyF), m.mapped, find),
		fyne.NewMenuItemSeparator(),
		m.item("Place a station", nil, m.mapped, placeStation),
		m.item("Add a station by address…", nil, m.mapped, addStation),
		m.item("Draw the area to cover", nil, m.mapped, drawArea),
		m.item(drawLinkAction, nil, m.mapped, drawLink),
		m.item(keepAction, nil, territories.canKeep, territories.keep),
		m.item(giveAction, nil, territories.canGive, territories.drawBlocks),
		m.item("Offence weights…", nil, hasRows, func() { showWeights(m.doc, m.dialogs) }),
		m.item("Each car…", nil, m.mapped, func() { showCars(m.doc, m.dialogs) }))
}

func (m *menus) view(views []mapView, shown *mapview.Map) *fyne.Menu {
	line := fyne.NewMenuItemSeparator
	var items []*fyne.MenuItem
	keys := []fyne.KeyName{fyne.Key1, fyne.Key2, fyne.Key3, fyne.Key4, fyne.Key5, fyne.Key6}
	for i, view := range views {
		items = append(items, m.item(view.name, command(keys[i]), func() bool { return m.working() && view.ready() }, view.show))
	}
	units := func(label string, units unit.System) *fyne.MenuItem {
		return m.ticked(label, func() bool { return m.prefs.Units() == units }, func() {
			m.prefs.SetUnits(units)
			m.form.Sync()
		})
	}
	mode := func(label string, mode look.Mode) *fyne.MenuItem {
		return m.ticked(label, func() bool { return m.prefs.Mode() == mode }, func() {
			m.prefs.SetMode(mode)
			fyne.CurrentApp().Settings().SetTheme(look.Theme(mode))
		})
	}
	return fyne.NewMenu("View", append(items, line(),
		m.item("Zoom in", command(fyne.KeyEqual), nil, func() { shown.Zoom(1) }),
		m.item("Zoom out", command(fyne.KeyMinus), nil, func() { shown.Zoom(-1) }),
		m.item("Whole city", command(fyne.Key0), nil, shown.Fit),
		line(), units("Kilometres", unit.Kilometres), units("Miles", unit.Miles),
		line(), mode("Light", look.Light), mode("Dark", look.Dark), mode("As the system", look.System))...)
}

func (m *menus) plan(planToday, closeDrawer, showStudies func()) *fyne.Menu {
	hasProject := func() bool {
		if m.welcoming() {
			return len(m.prefs.Recent()) > 0
		}
		return m.doc.Planner.CanPlan()
	}
	items := []*fyne.MenuItem{
		m.item("Plan today", command(fyne.KeyT), hasProject, planToday),
		m.item("Plan routes", command(fyne.KeyReturn), m.doc.Planner.CanPlan, m.doc.Planner.Plan),
		m.item("Another plan", shiftCommand(fyne.KeyReturn), m.planned, m.doc.Planner.PlanAnother),
		m.item("Stop", command(fyne.KeyPeriod), func() bool { return m.doc.Planner.Busy() || m.doc.Reader.Slow() }, m.doc.Stop),
		m.item("Back to the previous plan", nil, func() bool { return m.planned() && m.doc.Planner.HasPrevious() }, func() {
			closeDrawer()
			m.doc.Planner.SwapPlans()
		}),
		fyne.NewMenuItemSeparator(),
	}
	studies := m.item("Studies…", nil, func() bool { return m.doc.Planner.CanPlan() && m.doc.City() != nil && m.doc.ReadError() == nil }, showStudies)
	return fyne.NewMenu("Plan", append(append(items, m.shiftItems()...), studies)...)
}

func (m *menus) help(windows *helpWindows) *fyne.Menu {
	return fyne.NewMenu("Help", m.item("Guide", nil, nil, windows.showGuide), m.item("About", nil, nil, windows.showAbout))
}
