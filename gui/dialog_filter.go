package gui

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

// filterRows lists the filters that are set, and offers another.
func (p *reportsPanel) filterRows() (rows []fyne.CanvasObject) {
	add := func(verb string, place func(*patrol.Settings) *crime.Filter) {
		filter := *place(new(p.doc.Settings()))
		for _, heading := range slices.Sorted(maps.Keys(filter)) {
			text := parts.Paragraph(heading + ": " + verb + " " + filter.Describe(heading))
			rows = append(rows, parts.Line(0, parts.NewTile(text, func() { p.showFilter(heading) }),
				p.removeButton("remove filter", func(s *patrol.Settings) { *place(s) = place(s).Without(heading) })))
		}
	}
	add("only", func(s *patrol.Settings) *crime.Filter { return &s.Reports.Join.Only })
	add("not", func(s *patrol.Settings) *crime.Filter { return &s.Reports.Join.Skip })
	if p.doc.Survey().Reports != nil {
		rows = append(rows, parts.Link("Pick rows by a column's values…", func() { p.showFilter("") }))
	}
	return rows
}

// filterDialog is a tick list of one column's values. A tick takes effect at once.
type filterDialog struct {
	binding
	reports *crime.Reports
	worker  work.Worker
	list    *widget.List
	find    *parts.Entry

	heading       string
	values, shown []crime.Value
	// only is set where the ticked values are kept, and not the unticked left out. The two differ
	// for a value that first occurs in a later export.
	only bool
}

func (p *reportsPanel) showFilter(heading string) {
	reports := p.doc.Survey().Reports
	if reports == nil {
		return
	}
	dialog, form := p.dialogs.createLive()
	d := &filterDialog{binding: p.binding, reports: reports, worker: p.dialogs.pool.Worker(), find: parts.NewEntry("Find a value")}
	d.form, d.find.OnChanged = form, func(string) { d.relist() }
	d.list = widget.NewList(func() int { return len(d.shown) }, newValueRow, d.showValue)
	d.list.OnSelected = func(int) { d.list.UnselectAll() }

	var headings []parts.Option[string]
	for _, name := range reports.Headings() {
		headings = append(headings, option(name, name))
	}
	column := parts.Select(form, parts.Fixed(headings...), func() string { return d.heading }, d.choose)
	hint, state := parts.Hint(""), parts.Heading("").Cut()
	form.OnSync(func() {
		hint.Set(d.hint())
		_, text := stepState(p.doc, reportsStep, p.state)
		state.Set(text)
		d.list.Refresh()
	})
	top := parts.Column(parts.Gap, parts.Line(1, parts.NewText("Column"), parts.Outline(column)),
		parts.Line(0, d.find, parts.Link("All", func() { d.startOver(false) }), parts.Link("None", func() { d.startOver(true) })))
	content := parts.Frame(top, parts.Column(4, hint, state), nil, nil, parts.Inset(0, parts.Gap, parts.NewCard(parts.Inset(2, 2, d.list))))
	form.OnSync(func() { parts.Relayout(content) })
	dialog.Show("Pick rows by a column's values", fyne.NewSize(560, 640), content, dialog.Primary("Done", nil))
	d.choose(cmp.Or(heading, likeliestFilter(reports)))
}

func likeliestFilter(reports *crime.Reports) string {
	first := reports.Previews[0]
	if offence := first.Chosen[crime.Offence]; slices.Contains(first.Headings, offence) {
		return offence
	}
	return cmp.Or(first.Headings...)
}

func (d *filterDialog) choose(heading string) {
	d.heading, d.values, d.only = heading, nil, d.doc.Settings().Reports.Join.Only.Describe(heading) != ""
	d.relist()
	d.worker.Start(func(*work.Job) func() {
		values := d.reports.Values(heading)
		return func() {
			d.values = values
			d.relist()
		}
	})
}

func (d *filterDialog) relist() {
	wanted := strings.ToLower(strings.TrimSpace(d.find.Text))
	d.shown = slices.DeleteFunc(slices.Clone(d.values), func(v crime.Value) bool { return !strings.Contains(strings.ToLower(v.Text), wanted) })
	d.list.ScrollTo(0)
	d.form.Sync()
}

func (d *filterDialog) startOver(only bool) {
	d.only = only
	d.doc.Edit("filter", func(s *patrol.Settings) {
		join := &s.Reports.Join
		join.Only, join.Skip = join.Only.Without(d.heading), join.Skip.Without(d.heading)
	})
	d.form.Sync()
}

func (d *filterDialog) ticked(v crime.Value) bool {
	join := d.doc.Settings().Reports.Join
	return (!d.only || join.Only.Lists(d.heading, v)) && !join.Skip.Lists(d.heading, v)
}

func (d *filterDialog) tick(v crime.Value, on bool) {
	d.doc.Edit("filter", func(s *patrol.Settings) {
		join := &s.Reports.Join
		if d.only {
			join.Only = join.Only.With(d.heading, v, on)
		}
		join.Skip = join.Skip.With(d.heading, v, !on && !d.only)
	})
}

func (d *filterDialog) hint() string {
	switch {
	case !d.only:
		return "Rows with an unticked value are left out. A value that is new in a later export will count."
	case d.doc.Settings().Reports.Join.Only.Describe(d.heading) == "":
		return "Tick the values to keep. Until you tick one, all rows count."
	}
	return "Only rows with a ticked value count. A value that is new in a later export will be left out."
}

// valueRow is a row of the list, which uses it for one value after another.
type valueRow struct {
	widget.BaseWidget
	box        *widget.Check
	text, rows *parts.Text
	content    fyne.CanvasObject
}

func newValueRow() fyne.CanvasObject {
	r := &valueRow{box: widget.NewCheck("", nil), text: parts.NewText("").Cut(), rows: parts.NewText("").Quiet().Aligned(fyne.TextAlignTrailing)}
	name := parts.NewTile(r.text, func() { r.box.SetChecked(!r.box.Checked) })
	r.content = parts.Inset(parts.Margin, 0, parts.Line(1, r.box, name, parts.Sized(110, 0, r.rows)))
	r.ExtendBaseWidget(r)
	return r
}

func (r *valueRow) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(r.content) }

func (d *filterDialog) showValue(i int, row fyne.CanvasObject) {
	r, v := row.(*valueRow), d.shown[i]
	r.box.OnChanged = nil
	r.box.SetChecked(d.ticked(v))
	r.box.OnChanged = func(on bool) { d.tick(v, on) }
	r.text.Set(cmp.Or(strings.Join(strings.Fields(v.Text), " "), "(empty)"))
	r.rows.Set(unit.Count(v.Rows, "row"))
}
