package raster

import (
	"image"
	"image/draw"
	"math"
	"slices"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render/internal/flat"
)

// TextWidth is the length of the text's baseline.
func (s *Surface) TextWidth(text string, font flat.Font) float64 {
	return typeface.Width(text, font.Size, font.Bold)
}

// Text writes from the left end of a baseline that is turned clockwise by angle radians.
func (s *Surface) Text(text string, at flat.Point, angle float64, font flat.Font) {
	if angle == 0 {
		// Level text is crisper with its baseline between two rows of pixels.
		at.Y = math.Round(at.Y*s.density) / s.density
	}
	contours := flatten(typeface.Outline(text, font.Bold), at, flat.Polar(angle, font.Size), font.Size*s.density)
	if font.HaloWidth > 0 {
		rough := make([][]flat.Point, len(contours))
		for i, contour := range contours {
			rough[i] = flat.Simplify(slices.Clone(contour), font.HaloWidth/4)
		}
		s.Stroke(rough, flat.Pen{Colour: font.Halo, Width: 2 * font.HaloWidth})
	}
	box := flat.BoxOf()
	for _, contour := range contours {
		box = box.With(contour...)
	}
	low, high := s.pixel(box.Min), s.pixel(box.Max)
	area := image.Rect(within(low.X, s.width), within(low.Y, s.height), within(high.X+1, s.width), within(high.Y+1, s.height))
	if box.Empty() || area.Empty() {
		return
	}
	s.glyphs.Reset(area.Dx(), area.Dy())
	s.glyphs.DrawOp = draw.Src
	for _, contour := range contours {
		for i, p := range contour {
			x, y := float32(p.X*s.density)-float32(area.Min.X), float32(p.Y*s.density)-float32(area.Min.Y)
			if i == 0 {
				s.glyphs.MoveTo(x, y)
			} else {
				s.glyphs.LineTo(x, y)
			}
		}
	}
	shape := image.NewAlpha(image.Rectangle{Max: area.Size()})
	s.glyphs.Draw(shape, shape.Rect, image.Opaque, image.Point{})
	whole := s.band(0, s.height)
	for y := range area.Dy() {
		copy(whole.ink(area.Min.Y+y, area.Min.X, area.Max.X), shape.Pix[y*shape.Stride:])
	}
	whole.paint(font.Colour)
}

// flatten sets an outline as closed polygons, with one em along the baseline becoming the step em.
func flatten(outline []typeface.Segment, at, em flat.Point, pixelsToEm float64) (contours [][]flat.Point) {
	steps := int(math.Sqrt(pixelsToEm)/2) + 1
	var contour []flat.Point
	finish := func() {
		if len(contour) > 1 {
			contours = append(contours, append(contour, contour[0]))
		}
	}
	for _, segment := range outline {
		var p [3]flat.Point
		for i, q := range segment.Points {
			p[i] = at.Add(em.Times(float64(q.X))).Add(flat.Right(em).Times(float64(q.Y)))
		}
		switch segment.Op {
		case typeface.MoveTo:
			finish()
			contour = append(make([]flat.Point, 0, 48), p[0])
		case typeface.LineTo:
			contour = append(contour, p[0])
		case typeface.QuadTo:
			start := contour[len(contour)-1]
			contour = flat.AppendCurve(contour, start, flat.Between(start, p[0], 2.0/3), flat.Between(p[1], p[0], 2.0/3), p[1], steps)
		case typeface.CubeTo:
			contour = flat.AppendCurve(contour, contour[len(contour)-1], p[0], p[1], p[2], steps+1)
		}
	}
	finish()
	return contours
}
