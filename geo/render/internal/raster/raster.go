// Package raster draws smooth lines, shapes and text on an image, quickly.
//
// Each call gathers its coverage in a mask and blends once, so lines that overlap within a call
// leave no seams or dark joints, and the cost follows the ink and not the size of the image.
package raster

import (
	"encoding/binary"
	"image"
	"image/color"

	"golang.org/x/image/vector"

	"beatplan/geo/render/internal/flat"
)

// Surface draws on one image, from one goroutine at a time.
type Surface struct {
	img           *image.RGBA
	density       float64
	width, height int

	// mask has a row of coverage for each row of pixels, made when it is first inked.
	mask []maskRow

	crossings [][]float64
	changes   []float32
	glyphs    vector.Rasterizer
}

// A band is the rows of a surface from first up to end. Bands can be drawn side by side.
type band struct {
	*Surface
	first, end int
	// top and bottom bound the rows that have ink.
	top, bottom int
}

func (s *Surface) band(first, end int) *band { return &band{s, first, end, end, first} }

// maskRow is blank outside left ≤ x < right.
type maskRow struct {
	cover       []uint8
	left, right int
}

// New returns a surface whose origin is the image's top left corner, with density pixels to a unit.
func New(img *image.RGBA, density float64) *Surface {
	size := img.Rect.Size()
	return &Surface{img: img, density: density, width: size.X, height: size.Y, mask: make([]maskRow, size.Y)}
}

// Clear paints the whole image in one colour.
func Clear(img *image.RGBA, colour color.NRGBA) {
	if img.Rect.Empty() {
		return
	}
	first := img.Pix[:4*img.Rect.Dx()]
	for x := 0; x < len(first); x += 4 {
		copy(first[x:], []uint8{colour.R, colour.G, colour.B, 255})
	}
	for y := 1; y < img.Rect.Dy(); y++ {
		copy(img.Pix[y*img.Stride:], first)
	}
}

func (s *Surface) pixel(p flat.Point) flat.Point { return p.Times(s.density) }

// ink returns the mask from left up to right in row y, for the caller to add coverage to.
func (s *band) ink(y, left, right int) []uint8 {
	row := &s.mask[y]
	if row.cover == nil {
		row.cover, row.left = make([]uint8, s.width), s.width
	}
	row.left, row.right = min(row.left, left), max(row.right, right)
	s.top, s.bottom = min(s.top, y), max(s.bottom, y+1)
	return row.cover[left:right]
}

// paint blends colour through the mask, and leaves the mask blank.
func (s *band) paint(colour color.NRGBA) {
	const evenBytes = 0x00ff00ff
	solid := binary.LittleEndian.Uint32([]uint8{colour.R, colour.G, colour.B, 255})
	even, odd := solid&evenBytes, solid>>8&evenBytes
	opacity := uint32(colour.A) + 1
	for y := s.top; y < s.bottom; y++ {
		row := &s.mask[y]
		if row.right <= row.left {
			continue
		}
		cover, pixels := row.cover[row.left:row.right], s.img.Pix[y*s.img.Stride+4*row.left:]
		for x := 0; x < len(cover); x++ {
			if cover[x] == 0 {
				for x+9 <= len(cover) && binary.LittleEndian.Uint64(cover[x+1:]) == 0 {
					x += 8
				}
				continue
			}
			// Two channels are blended in each multiplication.
			share := (uint32(cover[x]) + 1) * opacity >> 8
			pixel := pixels[4*x : 4*x+4]
			old := binary.LittleEndian.Uint32(pixel)
			binary.LittleEndian.PutUint32(pixel,
				(even*share+old&evenBytes*(256-share))>>8&evenBytes|(odd*share+old>>8&evenBytes*(256-share))&^evenBytes)
		}
		clear(cover)
		row.left, row.right = s.width, 0
	}
}

// within returns the whole number below x, held between 0 and limit.
func within(x float64, limit int) int {
	if x >= float64(limit) {
		return limit
	}
	if x > 0 {
		return int(x)
	}
	return 0
}
