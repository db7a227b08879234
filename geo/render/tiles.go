package render

import (
	"context"
	"image"
	"math"

	"github.com/paulmach/orb/maptile"

	"beatplan/geo/render/internal/staticmap"
)

// TileSource gives the tiles for maps that are exported. Package basemap has one.
type TileSource interface {
	// Cover returns every tile of a view, in a style's tones, or says in words for the user why it cannot.
	Cover(ctx context.Context, view View, style Style) (*TileSet, error)
}

// TileSet is the tiles of one zoom level that fill a view.
type TileSet struct {
	Zoom     maptile.Zoom
	Pictures map[maptile.Tile]*image.RGBA
	Credit   string
}

// exportDensity is the pixels to a unit of an exported picture.
const exportDensity = 2

// Backdrop is a picture of the basemap, to draw a map over.
type Backdrop struct {
	Picture image.Image
	// View is what the picture shows. It is the view that was asked for, to within a pixel a tile.
	View    View
	Basemap *Basemap
}

// NewBackdrop returns the basemap of a view. An error means that the map should be the plain one.
func NewBackdrop(ctx context.Context, source TileSource, view View, style Style) (*Backdrop, error) {
	tiles, err := source.Cover(ctx, view, style)
	if err != nil {
		return nil, err
	}
	view, layout := tiles.layOut(view, Point{X: view.Width, Y: view.Height})
	picture, err := layout.Render()
	if err != nil {
		return nil, err
	}
	return &Backdrop{Picture: picture, View: view, Basemap: tiles.basemap()}, nil
}

// PlainMapWarning words why a map that should have had the basemap has none.
func PlainMapWarning(cause error) string {
	return "A map was drawn without the basemap: " + cause.Error()
}

func (t *TileSet) basemap() *Basemap { return &Basemap{Credit: t.Credit, Whole: true} }

// layOut puts the tiles on a picture that has the view in its top left corner. It returns the view
// zoomed in just so far that a tile is a whole number of pixels wide.
func (t *TileSet) layOut(view View, size Point) (View, staticmap.Map) {
	side := math.Ceil(exportDensity * tileSize * math.Exp2(view.Zoom-float64(t.Zoom)))
	view.Zoom = float64(t.Zoom) + math.Log2(side/exportDensity/tileSize)
	return view, staticmap.Map{
		Size: pixelsOf(size), Centre: view.Place(size.Times(0.5)), Zoom: t.Zoom, TileSide: int(side), Tiles: t.Pictures,
	}
}

func pixelsOf(size Point) image.Point {
	return image.Pt(int(math.Round(size.X*exportDensity)), int(math.Round(size.Y*exportDensity)))
}
