package sheet

import (
	"context"
	"slices"

	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
)

// backdrops returns a function that gives the basemap of a view, or nil if there is to be none. It
// adds a warning to the document where the tiles cannot be had.
func (d *Document) backdrops(ctx context.Context, source render.TileSource) func(render.View) *render.Backdrop {
	made := map[render.View]*render.Backdrop{}
	return func(view render.View) *render.Backdrop {
		if source == nil || made[view] != nil {
			return made[view]
		}
		backdrop, err := render.NewBackdrop(ctx, source, view, render.Print)
		if err != nil && !slices.Contains(d.warnings, render.PlainMapWarning(err)) {
			d.warnings = append(d.warnings, render.PlainMapWarning(err))
		}
		made[view] = backdrop
		return backdrop
	}
}

// cityMapBand is a framed map of the whole city, on the basemap if there is one. Only the commander's
// page has it: the cars' maps must read in black and white, and would take hundreds of tiles.
func (d day) cityMapBand(width, height float64, options render.Options) paper.Band {
	backdrop := d.backdrop(render.Fit(d.cityMap.Bound(), width, height, mapMargin))
	if backdrop == nil {
		return d.mapBand(height, options)
	}
	options.Basemap = backdrop.Basemap
	return paper.Band{Height: height, Draw: func(c paper.Canvas, box paper.Box) {
		c.Picture(box, backdrop.Picture)
		d.drawMap(c, box, backdrop.View, options)
	}}
}
