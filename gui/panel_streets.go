package gui

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// streetsPanel is the step of the street file, its corrections and what must be covered.
type streetsPanel struct {
	controls
	dialogs     *dialogs
	inputs      *inputs
	pane        *mapPane
	corrections *corrections
}

func (p *streetsPanel) state() (parts.Tone, string) {
	switch doc := p.doc; {
	case !doc.HasStreets():
		return parts.Neutral, "Open the street centerlines"
	case doc.City() == nil:
		return parts.Neutral, "Reading…"
	}
	summary := p.doc.City().Network.Summary
	return withWarnings(dotted(unit.Count(summary.Streets, "block"), p.prefs.Units().Long(summary.Metres)), p.doc.StreetWarnings())
}

func (p *streetsPanel) content(more fyne.CanvasObject) (string, []fyne.CanvasObject) {
	return "Streets", []fyne.CanvasObject{
		p.form.When(func() bool { return !p.doc.HasStreets() },
			parts.Paragraph("Start with your city’s street centerlines. The city’s GIS office or open data site has them."),
			parts.Hint("GeoJSON, Shapefile, GeoPackage and OpenStreetMap files all work as they are, zipped or not."),
			widget.NewButton("Open streets…", p.inputs.chooseStreets)),
		parts.Live(p.form, func() string { return p.doc.Settings().Streets.File.Path }, func() []fyne.CanvasObject {
			if !p.doc.HasStreets() {
				return nil
			}
			return []fyne.CanvasObject{fileRow(p.doc.Settings().Streets.File, parts.Link("Replace…", p.inputs.chooseStreets))}
		}),
		errorNotice(p.binding, p.dialogs, streetsStep, nil),
		p.onSurvey(p.streetFacts),
		p.form.When(func() bool { return p.doc.City() != nil },
			parts.Column(0, p.coverFold(), p.fold("Corrections", p.corrections.list()...), p.joiningFold(), more)),
		warningList(p.binding, p.pane.point, p.doc.StreetWarnings),
	}
}

func (p *streetsPanel) streetFacts() []fyne.CanvasObject {
	city, lines := p.doc.Survey().City, p.doc.Survey().Centerlines
	if lines == nil {
		return nil
	}
	facts := parts.Column(2, parts.Fact("Lines in the file", unit.Number(lines.Features)))
	if city != nil {
		summary := city.Network.Summary
		facts.Add(parts.Fact("Blocks a car can drive", unit.Number(summary.Streets)))
		facts.Add(parts.Fact("Of those, one-way", unit.Number(summary.OneWay)))
		for _, reason := range slices.Sorted(maps.Keys(summary.LeftOut)) {
			if count := summary.LeftOut[reason]; count > 0 {
				facts.Add(parts.Fact("Left out: "+uncapitalised(whyLeftOut(reason)), unit.Number(count)))
			}
		}
	}
	used := columnsUsed([]namedColumn{
		{"Names", lines.Columns[street.FieldName]}, {"one-way", lines.Columns[street.FieldOneWay]}, {"class", lines.Columns[street.FieldClass]},
	})
	return []fyne.CanvasObject{facts, used, widget.NewButton("Preview and columns…", p.showColumns),
		widget.NewButton("Road classes…", func() { showClasses(p.binding, p.dialogs) })}
}

func (p *streetsPanel) coverFold() fyne.CanvasObject {
	return p.fold("What must be covered",
		p.control("cover"),
		p.control("look-in"),
		parts.Hint("A dead end that short is seen from its corner, and need not be driven."),
		parts.Hint("To cover only a part of the city, give its area. Cars may still drive outside it."),
		p.onChange(p.areaRows),
		parts.Buttons(widget.NewButton("Draw an area", p.pane.drawArea), widget.NewButton("Open an area…", p.inputs.chooseArea)),
	)
}

func (p *streetsPanel) areaRows() (rows []fyne.CanvasObject) {
	coverage := p.doc.Settings().Coverage
	if coverage.AreaFile.Path != "" {
		rows = append(rows, fileRow(coverage.AreaFile, p.removeButton("remove area", func(s *patrol.Settings) { s.Coverage.AreaFile = source.File{} })))
	}
	for i, polygon := range coverage.Area {
		rows = append(rows, parts.Line(0,
			parts.Link("Drawn area "+unit.Number(i+1), func() { p.pane.view.FlyTo(polygon.Bound()) }),
			p.removeButton("remove area", func(s *patrol.Settings) { s.Coverage.Area = slices.Delete(s.Coverage.Area, i, i+1) })))
	}
	return rows
}

func (p *streetsPanel) joiningFold() fyne.CanvasObject {
	return p.fold("How lines are joined",
		parts.Hint("Change these if the streets fall apart into pieces."),
		p.control("snap"),
		p.control("join-crossings"),
	)
}
