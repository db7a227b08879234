package raster

import (
	"image/color"
	"slices"

	"beatplan/geo/render/internal/flat"
)

// scans is how many times each row of pixels is crossed. Along a scan, coverage is exact.
const scans = 4

// Fill paints the inside of rings by the even-odd rule.
func (s *Surface) Fill(rings [][]flat.Point, colour color.NRGBA) {
	if len(rings) == 1 && colour.A == 255 && s.covers(rings[0]) {
		Clear(s.img, colour)
		return
	}
	if s.crossings == nil {
		s.crossings, s.changes = make([][]float64, s.height*scans), make([]float32, s.width+2)
	}
	first, end := len(s.crossings), 0
	for _, ring := range rings {
		for i := range ring {
			a, b := s.pixel(ring[i]), s.pixel(ring[(i+1)%len(ring)])
			if a.Y > b.Y {
				a, b = b, a
			}
			from, to := within(a.Y*scans+0.5, len(s.crossings)), within(b.Y*scans+0.5, len(s.crossings))
			for scan := from; scan < to; scan++ {
				x := a.X + (b.X-a.X)*((float64(scan)+0.5)/scans-a.Y)/(b.Y-a.Y)
				s.crossings[scan] = append(s.crossings[scan], min(max(x, 0), float64(s.width)))
			}
			first, end = min(first, from), max(end, to)
		}
	}
	whole := s.band(0, s.height)
	for y := first / scans; y*scans < end; y++ {
		whole.fillRow(y)
	}
	whole.paint(colour)
}

// fillRow notes where coverage changes along each scan of a row, then sums from the left.
func (s *band) fillRow(y int) {
	left, right := s.width, 0
	for scan := y * scans; scan < (y+1)*scans; scan++ {
		slices.Sort(s.crossings[scan])
		change := float32(255) / scans
		for _, x := range s.crossings[scan] {
			whole := within(x, s.width)
			part := float32(x - float64(whole))
			s.changes[whole] += change * (1 - part)
			s.changes[whole+1] += change * part
			left, right, change = min(left, whole), max(right, whole+1), -change
		}
		s.crossings[scan] = s.crossings[scan][:0]
	}
	if left >= right {
		clear(s.changes[s.width:])
		return
	}
	sum := float32(0.5)
	cover := s.ink(y, left, min(right, s.width))
	for x := range cover {
		sum += s.changes[left+x]
		cover[x] = uint8(sum)
	}
	clear(s.changes[left : right+1])
}

// covers reports whether a ring is an upright rectangle round the whole image.
func (s *Surface) covers(ring []flat.Point) bool {
	box := flat.BoxOf(ring...)
	low, high := s.pixel(box.Min), s.pixel(box.Max)
	return low.X <= 0 && low.Y <= 0 && high.X >= float64(s.width) && high.Y >= float64(s.height) &&
		slices.Equal(ring, box.Ring(0))
}
