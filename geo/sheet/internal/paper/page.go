// Package paper lays text and tables out on pages, and draws the pages on a canvas or as pictures.
// Its unit is the point, measured right and down from a page's top left corner.
package paper

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/draw"

	"beatplan/geo/render"
)

// Size is a page's width and height.
type Size struct{ Width, Height float64 }

// Box is a rectangle on a page.
type Box struct{ X, Y, Width, Height float64 }

// Canvas is a page that is being drawn.
type Canvas interface {
	render.Surface
	// Within draws on a surface that has its origin at the box's corner and is clipped to it.
	Within(box Box, draw func(render.Surface))
	// Saying draws letters that a search or a screen reader takes for the given words.
	Saying(words string, draw func())
	// Picture stretches an image over a box.
	Picture(box Box, img image.Image)
}

// The inks of everything but maps and swatches.
var (
	Black = render.Colour{A: 255}
	Grey  = render.Colour{R: 150, G: 150, B: 150, A: 255}
	Tint  = render.Colour{R: 234, G: 234, B: 234, A: 255}
	White = render.Colour{R: 255, G: 255, B: 255, A: 255}
)

// Page is laid out but not yet drawn, so that a preview pays only for the pages that it shows.
type Page struct {
	Title string
	// Bookmark, if set, lists the page in the PDF's outline.
	Bookmark string
	marks    []func(Canvas)
}

// Add puts a mark over the earlier ones.
func (p *Page) Add(mark func(Canvas)) { p.marks = append(p.marks, mark) }

// Draw draws the marks in order.
func (p *Page) Draw(c Canvas) {
	for _, mark := range p.marks {
		mark(c)
	}
}

// Image draws the page with so many pixels to a point.
func (p *Page) Image(size Size, density float64, grey bool) image.Image {
	img := image.NewRGBA(image.Rect(0, 0, int(math.Ceil(size.Width*density)), int(math.Ceil(size.Height*density))))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	p.Draw(picture{render.NewRaster(img, density), img, density})
	if grey {
		for i := 0; i < len(img.Pix); i += 4 {
			y := Shade(render.Colour{R: img.Pix[i], G: img.Pix[i+1], B: img.Pix[i+2]})
			img.Pix[i], img.Pix[i+1], img.Pix[i+2] = y, y, y
		}
	}
	return img
}

type picture struct {
	render.Surface
	img     *image.RGBA
	density float64
}

func (p picture) Within(box Box, draw func(render.Surface)) {
	draw(render.NewRaster(p.img.SubImage(p.frame(box)).(*image.RGBA), p.density))
}

func (p picture) Picture(box Box, img image.Image) {
	draw.ApproxBiLinear.Scale(p.img, p.frame(box), img, img.Bounds(), draw.Over, nil)
}

func (p picture) frame(box Box) image.Rectangle {
	pixel := func(v float64) int { return int(math.Round(v * p.density)) }
	return image.Rect(pixel(box.X), pixel(box.Y), pixel(box.X+box.Width), pixel(box.Y+box.Height))
}

func (picture) Saying(_ string, draw func()) { draw() }

// Shade is a colour as a black and white printer shows it.
func Shade(c render.Colour) uint8 {
	y, _, _ := color.RGBToYCbCr(c.R, c.G, c.B)
	return y
}

// Ring is the box's edge.
func (b Box) Ring() [][]render.Point {
	right, bottom := b.X+b.Width, b.Y+b.Height
	return [][]render.Point{{{X: b.X, Y: b.Y}, {X: right, Y: b.Y}, {X: right, Y: bottom}, {X: b.X, Y: bottom}, {X: b.X, Y: b.Y}}}
}

// Fill paints the box.
func (b Box) Fill(s render.Surface, colour render.Colour) { s.Fill(b.Ring(), colour) }

// Outline draws the box's edge in black.
func (b Box) Outline(s render.Surface, width float64) {
	s.Stroke(b.Ring(), render.Pen{Colour: Black, Width: width})
}

// Rule draws a line along the top of the box.
func (b Box) Rule(s render.Surface, colour render.Colour, width float64) {
	s.Stroke([][]render.Point{b.Ring()[0][:2]}, render.Pen{Colour: colour, Width: width})
}
