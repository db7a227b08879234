package render

import (
	"math"
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/plane"
	"beatplan/geo/street"
)

// The sizes of a section's line, in pixels.
const (
	trackWidth = 2.8
	// trackPitch is the distance between two passes of one street.
	trackPitch = 7.5
	// trackGap is the clear edge that breaks an earlier line where a later one crosses it.
	trackGap   = 2.2
	trackArrow = 5.6
)

// A track is a section as one line that never runs over itself: each pass of a street has a lane
// of its own, and corners are rounded, so that two turns at one junction do not look like a crossing.
type track struct {
	plane.Path
	// spans holds the distances along the line between which each pass lies. Bends lie between them.
	spans []span
}

type span struct{ from, to float64 }

func (s span) middle() float64 { return (s.from + s.to) / 2 }

// laneOffsets returns how many lanes to the right of its street's middle each pass lies, and how
// many lanes the street has. Opposite passes keep to the right, and later ones lie further out.
func laneOffsets(passes []patrol.Pass) (offsets []float64, lanes []int) {
	total, taken := map[way]int{}, map[way]int{}
	for _, pass := range passes {
		total[wayOf(pass)]++
	}
	for _, pass := range passes {
		with, against := total[wayOf(pass)], total[way{pass.Street, !pass.Reverse}]
		offsets = append(offsets, float64(against+taken[wayOf(pass)])-float64(with+against-1)/2)
		lanes = append(lanes, with+against)
		taken[wayOf(pass)]++
	}
	return offsets, lanes
}

func (s *scene) layTrack(passes []patrol.Pass) (t track) {
	f := s.fleet()
	offsets, lanes := laneOffsets(passes)
	widest := map[street.NodeID]int{}
	for i, pass := range passes {
		road := &f.roads.all[pass.Street]
		widest[road.From], widest[road.To] = max(widest[road.From], lanes[i]), max(widest[road.To], lanes[i])
	}
	setBack := func(w way) float64 { return s.px(3 + trackPitch/2*float64(widest[f.endNode(w)])) }
	var previous []Point
	for i, pass := range passes {
		path := plane.Measure(directed(s.project(f.roads.all[pass.Street].line), pass.Reverse))
		start, finish := setBack(way{pass.Street, !pass.Reverse}), setBack(wayOf(pass))
		if i == 0 {
			start = 0
		}
		if i == len(passes)-1 {
			finish = 0
		} else if passes[i+1].Street == pass.Street && passes[i+1].Reverse != pass.Reverse {
			finish = s.px(1)
		}
		if i > 0 && passes[i-1].Street == pass.Street && passes[i-1].Reverse != pass.Reverse {
			start = s.px(1)
		}
		squeeze := min(0.9*path.Length()/max(start+finish, 1e-9), 1)
		lane := plane.Offset(path.Cut(start*squeeze, path.Length()-finish*squeeze), offsets[i]*s.px(trackPitch))
		if previous == nil {
			t.Extend(lane[0])
		} else {
			t.Extend(plane.Bend(previous, lane)[1:]...)
		}
		from := t.Length()
		t.Extend(lane[1:]...)
		t.spans, previous = append(t.spans, span{from, t.Length()}), lane
	}
	return t
}

func (s *scene) sectionPasses() []patrol.Pass {
	if s.Section == nil {
		return nil
	}
	return s.route(s.Car).Passes[s.Section.First:s.Section.End]
}

func (s *scene) drawSection() {
	passes := s.sectionPasses()
	if len(passes) == 0 {
		return
	}
	s.track = s.layTrack(passes)
	s.drawTrack(passes)
	s.space.TakeLine(s.track.Points, s.px(trackWidth/2))
	s.drawTrackEnds()
	s.drawTrackArrows(passes)
	s.labelSteps()
}

// drawTrack draws the line in pieces, none of which visits a junction twice, each bridging those
// before it.
func (s *scene) drawTrack(passes []patrol.Pass) {
	casing, from := s.px(trackWidth+2*trackGap), 0.0
	piece := func(to float64) {
		s.stroke(s.ground, casing, s.track.Cut(from, to))
		s.stroke(s.ink, s.px(trackWidth), s.track.Cut(from-casing, to))
		from = to
	}
	visited := map[street.NodeID]bool{}
	for i, pass := range passes {
		node := s.fleet().endNode(wayOf(pass))
		if visited[node] {
			piece(s.track.spans[i].middle())
			clear(visited)
		}
		visited[node] = true
	}
	piece(s.track.Length())
}

// drawTrackEnds marks the start with a dot, and the end with a hollow square.
func (s *scene) drawTrackEnds() {
	start, _ := s.track.At(0)
	finish, heading := s.track.At(s.track.Length())
	square := polygon(finish, 4, math.Atan2(heading.Y, heading.X)+math.Pi/4, s.px(7.5))
	s.fill(s.ground, square)
	s.stroke(s.ink, s.px(2), square)
	s.stroke(s.ground, s.px(15), dot(start))
	s.stroke(s.ink, s.px(12), dot(start))
	s.space.Take(plane.Disc(start, s.px(7)))
	s.space.Take(plane.Disc(finish, s.px(8)))
}

// drawTrackArrows puts an arrow on each stretch between turns, and more along long ones.
func (s *scene) drawTrackArrows(passes []patrol.Pass) {
	size := s.px(trackArrow)
	apart := plane.NewSpace(s.view.Width, s.view.Height)
	for _, distance := range []float64{0, s.track.Length()} {
		at, _ := s.track.At(distance)
		apart.Take(plane.Disc(at, s.px(8)))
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
				if distance-latest > s.px(60) && apart.Claim(plane.Disc(at, size*1.1)) {
					s.space.Take(plane.Disc(at, size*0.8))
					heads, latest = append(heads, arrowhead(at, heading, size)), distance
				}
			}
		}
	}
	s.fill(s.ink, heads...)
}
