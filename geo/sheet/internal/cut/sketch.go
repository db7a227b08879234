package cut

import (
	"math"
	"strings"

	"github.com/paulmach/orb"

	"beatplan/geo/directions"
	"beatplan/geo/internal/plane"
	"beatplan/geo/street"
)

// What makes a map hard to follow, priced against the paper: see pagePrice. The prices were set by eye.
const (
	// Each new map costs the driver a moment to find the place.
	newMap = 0.8
	// A dead end is easier to follow on one map, and its way out names no street.
	splitDeadEnd = 1.0
	// A step needs clearRoom points for its number, its arrow and its name, and pays crowded each
	// time that its room shrinks by a factor of e.
	clearRoom = 34.0
	crowded   = 0.65
	// Beyond clearSteps, a number is hard to find.
	clearSteps = 16
	manySteps  = 0.06
	// Beyond clearScale metres to a point, neighbouring streets run together.
	clearScale = 4.5
	smallScale = 0.006

	crossing  = 0.05
	secondRun = 6.0
	noLine    = 50.0
)

// sketch is a section that grows a step at a time.
type sketch struct {
	Route
	// bounds is each step's box, in metres on a flat map.
	bounds []orb.Bound
	// places is where each step begins on it.
	places []orb.Point

	bound orb.Bound
	// turns are the places of the section's steps and of its end, and rooms the logarithm of the
	// distance from each after the first to the nearest one before it.
	turns []orb.Point
	rooms []float64
	// driven and reached hold the ways and nodes that the line has been on.
	driven  map[way]bool
	reached map[street.NodeID]bool
	// crossings counts returns to a place on the line, and repeats the steps that drive over it
	// in the same direction, which no arrow can tell from the first time.
	crossings, repeats int
	beginsInDeadEnd    bool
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
		s.places = append(s.places, flat.Flat(step.At))
		s.bounds[i] = orb.Bound{Min: flat.Flat(bound.Min), Max: flat.Flat(bound.Max)}
	}
	return s
}

func (s *sketch) clear() {
	clear(s.driven)
	clear(s.reached)
	s.turns, s.rooms, s.crossings, s.repeats = s.turns[:0], s.rooms[:0], 0, 0
}

func (s *sketch) add(index int) {
	step := s.Steps[index]
	if step.First == step.End {
		return
	}
	if len(s.turns) == 0 {
		s.bound, s.turns = s.bounds[index], append(s.turns, s.places[index])
		s.beginsInDeadEnd = step.Turn == directions.TurnRound || strings.HasPrefix(step.Action, "Then")
	}
	s.bound = s.bound.Union(s.bounds[index])
	s.addTurn(s.places[index+1], float64(step.Length))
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
		if s.reached[head] && !s.driven[way{pass.Street, !pass.Reverse}] {
			s.crossings++
		}
		s.driven[way{pass.Street, pass.Reverse}], s.reached[head] = true, true
	}
	if repeated {
		s.repeats++
	}
}

func (s *sketch) addTurn(at orb.Point, room float64) {
	for _, turn := range s.turns {
		// Two steps at the very same place, as into and out of a dead end, have a lane each.
		if turn != at {
			room = min(room, plane.Gap(turn, at))
		}
	}
	s.turns, s.rooms = append(s.turns, at), append(s.rooms, math.Log(max(room, 1)))
}

// difficulty is the price of drawing the section in a frame.
func (s *sketch) difficulty(width, height float64) float64 {
	if len(s.rooms) == 0 {
		return noLine
	}
	scale := max((s.bound.Max[0]-s.bound.Min[0])/width, (s.bound.Max[1]-s.bound.Min[1])/height, 0.5)
	price := newMap + crossing*float64(s.crossings*s.crossings) + secondRun*float64(s.repeats)
	if s.beginsInDeadEnd {
		price += splitDeadEnd
	}
	needed := math.Log(clearRoom * scale)
	for _, room := range s.rooms {
		price += crowded * max(needed-room, 0)
	}
	steps := float64(len(s.rooms))
	return price + manySteps*excessSquared(steps, clearSteps) + smallScale*steps*excessSquared(scale, clearScale)
}

func excessSquared(value, limit float64) float64 {
	excess := max(value-limit, 0)
	return excess * excess
}
