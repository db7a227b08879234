package gui

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/gui/internal/filepick"
	"beatplan/gui/internal/parts"
)

// dropped opens files that are dragged onto the window, each as what it holds.
func (in *inputs) dropped(_ fyne.Position, uris []fyne.URI) {
	if in.dialogs.canvas().Overlays().Top() != nil {
		return
	}
	var paths []string
	for _, uri := range uris {
		path := filepath.FromSlash(uri.Path())
		switch {
		case strings.EqualFold(filepath.Ext(path), patrol.ProjectExtension):
			in.projects.switchTo(path)
			return
		case len(uris) == 1 || !filepick.IsShapefilePart(path):
			paths = append(paths, path)
		}
	}
	if in.takeLogs(paths) {
		return
	}
	sorted := map[source.Shape][]string{}
	in.dialogs.wait("Looking at what was dropped", func(ctx context.Context, _ func(float64)) error {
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
	}, func() { in.useDropped(sorted) })
}

func shapeOf(ctx context.Context, path string) (shape source.Shape, err error) {
	for _, shape = range []source.Shape{source.Lines, source.Polygons, source.Points} {
		_, err = source.Read(ctx, source.File{Path: path}, shape)
		if fault, ok := errors.AsType[*source.InputError](err); err == nil || ok && len(fault.Layers) > 0 {
			return shape, nil
		}
	}
	return shape, err
}

func (in *inputs) useDropped(sorted map[source.Shape][]string) {
	in.leaveSample(func() {
		for _, path := range sorted[source.Lines] {
			in.useStreets(path)
		}
		if reports := sorted[source.Points]; len(reports) > 0 {
			in.useReports(reports...)
		}
		for _, path := range sorted[source.Polygons] {
			dialog := in.dialogs.create()
			dialog.Show("Beats, or the area to cover?", parts.MessageSize,
				parts.Paragraph(filepath.Base(path)+" holds polygons. As beats, each gets its own car or cars. As the area, only the streets inside must be covered."),
				dialog.Button("Cancel", nil), dialog.Button("Area to cover", func() { in.useArea(path) }), dialog.Primary("Beats", func() { in.useBeats(path) }))
		}
	})
}
