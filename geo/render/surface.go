package render

import (
	"image"

	"beatplan/geo/render/internal/flat"
	"beatplan/geo/render/internal/raster"
)

type (
	// Point is a place on a surface: X runs right and Y down from the view's top left corner.
	Point = flat.Point
	// Pen is a Colour, a Width and, for a broken line, the lengths of its Dash and Gap.
	Pen = flat.Pen
	// Font is the Size, Bold and Colour of text, and a Halo of HaloWidth beyond its edges.
	Font = flat.Font
)

// Surface is what a map is drawn on. Its unit is a screen's logical pixel, or on paper a point.
// Shapes may reach past the view, so a surface clips to it. It keeps no slice that it is given.
type Surface interface {
	// Stroke draws lines with round ends and corners. A line of two equal points is a dot.
	Stroke(lines [][]Point, pen Pen)
	// Fill paints the inside of rings by the even-odd rule. The colour may be translucent.
	Fill(rings [][]Point, colour Colour)
	// Text writes from the left end of a baseline that is turned clockwise by angle radians.
	Text(text string, at Point, angle float64, font Font)
	// TextWidth is the length of the baseline that Text would use.
	TextWidth(text string, font Font) float64
}

// NewRaster returns a surface that draws on img, with density pixels to a unit.
func NewRaster(img *image.RGBA, density float64) Surface { return raster.New(img, density) }
