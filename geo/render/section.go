package render

import (
	"math"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
)

// The sizes of a section's line, in pixels.
const (
	trackWidth = 2.8
	// trackPitch is the distance between two passes of one street.
	trackPitch = 7.5
	// trackGap is the clear edge that breaks an earlier line where a later one crosses it.
	trackGap   = 1.7
	trackArrow = 5.6
	// leastSpur is how long the shortest dead end is drawn, so that in and out can be seen.
	leastSpur = 8
)

// sectionLayer draws a part of a route as one line to follow.
type sectionLayer struct{ *scene }

func (s sectionLayer) sectionPasses() []patrol.Pass {
	if s.Section == nil {
		return nil
	}
	return s.route(s.Car).Passes[s.Section.First:s.Section.End]
}

func (s sectionLayer) drawSection() {
	passes := s.sectionPasses()
	if len(passes) == 0 {
		return
	}
	s.track = s.layTrack(passes)
	s.drawTrack()
	s.space.TakeLine(s.track.Points, s.px(trackWidth/2))
	s.drawTrackEnds()
	s.drawTrackArrows(passes)
	s.moveStationsOffTrack()
	s.labelSteps()
}

// moveStationsOffTrack also drops the stations that are not the car's own.
func (s sectionLayer) moveStationsOffTrack() {
	route, all := s.route(s.Car), s.Stations
	s.Stations = nil
	for _, station := range all {
		if at := s.place(station.At); s.frame.Holds(at) && (station == route.From || station == route.To) {
			station.At = s.view.Place(s.settle(flat.Disc(at, s.px(stationRadius+2)), at, Point{Y: -1}, 0))
			s.Stations = append(s.Stations, station)
		}
	}
}

// drawTrack draws the line, with a bridge for the later part wherever it crosses itself.
func (s sectionLayer) drawTrack() {
	casing := s.px(trackWidth + 2*trackGap)
	s.stroke(s.ground, s.px(trackWidth+2), s.track.Points)
	s.stroke(s.ink, s.px(trackWidth), s.track.Points)
	for _, crossing := range s.track.crossings {
		// A loop no larger than a bridge would be wiped out by it.
		if crossing.Later-crossing.Earlier > 3*casing {
			s.stroke(s.ground, casing, s.track.Cut(crossing.Later-casing/3, crossing.Later+casing/3))
			s.stroke(s.ink, s.px(trackWidth), s.track.Cut(crossing.Later-casing, crossing.Later+casing))
		}
	}
}

// drawTrackEnds marks the start with a dot, and the end with a hollow square.
func (s sectionLayer) drawTrackEnds() {
	start, _ := s.track.At(0)
	finish, heading := s.track.At(s.track.Length())
	square := polygon(finish, 4, math.Atan2(heading.Y, heading.X)+math.Pi/4, s.px(7.5))
	s.fill(s.ground, square)
	s.stroke(s.ink, s.px(2), square)
	s.stroke(s.ground, s.px(15), dot(start))
	s.stroke(s.ink, s.px(12), dot(start))
	s.space.Take(flat.Disc(start, s.px(7)))
	s.space.Take(flat.Disc(finish, s.px(8)))
}

// drawTrackArrows puts an arrow on each stretch between turns, and more along long ones.
func (s sectionLayer) drawTrackArrows(passes []patrol.Pass) {
	size := s.px(trackArrow)
	apart := flat.NewSpace(s.view.Width, s.view.Height)
	for _, distance := range []float64{0, s.track.Length()} {
		at, _ := s.track.At(distance)
		apart.Take(flat.Disc(at, s.px(8)))
	}
	for _, step := range s.Section.Steps {
		if at, _, shown := s.stepStart(step); shown {
			apart.Take(flat.Disc(at, s.px(2)))
		}
	}
	var heads [][]Point
	latest := math.Inf(-1)
	for i, span := range s.track.spans {
		if slices.ContainsFunc(s.Section.Steps, func(step Step) bool { return step.Pass == s.Section.First+i }) ||
			i > 0 && passes[i-1].Street == passes[i].Street {
			latest = math.Inf(-1)
		}
		room := span.to - span.from
		count := math.Ceil(room / s.px(110))
		for n := 0.0; n < count && room > size; n++ {
			for _, share := range []float64{0.65, 0.35, 0.85, 0.15} {
				distance := span.from + room*(n+share)/count
				at, heading := s.track.At(distance)
				if distance-latest > s.px(60) && apart.Claim(flat.Disc(at, size*1.1)) {
					s.space.Take(flat.Disc(at, size*0.8))
					heads, latest = append(heads, arrowhead(at, heading, size)), distance
				}
			}
		}
	}
	s.fill(s.ink, heads...)
}
