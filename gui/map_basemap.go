package gui

import (
	"fyne.io/fyne/v2"

	"beatplan/geo/render/basemap"
	"beatplan/gui/internal/parts"
)

func (p *mapPane) applyBasemap() {
	var tiles *basemap.Tiles
	if settings, on := p.prefs.Basemap(); on {
		tiles, _ = basemap.New(settings) // checked when they were entered; without tiles the map is plain
	}
	p.view.SetBasemap(tiles)
}

// basemapNotice says why tiles are missing, for as long as they are.
func (p *mapPane) basemapNotice() fyne.CanvasObject {
	return parts.Sized(520, 0, parts.Live(p.form, func() error { return p.tileError }, func() []fyne.CanvasObject {
		if p.tileError == nil {
			return nil
		}
		return []fyne.CanvasObject{parts.Banner(parts.Caution, explain(p.tileError), parts.Link("Turn it off", p.toggleBasemap))}
	}))
}

func (p *mapPane) toggleBasemap() {
	settings, on := p.prefs.Basemap()
	p.prefs.SetBasemap(settings, !on)
	p.applyBasemap()
}

func (p *mapPane) askForBasemap(dialogs *dialogs) {
	settings, _ := p.prefs.Basemap()
	address, credit := parts.NewEntry("Leave empty for OpenStreetMap"), parts.NewEntry("Shown in the corner of the map")
	address.SetText(settings.URL)
	credit.SetText(settings.Credit)
	dialog := dialogs.create()
	use := func() {
		settings = basemap.Settings{URL: address.Text, Credit: credit.Text}
		tiles, err := basemap.New(settings)
		if err != nil {
			dialogs.showError(err)
			return
		}
		dialog.Close()
		p.prefs.SetBasemap(settings, true)
		p.view.SetBasemap(tiles)
	}
	dialog.Show("Basemap server", parts.MessageSize, parts.Column(6,
		parts.Paragraph("The server learns which part of the map you look at, and nothing else. The commander’s map and exported maps are drawn on it too. If it cannot be reached, you get the plain map."),
		parts.Heading("Tile address, with {z}, {x} and {y}"), address, parts.Heading("Credit"), credit),
		dialog.Button("Cancel", nil), parts.Primary("Show the basemap", nil, use))
	dialogs.canvas().Focus(address)
}
