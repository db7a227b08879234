package render

import (
	"context"
	"fmt"
	"image"
	"image/png"
	"io"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/staticmap"
	"beatplan/geo/unit"
)

// WritePNG writes a picture of all of a plan's routes, with a legend and a scale. It uses no network.
func WritePNG(w io.Writer, plan *patrol.Plan, units unit.System) error {
	_, err := WritePNGOver(context.Background(), w, plan, units, nil)
	return err
}

// WritePNGOver is WritePNG on a basemap, unless source is nil. If any tile cannot be had, it writes
// the plain map and returns a warning.
func WritePNGOver(ctx context.Context, w io.Writer, plan *patrol.Plan, units unit.System, source TileSource) (warning string, err error) {
	p := newPoster(plan, units)
	// With no tiles the zoom serves only to keep the picture inside the world.
	layout := staticmap.Map{Size: pixelsOf(p.size()), Centre: p.view.Centre, Zoom: MaxZoom, TileSide: tileSize}
	if source != nil {
		if tiles, err := source.Cover(ctx, p.view, p.options.Style); err != nil {
			warning = PlainMapWarning(err)
		} else {
			p.view, layout = tiles.layOut(p.view, p.size())
			p.options.Basemap = tiles.basemap()
		}
	}
	layout.Over = func(picture *image.RGBA) { p.draw(NewRaster(picture, exportDensity)) }
	picture, err := layout.Render()
	if err != nil {
		return "", fmt.Errorf("cannot draw the map: %w", err)
	}
	return warning, png.Encode(w, picture)
}
