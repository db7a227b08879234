package gui

import (
	"beatplan/geo/render/basemap"
	"beatplan/gui/internal/parts"
)

func (p *mapPane) applyBasemap() {
	var tiles *basemap.Tiles
	if settings, on := p.d.prefs.Basemap(); on {
		tiles, _ = basemap.New(settings) // checked when they were entered; without tiles the map is plain
	}
	p.view.SetBasemap(tiles)
}

func (p *mapPane) askForBasemap() {
	settings, _ := p.d.prefs.Basemap()
	address, credit := parts.NewEntry("Leave empty for OpenStreetMap"), parts.NewEntry("Shown in the corner of the map")
	address.SetText(settings.URL)
	credit.SetText(settings.Credit)
	dialog := parts.NewDialog(p.d.window)
	use := func() {
		settings = basemap.Settings{URL: address.Text, Credit: credit.Text}
		tiles, err := basemap.New(settings)
		if err != nil {
			p.d.showError(err)
			return
		}
		dialog.Close()
		p.d.prefs.SetBasemap(settings, true)
		p.view.SetBasemap(tiles)
	}
	dialog.Show("Basemap server", parts.MessageSize, parts.Column(6,
		parts.Paragraph("The server learns which part of the map you look at, and nothing else. If it cannot be reached, you see the plain map."),
		parts.Heading("Tile address, with {z}, {x} and {y}"), address, parts.Heading("Credit"), credit),
		dialog.Button("Cancel", nil), parts.Primary("Show the basemap", nil, use))
	p.d.window.Canvas().Focus(address)
}
