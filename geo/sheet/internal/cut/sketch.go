package cut

import (
	"math"

	"github.com/paulmach/orb"

	"beatplan/geo/directions"
	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
)

// What makes a map hard to follow, priced in slots of paper.
const (
	// A leg needs this many points for its step number, its arrow and its name.
	clearLeg  = 34.0
	shortLeg  = 0.6
	crossing  = 0.05
	secondRun = 6.0
	noLine    = 50.0
	// Beyond clearScale metres to a point, neighbouring streets run together.
	clearScale = 4.5
	smallScale = 0.012
)

// sketch is a section that grows a step at a time.
type sketch struct {
	Route
	// bounds is each step's box, in metres on a flat map.
	bounds []orb.Bound

	bound orb.Bound
	legs  []float64
	// driven and reached hold the ways and nodes that the line has been on.
	driven  map[way]bool
	reached map[street.NodeID]bool
	// crossings counts returns to a place on the line, and repeats the steps that drive over it
	// in the same direction, which no arrow can tell from the first time.
	crossings, repeats int
}

type way struct {
	street  street.ID
	reverse bool
}

func newSketch(r Route) *sketch {
	s := &sketch{Route: r, bounds: make([]orb.Bound, len(r.Steps)), driven: map[way]bool{}, reached: map[street.NodeID]bool{}}
	flat := plane.At(r.Steps[0].At)
	for i, step := range r.Steps {
		bound := step.At.Bound()
		for _, pass := range r.Passes[step.First:step.End] {
			bound = bound.Union(r.Network.Streets[pass.Street].Line.Bound())
		}
		s.bounds[i] = orb.Bound{Min: flat.Flat(bound.Min), Max: flat.Flat(bound.Max)}
	}
	return s
}

func (s *sketch) clear() {
	clear(s.driven)
	clear(s.reached)
	s.legs, s.crossings, s.repeats = s.legs[:0], 0, 0
}

func (s *sketch) add(index int) {
	step := s.Steps[index]
	if step.First == step.End {
		return
	}
	if len(s.legs) == 0 {
		s.bound = s.bounds[index]
	}
	s.bound = s.bound.Union(s.bounds[index])
	s.legs = append(s.legs, float64(step.Length))
	repeated := false
	for _, pass := range s.Passes[step.First:step.End] {
		road := &s.Network.Streets[pass.Street]
		tail, head := road.From, road.To
		if pass.Reverse {
			tail, head = head, tail
		}
		s.reached[tail] = true
		repeated = repeated || s.driven[way{pass.Street, pass.Reverse}]
		// Coming back out of a dead end confuses nobody.
		if s.reached[head] && step.Turn != directions.TurnRound {
			s.crossings++
		}
		s.driven[way{pass.Street, pass.Reverse}], s.reached[head] = true, true
	}
	if repeated {
		s.repeats++
	}
}

// difficulty is the price of drawing the section in a frame.
func (s *sketch) difficulty(width, height float64) float64 {
	if len(s.legs) == 0 {
		return noLine
	}
	scale := max((s.bound.Max[0]-s.bound.Min[0])/width, (s.bound.Max[1]-s.bound.Min[1])/height, 0.5)
	price := crossing*float64(s.crossings*s.crossings) + secondRun*float64(s.repeats)
	for _, leg := range s.legs {
		if drawn := max(leg, 1) / scale; drawn < clearLeg {
			price += shortLeg * math.Log(clearLeg/drawn)
		}
	}
	if excess := scale - clearScale; excess > 0 {
		price += smallScale * excess * excess * float64(len(s.legs))
	}
	return price
}
