package gui

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

func (d *desk) chooseStreets() {
	d.pick(filepick.Request{Title: "Open the street centerlines"}, func(path string) {
		d.leaveSample(func() { d.useStreets(path) })
	})
}

func (d *desk) chooseReports() {
	d.pick(filepick.Request{Title: "Open the crime reports"}, func(path string) {
		d.leaveSample(func() { d.useReports(path) })
	})
}

func (d *desk) addReports() {
	d.pick(filepick.Request{Title: "Add a file of crime reports"}, func(path string) {
		d.edit("add reports", func(s *patrol.Settings) { s.Reports.Files = append(s.Reports.Files, source.File{Path: path}) })
	})
}

func (d *desk) chooseBeats() { d.pick(filepick.Request{Title: "Open the beats"}, d.useBeats) }
func (d *desk) chooseArea()  { d.pick(filepick.Request{Title: "Open the area to cover"}, d.useArea) }

// leaveSample starts a new project if the sample is open: a user's files have no place in it.
func (d *desk) leaveSample(then func()) {
	if !d.doc.sample {
		then()
		return
	}
	d.unlessUnsaved(func() {
		d.setDocument(newDocument(patrol.Defaults()))
		then()
	})
}

func (d *desk) useStreets(path string) {
	d.streetsStep.Open()
	d.useFile("open streets", path, func(s *patrol.Settings) {
		if s.Streets.File.Path != path {
			s.Streets.File = source.File{Path: path}
		}
	})
}

// useReports replaces the reports with a newer export, and keeps every setting.
func (d *desk) useReports(paths ...string) {
	d.reportsStep.Open()
	d.useFile("open reports", paths[0], func(s *patrol.Settings) {
		if d.atFault(d.reportsStep) {
			s.Reports.Files = nil // their options are not worth keeping
		}
		s.Reports.Replace(paths...)
	})
}

func (d *desk) useBeats(path string) {
	d.fleetStep.Open()
	d.useFile("open beats", path, func(s *patrol.Settings) { s.Coverage.Beats, s.Coverage.BeatColumn = source.File{Path: path}, "" })
}

func (d *desk) useArea(path string) {
	d.useFile("open area", path, func(s *patrol.Settings) { s.Coverage.AreaFile = source.File{Path: path} })
}

// useFile makes a change that names a file, and reads the file anew even if it was named before.
func (d *desk) useFile(name, path string, change func(*patrol.Settings)) {
	d.doc.survey = d.doc.survey.Rereading(source.File{Path: path})
	before := d.doc.revision
	d.edit(name, change)
	if d.doc.revision == before {
		d.prepare(nil)
		d.changed()
	}
}

// fileRow names a file, beside what can be done with it.
func fileRow(file source.File, actions ...fyne.CanvasObject) fyne.CanvasObject {
	name := parts.Heading(filepath.Base(file.Path)).Cut()
	return parts.Line(1, append([]fyne.CanvasObject{widget.NewIcon(theme.FileIcon()), name}, actions...)...)
}

func (d *desk) removeButton(name string, change func(*patrol.Settings)) fyne.CanvasObject {
	return parts.IconButton(theme.DeleteIcon(), func() { d.edit(name, change) })
}

// dropped opens files that are dragged onto the window, each as what it holds.
func (d *desk) dropped(_ fyne.Position, uris []fyne.URI) {
	if d.window.Canvas().Overlays().Top() != nil {
		return
	}
	var paths []string
	for _, uri := range uris {
		path := filepath.FromSlash(uri.Path())
		switch extension := strings.ToLower(filepath.Ext(path)); {
		case extension == patrol.ProjectExtension:
			d.unlessUnsaved(func() { d.openProject(path, nil) })
			return
		case len(uris) == 1 || !slices.Contains(shapefileParts, extension):
			paths = append(paths, path)
		}
	}
	sorted := map[source.Shape][]string{}
	d.wait("Looking at what was dropped", func(ctx context.Context, _ func(float64)) error {
		for _, path := range paths {
			shape, err := shapeOf(ctx, path)
			if err != nil {
				return err
			}
			sorted[shape] = append(sorted[shape], path)
		}
		if len(sorted[source.Lines]) > 1 || len(sorted[source.Polygons]) > 1 {
			return parts.Advice("A project has one file of streets and one of beats. Drop just one of each.")
		}
		return nil
	}, func() { d.useDropped(sorted) })
}

// shapefileParts are the files that come with a Shapefile's .shp, and are read through it.
var shapefileParts = []string{".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix"}

func shapeOf(ctx context.Context, path string) (shape source.Shape, err error) {
	for _, shape = range []source.Shape{source.Lines, source.Polygons, source.Points} {
		_, err = source.Read(ctx, source.File{Path: path}, shape)
		if fault, ok := errors.AsType[*source.InputError](err); err == nil || ok && len(fault.Layers) > 0 {
			return shape, nil
		}
	}
	return shape, err
}

func (d *desk) useDropped(sorted map[source.Shape][]string) {
	d.leaveSample(func() {
		for _, path := range sorted[source.Lines] {
			d.useStreets(path)
		}
		if reports := sorted[source.Points]; len(reports) > 0 {
			d.useReports(reports...)
		}
		for _, path := range sorted[source.Polygons] {
			dialog := parts.NewDialog(d.window)
			dialog.Show("Beats, or the area to cover?", parts.MessageSize,
				parts.Paragraph(filepath.Base(path)+" holds polygons. As beats, each gets its own car or cars. As the area, only the streets inside must be covered."),
				dialog.Button("Cancel", nil), dialog.Button("Area to cover", func() { d.useArea(path) }), dialog.Primary("Beats", func() { d.useBeats(path) }))
		}
	})
}
