package raster

import (
	"math"
	"runtime"

	"github.com/sourcegraph/conc"

	"beatplan/geo/render/internal/flat"
)

// linesToShare is how many lines are worth another processor.
const linesToShare = 150

// Stroke draws lines with round ends and corners.
func (s *Surface) Stroke(lines [][]flat.Point, pen flat.Pen) {
	bands := min(len(lines)/linesToShare, runtime.GOMAXPROCS(0), 4)
	if bands < 2 {
		s.band(0, s.height).stroke(lines, pen)
		return
	}
	// The bands divide the rows that the lines start in, so that each has its part of them.
	top, bottom := s.height, 0
	for _, line := range lines {
		if len(line) > 0 {
			y := within(line[0].Y*s.density, s.height)
			top, bottom = min(top, y), max(bottom, y)
		}
	}
	var group conc.WaitGroup
	first := 0
	for i := 1; i < bands; i++ {
		part := s.band(first, top+max(bottom-top, 0)*i/bands)
		group.Go(func() { part.stroke(lines, pen) })
		first = part.end
	}
	defer group.Wait()
	s.band(first, s.height).stroke(lines, pen)
}

func (s *band) stroke(lines [][]flat.Point, pen flat.Pen) {
	width := pen.Width * s.density
	if width < 1 {
		// A hair is drawn a pixel wide and fainter, so that it does not break up.
		pen.Colour.A, width = uint8(float64(pen.Colour.A)*max(width, 0)), 1
	}
	for _, line := range lines {
		if pen.Gap > 0 {
			s.dashes(line, width/2, pen.Dash*s.density, pen.Gap*s.density)
			continue
		}
		for i := 1; i < len(line); i++ {
			s.segment(s.pixel(line[i-1]), s.pixel(line[i]), width/2)
		}
	}
	s.paint(pen.Colour)
}

func (s *band) dashes(line []flat.Point, radius, dash, gap float64) {
	frame := flat.Box{Max: flat.Point{X: float64(s.width), Y: float64(s.height)}}.Padded(radius + 1)
	period, phase := dash+gap, 0.0
	for i := 1; i < len(line); i++ {
		a, b := s.pixel(line[i-1]), s.pixel(line[i])
		length, heading := flat.Distance(a, b), flat.Heading(a, b)
		if frame.Meets(flat.BoxOf(a, b)) {
			for start := -phase; start <= length; start += period {
				if end := start + dash; end >= 0 {
					s.segment(a.Add(heading.Times(max(start, 0))), a.Add(heading.Times(min(end, length))), radius)
				}
			}
		}
		phase = math.Mod(phase+length, period)
	}
}

// segment covers each pixel by how far its centre is from the segment between a and b.
// The loops spell out min and max, since the built-in ones pay for NaN on floats.
func (s *band) segment(a, b flat.Point, radius float64) {
	if a.Y > b.Y {
		a, b = b, a
	}
	reach := radius + 0.5
	y, end := max(within(a.Y-reach+0.5, s.end), s.first), within(b.Y+reach+0.5, s.end)
	if y >= end {
		return
	}
	west, east := a.X, b.X
	if west > east {
		west, east = east, west
	}
	west, east = west-reach, east+reach
	if !(east > 0 && west < float64(s.width)) {
		return
	}
	step := b.Sub(a)
	square := flat.Dot(step, step)
	var perLength flat.Point
	if square > 1e-12 {
		perLength = step.Times(1 / square)
	}
	// Each row is searched only across the band that the endless line would cover.
	slope, halfBand := 0.0, east-west
	if step.Y > 1e-6 {
		slope, halfBand = step.X/step.Y, reach*math.Sqrt(square)/step.Y
	}
	for ; y < end; y++ {
		down := float64(y) + 0.5 - a.Y
		from, to := a.X+down*slope-halfBand, a.X+down*slope+halfBand
		if from < west {
			from = west
		}
		if to > east {
			to = east
		}
		left, right := within(from+0.5, s.width), within(to+0.5, s.width)
		if left >= right {
			continue
		}
		across := float64(left) - 0.5 - a.X
		cover := s.ink(y, left, right)
		for x, old := range cover {
			across++
			if reach > 2 && old == 255 {
				continue
			}
			share := across*perLength.X + down*perLength.Y
			// This holds share between 0 and 1 without a branch, which short rows would mispredict.
			share = (math.Abs(share) - math.Abs(share-1) + 1) / 2
			dx, dy := across-share*step.X, down-share*step.Y
			cover[x] = uint8(min(max(int((reach-math.Sqrt(dx*dx+dy*dy))*255), int(old)), 255))
		}
	}
}
