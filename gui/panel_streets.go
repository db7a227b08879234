package gui

import (
	"cmp"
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

func (d *desk) streetsState() (parts.Tone, string) {
	switch doc := d.doc; {
	case d.atFault(d.streetsStep):
		return parts.Bad, "Needs your attention"
	case !doc.hasStreets():
		return parts.Neutral, "Open the street centerlines"
	case doc.city == nil:
		return parts.Neutral, "Reading…"
	}
	summary := d.doc.city.Network.Summary
	return withWarnings(dotted(unit.Count(summary.Streets, "street"), d.prefs.Units().Long(summary.Metres)), d.streetWarnings())
}

func (d *desk) streetWarnings() []source.Warning {
	if d.doc.city == nil {
		return nil
	}
	return d.doc.city.Network.Warnings
}

func (d *desk) streetsPanel() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		d.form.When(func() bool { return !d.doc.hasStreets() },
			parts.Paragraph("Start with your city’s street centerlines. The city’s GIS office or open data site has them."),
			parts.Hint("GeoJSON, Shapefile, GeoPackage and OpenStreetMap files all work as they are, zipped or not."),
			widget.NewButton("Open streets…", d.chooseStreets)),
		live(d, func() string { return d.doc.settings.Streets.File.Path }, func() []fyne.CanvasObject {
			if !d.doc.hasStreets() {
				return nil
			}
			return []fyne.CanvasObject{fileRow(d.doc.settings.Streets.File, parts.Link("Replace…", d.chooseStreets))}
		}),
		d.faultNotice(d.form, func() bool { return d.atFault(d.streetsStep) }),
		live(d, d.survey, d.streetFacts),
		d.form.When(func() bool { return d.doc.city != nil },
			parts.Column(0, d.coverFold(), d.correctionsFold(), d.joiningFold())),
		d.warningList(d.streetWarnings),
	}
}

func (d *desk) streetFacts() []fyne.CanvasObject {
	city, lines := d.doc.survey.City, d.doc.survey.Centerlines
	if lines == nil {
		return nil
	}
	facts := parts.Column(2, parts.Fact("Lines in the file", unit.Number(lines.Features)))
	if city != nil {
		summary := city.Network.Summary
		facts.Add(parts.Fact("Streets a car can drive", unit.Number(summary.Streets)))
		facts.Add(parts.Fact("Of those, one-way", unit.Number(summary.OneWay)))
		for _, reason := range slices.Sorted(maps.Keys(summary.LeftOut)) {
			if count := summary.LeftOut[reason]; count > 0 {
				facts.Add(parts.Fact("Left out: "+uncapitalised(whyLeftOut(reason)), unit.Number(count)))
			}
		}
	}
	used := columnsUsed([]namedColumn{
		{"Names", lines.Columns[street.FieldName]}, {"one-way", lines.Columns[street.FieldOneWay]},
	})
	return []fyne.CanvasObject{facts, used, widget.NewButton("Preview and columns…", d.showStreetColumns)}
}

func (d *desk) coverFold() fyne.CanvasObject {
	return d.steps.Fold("What must be covered",
		choice(d, d.form, "Streets to cover", func(s *patrol.Settings) *patrol.Cover { return &s.Coverage.Cover },
			option("Every street", patrol.CoverAll), option("Streets with crime", patrol.CoverCrime)),
		parts.Hint("To cover only a part of the city, give its area. Cars may still drive outside it."),
		live(d, d.edition, d.areaRows),
		parts.Buttons(widget.NewButton("Draw an area", d.drawArea), widget.NewButton("Open an area…", d.chooseArea)),
	)
}

func (d *desk) areaRows() (rows []fyne.CanvasObject) {
	coverage := d.doc.settings.Coverage
	if coverage.AreaFile.Path != "" {
		rows = append(rows, fileRow(coverage.AreaFile, d.removeButton("remove area", func(s *patrol.Settings) { s.Coverage.AreaFile = source.File{} })))
	}
	for i, polygon := range coverage.Area {
		rows = append(rows, parts.Line(0,
			parts.Link("Drawn area "+unit.Number(i+1), func() { d.pane.view.FlyTo(polygon.Bound()) }),
			d.removeButton("remove area", func(s *patrol.Settings) { s.Coverage.Area = slices.Delete(s.Coverage.Area, i, i+1) })))
	}
	return rows
}

func (d *desk) joiningFold() fyne.CanvasObject {
	return d.steps.Fold("How lines are joined",
		parts.Hint("Change these if the streets fall apart into pieces."),
		d.distance("Snap ends within", 0, float64(street.MaxSnap), func(s *patrol.Settings) *unit.Metres { return &s.Streets.Snap }),
		d.toggle("Join lines wherever they cross", func(s *patrol.Settings) *bool { return &s.Streets.JoinCrossings }),
	)
}

func (d *desk) correctionsFold() fyne.CanvasObject {
	return d.steps.Fold("Corrections",
		parts.Hint("Right-click a street on the map to close it, make it optional, set its direction or raise its priority."),
		live(d, d.edition, func() (rows []fyne.CanvasObject) {
			for i, c := range d.doc.settings.Streets.Corrections {
				rows = append(rows, d.placeRow(cmp.Or(c.Street, "Unnamed street")+": "+changeNames[c.Change].done, c.At,
					d.removeButton("remove correction", func(s *patrol.Settings) { s.Streets.Corrections = slices.Delete(s.Streets.Corrections, i, i+1) })))
			}
			return rows
		}))
}
