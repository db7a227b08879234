package gui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/parts"
)

const panelWidth = 356

func (d *desk) sidePanel() fyne.CanvasObject {
	steps := parts.NewSteps()
	d.steps = steps
	d.streetsStep = steps.Append("Streets", d.streetsPanel()...)
	d.reportsStep = steps.Append("Reports", d.reportsPanel()...)
	d.fleetStep = steps.Append("Fleet", d.fleetPanel()...)
	d.planStep = steps.Append("Plan", d.planPanel()...)
	working, welcome := parts.Frame(nil, d.footer(), nil, nil, steps.Container), d.welcomePanel()
	d.form.OnSync(func() {
		d.streetsStep.SetState(d.streetsState())
		d.reportsStep.SetState(d.reportsState())
		d.fleetStep.SetState(d.fleetState())
		d.planStep.SetState(d.planState())
		parts.ShowIf(d.welcoming, welcome)
		parts.ShowIf(!d.welcoming, working)
	})
	return parts.Sized(panelWidth, 480, parts.Frame(nil, nil, nil, widget.NewSeparator(), container.NewStack(working, welcome)))
}

// fileRow names a file, beside what can be done with it.
func fileRow(file source.File, actions ...fyne.CanvasObject) fyne.CanvasObject {
	name := parts.Heading(filepath.Base(file.Path)).Cut()
	return parts.Line(1, append([]fyne.CanvasObject{widget.NewIcon(theme.FileIcon()), name}, actions...)...)
}

func (d *desk) removeButton(name string, change func(*patrol.Settings)) fyne.CanvasObject {
	return parts.IconButton(theme.DeleteIcon(), func() { d.edit(name, change) })
}

// placeRow flies to a place when it is clicked.
func (d *desk) placeRow(text string, at orb.Point, remove fyne.CanvasObject) fyne.CanvasObject {
	return parts.Line(0, parts.NewTile(parts.NewText(text).As(widget.HighImportance).Cut(), func() { d.pane.point(orb.LineString{at}) }), remove)
}

type namedColumn struct{ purpose, heading string }

// columnsUsed says in a sentence which columns the main things were read from.
func columnsUsed(columns []namedColumn) fyne.CanvasObject {
	var clauses []string
	for _, c := range columns {
		if c.heading == "" {
			clauses = append(clauses, c.purpose+" not found")
		} else {
			clauses = append(clauses, c.purpose+" from “"+c.heading+"”")
		}
	}
	return parts.Hint(strings.Join(clauses, "; ") + ".")
}
