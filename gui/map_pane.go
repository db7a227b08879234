package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

const fictionalLabel = "Fictional sample town"

// mapPane is the map, and the controls that float over it.
type mapPane struct {
	d       *desk
	content fyne.CanvasObject
	view    *mapview.Map

	layers render.Layers
	tool   mapview.Tool
	// plan is the finished plan on the map, and joined the reports on it.
	plan   *patrol.Plan
	joined *crime.Joined
	// picked is what the street card is about, or nil.
	picked *mapview.Hit
	clock  timeBar

	news     banner
	expiring work.Worker
}

func newMapPane(d *desk) *mapPane {
	p := &mapPane{d: d, view: mapview.New(), layers: firstLayers, expiring: d.crew.Worker()}
	p.view.OnTapped, p.view.OnSecondaryTapped = p.tapped, d.showCorrections
	p.view.OnColoured = d.recoloured
	p.view.OnStationMoved = d.moveStation
	p.view.OnCancelled = func() { p.use(mapview.Browse) }
	p.view.OnPlaced = func(at orb.Point) {
		p.use(mapview.Browse)
		d.addStation(at)
	}
	p.view.OnAreaDrawn = func(area orb.Polygon) {
		p.use(mapview.Browse)
		d.edit("draw area", func(s *patrol.Settings) { s.Coverage.Area = append(s.Coverage.Area, area) })
	}
	d.form.OnSync(p.sync)
	p.applyBasemap()

	zoom := parts.NewCard(parts.Inset(2, 2, parts.Column(0,
		parts.IconButton(theme.ContentAddIcon(), func() { p.view.Zoom(1) }),
		parts.IconButton(theme.ContentRemoveIcon(), func() { p.view.Zoom(-1) }),
		parts.IconButton(theme.ZoomFitIcon(), p.view.Fit))))
	hasMap := func() bool { return d.doc.city != nil || p.joined != nil }
	left := parts.Column(parts.Gap,
		d.form.When(func() bool { return hasMap() && !d.welcoming }, container.NewHBox(p.viewSwitch())),
		d.form.When(func() bool { return d.doc.fictional() }, container.NewHBox(parts.NewCard(parts.Inset(12, 6, parts.Heading(fictionalLabel).As(widget.WarningImportance))))),
		container.NewHBox(parts.Sized(520, 0, live(d, p.topBanner, p.bannerCard))),
		container.NewHBox(p.streetCard()))
	floating := parts.Inset(10, 10, parts.Frame(nil, nil, nil, container.NewVBox(d.form.When(hasMap, zoom)), left))
	p.content = parts.Frame(nil, p.clock.build(p), nil, nil,
		container.NewStack(p.view, floating, p.emptyState(hasMap)))
	return p
}

func (p *mapPane) emptyState(hasMap func() bool) fyne.CanvasObject {
	icon := widget.NewIcon(theme.NewDisabledResource(theme.DownloadIcon()))
	title := parts.Paragraph("").Bold().In(theme.SizeNameSubHeadingText).Aligned(fyne.TextAlignCenter)
	hint := parts.Hint("").Aligned(fyne.TextAlignCenter)
	empty := parts.NewSurface(look.Band, container.NewCenter(parts.Sized(380, 0,
		parts.Column(parts.Gap, container.NewCenter(parts.Sized(56, 56, icon)), title, hint))))
	p.d.form.OnSync(func() {
		parts.ShowIf(!hasMap(), empty)
		if p.d.reading.Busy() && p.d.doc.hasStreets() {
			title.Set("Reading the streets…")
			hint.Set("The map appears in a moment.")
		} else {
			title.Set("Drop your files here")
			hint.Set("Street centerlines and crime reports, in any order.")
		}
	})
	return empty
}

// sync gives the map the document. The map ignores what it has already.
func (p *mapPane) sync() {
	d, doc := p.d, p.d.doc
	if plan := doc.plan(); plan != p.plan {
		p.plan = plan
		p.clock.stop()
	}
	p.view.SetCity(doc.city)
	stations := make([]patrol.Station, len(doc.settings.Stations))
	for i, station := range doc.settings.Stations {
		stations[i] = patrol.Station{Name: stationName(doc.settings, i), At: station.At}
	}
	p.view.SetStations(stations)
	if d.search.planning() && d.search.draft != nil {
		p.view.SetDraft(d.search.draft)
	} else {
		p.view.SetPlan(p.plan)
	}
	if joined := doc.survey.Joined; joined != p.joined {
		var points []orb.Point
		if p.joined = joined; joined != nil {
			points = joined.Points()
		}
		p.view.SetReports(points)
	}
	layers := p.layers
	if doc.city == nil {
		layers |= render.Reports
	}
	if p.tool == mapview.DrawArea {
		layers &^= routesView // the outline would be lost among them
	}
	p.view.SetLayers(layers)
	p.view.SetMarks(marks(doc.settings))
	p.view.SetUnits(d.prefs.Units())
	p.view.SetCar(d.drawer.car)
	p.view.SetTool(p.tool)
}

// recoloured brings the cars' swatches up to date with the map.
func (d *desk) recoloured() {
	if d.drawer.car > 0 {
		d.drawer.rebuild()
	}
	d.refresh()
}

// reset readies the pane for another project.
func (p *mapPane) reset() {
	p.tool, p.picked, p.news, p.layers = mapview.Browse, nil, banner{}, firstLayers
	if len(p.d.doc.plans) > 0 {
		p.layers = withView(p.layers, routesView)
	}
	p.view.Highlight()
}

func (p *mapPane) use(tool mapview.Tool) {
	p.tool = tool
	p.unpick()
}

func (d *desk) drawArea() { d.pane.use(mapview.DrawArea) }

// escape backs out of a tool or a picked street, and reports whether there was one.
func (p *mapPane) escape() bool {
	busy := p.tool != mapview.Browse || p.picked != nil
	p.use(mapview.Browse)
	return busy
}

// point picks out lines, and flies to them. A line of one point is a place.
func (p *mapPane) point(lines ...orb.LineString) {
	p.picked = nil
	p.view.Highlight(lines...)
	p.view.FlyTo(orb.MultiLineString(lines).Bound())
	p.d.refresh()
}
