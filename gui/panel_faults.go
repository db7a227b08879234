package gui

import (
	"errors"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/parts"
)

// blame returns the step in which the document's fault is mended, and the file at fault if it names one.
func (d *desk) blame() (*parts.Step, fileSlot) {
	doc := d.doc
	if doc.fault == nil {
		return nil, nil
	}
	culprit := ""
	if fault, ok := errors.AsType[*source.InputError](doc.fault); ok {
		culprit = fault.File
	}
	names := func(slot fileSlot) bool {
		path := slot(&doc.settings).Path
		return path != "" && (strings.HasPrefix(culprit, path) || strings.HasPrefix(culprit, filepath.Base(path)))
	}
	built := doc.survey.City != nil
	switch {
	case names(streetFile) && !built:
		return d.streetsStep, streetFile
	case names(beatFile):
		return d.fleetStep, beatFile
	case names(areaFile):
		return d.streetsStep, areaFile
	}
	for i := range doc.settings.Reports.Files {
		if names(reportFile(i)) {
			return d.reportsStep, reportFile(i)
		}
	}
	switch {
	case strings.HasPrefix(strings.ToLower(culprit), "station"):
		return d.fleetStep, nil
	case doc.settings.Reports.Join.Validate() != nil, culprit != "area" && doc.hasReports() && (built || !doc.hasStreets()):
		return d.reportsStep, nil
	}
	return d.streetsStep, nil
}

// showFault opens the step that the document's fault is shown in.
func (d *desk) showFault() {
	step, _ := d.blame()
	step.Open()
	if d.window.Canvas().Focused() == nil {
		step.ScrollToTop()
	}
}

func (d *desk) atFault(step *parts.Step) bool {
	blamed, _ := d.blame()
	return blamed != nil && blamed == step
}

// faultNotice shows the document's fault, with its cures, for as long as shown holds.
func (d *desk) faultNotice(form *parts.Form, shown func() bool) fyne.CanvasObject {
	return parts.Live(form, func() error {
		if shown() {
			return d.doc.fault
		}
		return nil
	}, func() []fyne.CanvasObject {
		if !shown() || d.doc.fault == nil {
			return nil
		}
		text := explain(d.doc.fault)
		if fault, ok := errors.AsType[*source.InputError](d.doc.fault); ok && len(fault.Layers)+len(fault.Systems) > 0 {
			if _, slot := d.blame(); slot != nil {
				// The cure lists the choices, which are offered as buttons instead.
				text = explain(&source.InputError{File: fault.File, Place: fault.Place, Fault: fault.Fault, Cure: "Choose one"})
			}
		}
		return []fyne.CanvasObject{parts.Notice(parts.Bad, text, d.cures()...)}
	})
}

func (d *desk) cures() []fyne.CanvasObject {
	const offered = 8
	var cures []fyne.CanvasObject
	choice := func(text string, change func(*patrol.Settings)) {
		label := parts.Inset(parts.Gap, 5, parts.Paragraph(text).Bold())
		cures = append(cures, parts.NewTile(label, func() { d.edit("file options", change) }).Outlined())
	}
	step, slot := d.blame()
	if fault, ok := errors.AsType[*source.InputError](d.doc.fault); ok && slot != nil {
		for _, layer := range fault.Layers {
			choice("Use “"+layer+"”", func(s *patrol.Settings) { slot(s).Layer = layer })
		}
		for _, system := range fault.Systems[:min(len(fault.Systems), offered)] {
			choice("Use "+system.String(), func(s *patrol.Settings) { slot(s).CRS = system.Code })
		}
	}
	if step == d.reportsStep && d.doc.survey.Reports != nil && d.dialogForm == nil {
		cures = append(cures, parts.Link("Check the columns…", d.showReportColumns))
	}
	if slot != nil {
		cures = append(cures, parts.Link("Coordinate system and other file options…", func() { d.showFileOptions(slot) }))
	}
	if s := d.doc.settings; step == d.streetsStep && len(s.Streets.Read.Columns) > 0 {
		cures = append(cures, parts.Link("Forget my choice of columns", func() {
			d.edit("columns", func(s *patrol.Settings) { s.Streets.Read.Columns = nil })
		}))
	} else if step == d.reportsStep && len(s.Reports.Read.Columns) > 0 {
		cures = append(cures, parts.Link("Forget my choice of columns", func() {
			d.edit("columns", func(s *patrol.Settings) { s.Reports.Read.Columns = nil })
		}))
	}
	if errors.Is(d.doc.fault, errStopped) {
		cures = append(cures, parts.Link("Read again", func() { d.prepare(nil) }))
	}
	if name := d.doc.history.Undoes(); name != "" && name == d.doc.cause {
		cures = append(cures, parts.Link("Undo "+name, d.undo))
	}
	return cures
}
