package street

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/unit"
)

// lookAhead is how far into a street its heading is taken, to see past a kink at the junction.
const lookAhead unit.Metres = 10

// Headings returns the compass headings, in degrees from 0 to 360, with which a car that drives
// From → To leaves From and arrives at To.
func (s Street) Headings() (leave, arrive float64) {
	last := len(s.Line) - 1
	ahead, behind := 1, last-1
	for ahead < last && plane.Distance(s.Line[0], s.Line[ahead]) < lookAhead {
		ahead++
	}
	for behind > 0 && plane.Distance(s.Line[behind], s.Line[last]) < lookAhead {
		behind--
	}
	return heading(s.Line[0], s.Line[ahead]), heading(s.Line[behind], s.Line[last])
}

func heading(from, to orb.Point) float64 {
	return math.Mod(math.Atan2(plane.Offset(from, to))*180/math.Pi+360, 360)
}

// PointAt returns the point so far from the street's start, or the nearer end.
func (s Street) PointAt(along unit.Metres) orb.Point {
	flat := plane.At(s.Line[0])
	return flat.Globe(flat.FlatLine(s.Line).At(float64(along)))
}

// Bound returns the box round the network's streets.
func (n *Network) Bound() orb.Bound {
	lines := make(orb.MultiLineString, len(n.Streets))
	for i := range n.Streets {
		lines[i] = n.Streets[i].Line
	}
	return lines.Bound()
}

// reversed returns the same street drawn from its other end.
func (s Street) reversed() Street {
	s.From, s.To = s.To, s.From
	s.Line = slices.Clone(s.Line)
	s.Line.Reverse()
	s.Left, s.Right = Numbers{s.Right.Last, s.Right.First}, Numbers{s.Left.Last, s.Left.First}
	return s
}

// part returns the street with the house numbers and benefits that lie between two shares of its
// length. The caller gives it its line and nodes.
func (s Street) part(begin, end float64) Street {
	s.Left, s.Right = s.Left.part(begin, end), s.Right.part(begin, end)
	s.Value *= end - begin
	s.Priority *= end - begin
	return s
}

// part deals the houses evenly along the side, so that each falls in exactly one part.
func (n Numbers) part(begin, end float64) Numbers {
	step := 2
	if (n.Last-n.First)%2 != 0 {
		step = 1
	}
	if n.Last < n.First {
		step = -step
	}
	houses := float64((n.Last-n.First)/step + 1)
	first, beyond := int(math.Round(begin*houses)), int(math.Round(end*houses))
	if first >= beyond {
		return Numbers{}
	}
	return Numbers{n.First + first*step, n.First + (beyond-1)*step}
}
