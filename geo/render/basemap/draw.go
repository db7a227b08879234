package basemap

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb/maptile"
	"golang.org/x/image/draw"

	"beatplan/geo/render"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/render/internal/raster"
)

const (
	deepest = 19
	// furthestParent is how many levels up a tile may be enlarged to stand in for a missing one.
	furthestParent = 4
)

// tilesOf returns the tiles that a view shows, from its middle outwards.
func tilesOf(view render.View) []tile {
	return tilesAt(view, min(max(int(math.Round(view.Zoom)), 0), deepest))
}

func tilesAt(view render.View, z int) (tiles []tile) {
	place := func(x, y float64) flat.Point {
		at := maptile.Fraction(view.Place(render.Point{X: x, Y: y}), maptile.Zoom(z))
		return flat.Point{X: at.X(), Y: at.Y()}
	}
	low, high, middle := place(0.01, 0.01), place(view.Width-0.01, view.Height-0.01), place(view.Width/2, view.Height/2)
	for y := max(int(low.Y), 0); y <= min(int(high.Y), 1<<z-1); y++ {
		for x := max(int(low.X), 0); x <= min(int(high.X), 1<<z-1); x++ {
			tiles = append(tiles, tile{z, x, y})
		}
	}
	away := func(at tile) float64 {
		return flat.Distance(middle, flat.Point{X: float64(at.x) + 0.5, Y: float64(at.y) + 0.5})
	}
	slices.SortFunc(tiles, func(a, b tile) int { return cmp.Compare(away(a), away(b)) })
	return tiles
}

// Draw fills img, which shows a view, with the tiles that are here, toned down so that routes
// stand out. It returns what render.Options needs to know: nil if there are none, and then img is
// untouched and the map is the plain one.
func (t *Tiles) Draw(img *image.RGBA, view render.View, style render.Style) *render.Basemap {
	var drawn *render.Basemap
	whole, density := true, float64(img.Rect.Dx())/view.Width
	for _, at := range tilesOf(view) {
		picture, part, own := t.picture(at)
		if whole = whole && own; picture == nil {
			continue
		}
		if drawn == nil {
			drawn = &render.Basemap{Credit: t.credit}
			raster.Clear(img, style.Ground())
		}
		pixel := func(x, y int) image.Point {
			p := view.Project(maptile.New(uint32(x), uint32(y), maptile.Zoom(at.z)).Bound().LeftTop()).Times(density)
			return img.Rect.Min.Add(image.Pt(int(math.Round(p.X)), int(math.Round(p.Y))))
		}
		frame := image.Rectangle{Min: pixel(at.x, at.y), Max: pixel(at.x+1, at.y+1)}
		draw.ApproxBiLinear.Scale(img, frame, picture, part, draw.Src, nil)
		tone(img, frame.Intersect(img.Rect), style)
	}
	if drawn != nil {
		drawn.Whole = whole
	}
	return drawn
}

// picture returns a tile's own picture, or else the part of a parent's that shows the same ground.
func (t *Tiles) picture(at tile) (picture *image.RGBA, part image.Rectangle, own bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for up := range min(furthestParent, at.z) + 1 {
		if picture = t.memory[tile{at.z - up, at.x >> up, at.y >> up}].picture; picture != nil {
			side, within := picture.Rect.Dx()>>up, 1<<up-1
			corner := image.Pt(at.x&within, at.y&within).Mul(side)
			return picture, image.Rectangle{Min: corner, Max: corner.Add(image.Pt(side, side))}, up == 0
		}
	}
	return nil, part, false
}

// tone takes out half of the colour and some contrast. For a dark map it turns light to dark and
// keeps the hues.
func tone(img *image.RGBA, area image.Rectangle, style render.Style) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := img.Pix[img.PixOffset(area.Min.X, y):img.PixOffset(area.Max.X, y)]
		for ; len(row) >= 4; row = row[4:] {
			grey := (int(row[0])*77 + int(row[1])*150 + int(row[2])*29) >> 8
			base := 48 + grey*13/16
			if style == render.Dark {
				base = 20 + (255-grey)*11/16
			}
			for i, value := range row[:3] {
				row[i] = uint8(min(max(base+(int(value)-grey)/2, 0), 255))
			}
		}
	}
}
