package render

import (
	"math"

	"beatplan/geo/render/internal/flat"
)

// baselineDrop is how far below the middle of its capitals a line of text stands, in ems.
const baselineDrop = 0.36

var rightwards = Point{X: 1}

func (s *scene) haloed(size float64, colour Colour) Font {
	return Font{Size: size, Colour: colour, Halo: s.ground, HaloWidth: s.px(1.6)}
}

func textRoom(centre, heading Point, width, size float64) flat.Capsule {
	half := heading.Times(width / 2)
	return flat.Capsule{A: centre.Sub(half), B: centre.Add(half), Radius: size * 0.55}
}

// write sets level text from the middle of its left end.
func (s *scene) write(text string, left Point, font Font) {
	s.surface.Text(text, left.Add(Point{Y: font.Size * baselineDrop}), 0, font)
}

func (s *scene) writeCentred(text string, centre Point, font Font) {
	s.write(text, centre.Sub(Point{X: s.surface.TextWidth(text, font) / 2}), font)
}

func dot(at Point) []Point { return []Point{at, at} }

// arrowhead is a dart about its middle, which reaches size ahead.
func arrowhead(at, heading Point, size float64) []Point {
	ahead, side := heading.Times(size), flat.Right(heading).Times(size*0.8)
	back := at.Sub(ahead)
	return []Point{at.Add(ahead), back.Add(side), at.Sub(ahead.Times(0.55)), back.Sub(side), at.Add(ahead)}
}

// polygon is a regular one, or with two radii a star, whose first corner is at an angle from the top.
func polygon(centre Point, corners int, angle float64, radii ...float64) []Point {
	ring := make([]Point, corners+1)
	for i := range ring {
		ring[i] = centre.Add(flat.Polar(angle-math.Pi/2+2*math.Pi*float64(i)/float64(corners), radii[i%len(radii)]))
	}
	return ring
}

// A badge is short text in a disc, which stretches to hold it.
type badge struct {
	text       string
	size       float64
	paper, rim Colour
	rimWidth   float64
}

func (b badge) font() Font { return Font{Size: b.size, Bold: true, Colour: inkOn(b.paper)} }

func (s *scene) badgeRoom(b badge, centre Point) flat.Capsule {
	radius := b.size * 0.8
	half := Point{X: max(s.surface.TextWidth(b.text, b.font())/2-radius*0.8, 0)}
	return flat.Capsule{A: centre.Sub(half), B: centre.Add(half), Radius: radius + b.rimWidth}
}

func (s *scene) drawBadge(b badge, centre Point) {
	room := s.badgeRoom(b, centre)
	s.stroke(b.rim, 2*room.Radius, []Point{room.A, room.B})
	s.stroke(b.paper, 2*(room.Radius-b.rimWidth), []Point{room.A, room.B})
	s.writeCentred(b.text, centre, b.font())
}

// settle takes the free room that is nearest to an anchor, from a least distance outwards, and
// returns its centre. On each ring, the side that a heading points to is tried first. Where all
// is full, it takes the first place tried.
func (s *scene) settle(room flat.Capsule, anchor, heading Point, least float64) Point {
	middle := flat.Between(room.A, room.B, 0.5)
	moved := func(centre Point) flat.Capsule {
		step := centre.Sub(middle)
		return flat.Capsule{A: room.A.Add(step), B: room.B.Add(step), Radius: room.Radius}
	}
	const rings, clearRings, spokes = 14, 5, 16
	facing := math.Atan2(heading.Y, heading.X)
	// What stands off from its anchor gets a leader, which at first may cross nothing.
	for _, crossing := range []bool{least == 0, true} {
		for try := range rings * spokes {
			ring, spoke := try/spokes, try%spokes
			if !crossing && ring == clearRings {
				break
			}
			way := flat.Polar(facing+float64((spoke+1)/2*(spoke%2*2-1))*2*math.Pi/spokes, 1)
			centre := anchor.Add(way.Times(least + float64(ring)*room.Radius*0.6))
			leader := flat.Capsule{A: anchor.Add(way.Times(s.px(5))), B: centre, Radius: s.px(0.5)}
			if (crossing || s.space.Free(leader)) && s.space.Claim(moved(centre)) {
				return centre
			}
		}
	}
	centre := anchor.Add(heading.Times(least))
	s.space.Take(moved(centre))
	return centre
}
