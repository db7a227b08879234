package gui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/parts"
)

// shiftBar says which shift the steps and the map are about. A project with one shift has none.
func shiftBar(b binding) fyne.CanvasObject {
	shifts := b.doc.Shifts
	list := parts.Select(b.form, func() (options []parts.Option[int]) {
		for i, name := range shifts.Names() {
			options = append(options, option(name, i))
		}
		return options
	}, shifts.Shown, shifts.Show)
	all := widget.NewButton("Plan all", b.doc.Planner.PlanAll)
	b.form.OnSync(func() {
		parts.EnableIf(!b.doc.Planner.Searching(), list)
		parts.EnableIf(b.doc.Planner.CanPlan(), all)
	})
	row := parts.Inset(parts.Margin, 6, parts.Line(1, parts.Heading("Shift"), parts.Outline(list), all))
	return b.form.When(shifts.Several, parts.NewSurface(look.Band, parts.Column(0, row, widget.NewSeparator())))
}

// shiftItems are the Plan menu's items for shifts.
func (m *menus) shiftItems() []*fyne.MenuItem {
	shifts := m.doc.Shifts
	idle := func() bool { return m.mapped() && !m.doc.Planner.Searching() }
	several := func() bool { return idle() && shifts.Several() }
	return []*fyne.MenuItem{
		m.item("Add a shift…", nil, idle, func() { addShift(m.binding, m.dialogs) }),
		m.item("Rename this shift…", nil, several, func() { renameShift(m.binding, m.dialogs) }),
		m.item("Remove this shift", nil, several, shifts.Remove),
		m.item("Next shift", command(fyne.KeyL), several, func() { shifts.Show((shifts.Shown() + 1) % len(shifts.Names())) }),
		m.item("Plan all shifts", nil, func() bool { return several() && m.doc.Planner.CanPlan() }, m.doc.Planner.PlanAll),
		fyne.NewMenuItemSeparator(),
	}
}

// question is one line of a dialog that asks for a few words.
type question struct {
	label, hint string
	answer      *string
}

func addShift(b binding, d *dialogs) {
	first, name, start := b.doc.Settings().Shift.Name, "", ""
	questions := []question{{"Name of the new shift", "Such as Nights", &name}, {"Its cars leave at", "Such as 22:00", &start}}
	if first == "" && !b.doc.Shifts.Several() {
		questions = append(questions, question{"Name of the shift so far", "Such as Days", &first})
	}
	const about = "Shifts share the streets, corrections and weights. Each has its own hours, cars and plans. The new one starts with this shift’s cars, and the reports of all hours."
	d.ask("Add a shift", about, "Add", questions, func() error {
		if err := checkText(patrol.KindClock, start); err != nil {
			return err
		}
		return b.doc.Shifts.Add(first, name, start)
	})
}

func renameShift(b binding, d *dialogs) {
	old := b.doc.Shifts.Names()[b.doc.Shifts.Shown()]
	name := old
	d.ask("Rename the shift", "The name stands on every page of its sheets.", "Rename", []question{{"Name", "Such as Nights", &name}}, func() error {
		if err := b.doc.Shifts.CheckName(name); err != nil && !strings.EqualFold(name, old) {
			return err
		}
		b.doc.Edit("shift name", func(s *patrol.Settings) { s.Shift.Name = name })
		return nil
	})
}

// ask shows questions until accept takes their answers, or the user cancels.
func (d *dialogs) ask(title, about, verb string, questions []question, accept func() error) {
	dialog, fault := d.create(), parts.Paragraph(" ").As(widget.DangerImportance)
	submit := func() {
		if err := accept(); err != nil {
			fault.Set(explain(err))
		} else {
			dialog.Close()
		}
	}
	content := parts.Column(parts.Gap, parts.Hint(about))
	var entries []*parts.Entry
	for _, q := range questions {
		entry := parts.NewEntry(q.hint)
		entry.SetText(*q.answer)
		entry.OnChanged, entry.OnSubmitted = func(text string) { *q.answer = strings.TrimSpace(text) }, func(string) { submit() }
		content.Add(parts.Line(0, parts.Paragraph(q.label), parts.Sized(parts.ChoiceWidth, 0, entry)))
		entries = append(entries, entry)
	}
	content.Add(fault)
	dialog.Show(title, parts.MessageSize, content, dialog.Button("Cancel", nil), parts.Primary(verb, nil, submit))
	d.canvas().Focus(entries[0])
}
