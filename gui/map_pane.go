package gui

import (
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"beatplan/geo/crime"
	"beatplan/geo/gazetteer"
	"beatplan/geo/patrol"
	"beatplan/geo/render"
	"beatplan/geo/street"
	"beatplan/gui/internal/look"
	"beatplan/gui/internal/mapview"
	"beatplan/gui/internal/parts"
	"beatplan/gui/internal/work"
)

const fictionalLabel = "Fictional sample town"

// mapPane shows the document on the map, and knows what is picked there.
type mapPane struct {
	binding
	view    *mapview.Map
	reviews *reviews

	layers render.Layers
	tool   mapview.Tool
	asked  request
	// joined is the reports on the map.
	joined *crime.Joined
	// picked is the street that was clicked, or nil. Car is counted from 1, and is 0 for none.
	picked *mapview.Hit
	car    int
	// tileError is why the basemap is incomplete, or nil.
	tileError error
	// names is the gazetteer of the network indexed.
	indexed *street.Network
	names   func() *gazetteer.Index
}

// request is why a drawing tool is in use: what the banner says, and what takes the drawing.
type request struct {
	prompt string
	// layers are shown for as long as the tool is in use.
	layers render.Layers
	onArea func(orb.Polygon)
	onPair func(from, to mapview.Spot)
}

func newMapPane(b binding, pool *work.Pool) *mapPane {
	p := &mapPane{binding: b, view: mapview.New(pool), reviews: &reviews{doc: b.doc}, layers: firstLayers}
	p.view.OnTapped = p.tapped
	p.view.OnTileError = func(err error) {
		p.tileError = err
		p.form.Sync()
	}
	p.view.OnCancelled = func() { p.use(mapview.Browse) }
	p.view.OnAreaDrawn = func(area orb.Polygon) {
		p.use(mapview.Browse)
		p.asked.onArea(area)
	}
	p.view.OnPairPicked = func(pair [2]mapview.Spot) {
		p.use(mapview.Browse)
		p.asked.onPair(pair[0], pair[1])
	}
	p.form.OnSync(p.sync)
	p.applyBasemap()
	return p
}

func (p *mapPane) hasMap() bool { return p.doc.City() != nil || p.joined != nil }

// gazetteer returns what builds the index of the streets on the map. That takes a moment in a large
// city, is done once, and may be done on any goroutine.
func (p *mapPane) gazetteer() func() *gazetteer.Index {
	network := new(street.Network)
	if city := p.doc.City(); city != nil {
		network = city.Network
	}
	if network != p.indexed {
		p.indexed, p.names = network, sync.OnceValue(func() *gazetteer.Index { return gazetteer.New(network) })
	}
	return p.names
}

// layOut puts a bar below the map, and floats the other controls over it.
func (p *mapPane) layOut(below, viewSwitch, banner, card fyne.CanvasObject) fyne.CanvasObject {
	zoom := parts.NewCard(parts.Inset(2, 2, parts.Column(0,
		parts.IconButton(theme.ContentAddIcon(), func() { p.view.Zoom(1) }),
		parts.IconButton(theme.ContentRemoveIcon(), func() { p.view.Zoom(-1) }),
		parts.IconButton(theme.ZoomFitIcon(), p.view.Fit))))
	left := parts.Column(parts.Gap, viewSwitch,
		p.form.When(p.doc.Fictional, container.NewHBox(parts.NewCard(parts.Inset(12, 6, parts.Heading(fictionalLabel).As(widget.WarningImportance))))),
		container.NewHBox(banner), container.NewHBox(p.basemapNotice()), container.NewHBox(card))
	floating := parts.Inset(10, 10, parts.Frame(nil, nil, nil, container.NewVBox(p.form.When(p.hasMap, zoom)), left))
	return parts.Frame(nil, below, nil, nil, container.NewStack(p.view, floating, p.emptyState()))
}

func (p *mapPane) emptyState() fyne.CanvasObject {
	icon := widget.NewIcon(theme.NewDisabledResource(theme.DownloadIcon()))
	title := parts.Paragraph("").Bold().In(theme.SizeNameSubHeadingText).Aligned(fyne.TextAlignCenter)
	hint := parts.Hint("").Aligned(fyne.TextAlignCenter)
	empty := parts.NewSurface(look.Band, container.NewCenter(parts.Sized(380, 0,
		parts.Column(parts.Gap, container.NewCenter(parts.Sized(56, 56, icon)), title, hint))))
	p.form.OnSync(func() {
		parts.ShowIf(!p.hasMap(), empty)
		if p.doc.Reader.Busy() && p.doc.HasStreets() {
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
	doc := p.doc
	p.view.SetCity(doc.City())
	p.view.SetStations(doc.Settings().NamedStations())
	if best := doc.Planner.Status().Best; best != nil {
		p.view.SetBestSoFar(best)
	} else {
		p.view.SetPlan(doc.Plan())
	}
	if joined := doc.Survey().Joined; joined != p.joined {
		var points []orb.Point
		if p.joined = joined; joined != nil {
			points = joined.Points()
		}
		p.view.SetReports(points)
	}
	layers := p.layers
	if doc.City() == nil {
		layers |= render.Reports
	}
	if p.tool == mapview.DrawArea {
		layers &^= routesView // the outline would be lost among them
	}
	if p.tool == mapview.DrawArea || p.tool == mapview.PickPair {
		layers |= p.asked.layers
	}
	p.view.SetLayers(p.syncReview(layers))
	p.view.SetMarks(marks(doc.Settings(), layers.Has(render.Bans)))
	p.view.SetUnits(p.prefs.Units())
	p.view.SetCar(p.car)
	p.view.SetTool(p.tool)
}

// reset readies the pane for another project.
func (p *mapPane) reset() {
	p.tool, p.picked, p.layers = mapview.Browse, nil, firstLayers
	if len(p.doc.Plans()) > 0 {
		p.layers = withView(p.layers, routesView)
	}
	p.view.Highlight()
}

func (p *mapPane) use(tool mapview.Tool) {
	p.tool = tool
	p.unpick()
}

func (p *mapPane) ask(tool mapview.Tool, asked request) {
	p.view.SetTool(mapview.Browse) // what was half drawn was for something else
	p.asked = asked
	p.use(tool)
}

func (p *mapPane) drawArea() {
	p.ask(mapview.DrawArea, request{prompt: "Click each corner of the area, then the first again.", onArea: func(area orb.Polygon) {
		p.doc.Edit("draw area", func(s *patrol.Settings) { s.Coverage.Area = append(s.Coverage.Area, area) })
	}})
}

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
	p.form.Sync()
}
