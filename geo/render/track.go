package render

import (
	"slices"

	"beatplan/geo/patrol"
	"beatplan/geo/render/internal/flat"
	"beatplan/geo/street"
)

// A track is a section as one line that never runs over itself: each pass of a street has a lane
// of its own, and corners are rounded, so that two turns at one junction do not look like a crossing.
type track struct {
	flat.Path
	// spans holds the distances along the line between which each pass lies. Bends lie between them.
	spans     []span
	crossings []flat.Crossing
}

type span struct{ from, to float64 }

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

// sharedStretches groups the passes that run side by side, each group for as far as they stay so.
func sharedStretches(passes []patrol.Pass, lanes []int) (stretches [][]int) {
	stretchOf := map[street.ID]int{}
	for i, pass := range passes {
		if lanes[i] < 2 {
			continue
		}
		stretch, met := stretchOf[pass.Street]
		if !met && i > 0 && lanes[i-1] == lanes[i] {
			stretch = stretchOf[passes[i-1].Street]
		} else if !met {
			stretch, stretches = len(stretches), append(stretches, nil)
		}
		stretchOf[pass.Street], stretches[stretch] = stretch, append(stretches[stretch], i)
	}
	return stretches
}

// layTrack swaps the sides of each shared stretch where that makes the line cross itself less.
func (s sectionLayer) layTrack(passes []patrol.Pass) track {
	offsets, lanes := laneOffsets(passes)
	best := s.layLanes(passes, offsets, lanes)
	for _, stretch := range sharedStretches(passes, lanes) {
		if len(best.crossings) == 0 {
			break
		}
		swapped := slices.Clone(offsets)
		for _, i := range stretch {
			swapped[i] = -swapped[i]
		}
		if other := s.layLanes(passes, swapped, lanes); len(other.crossings) < len(best.crossings) {
			best, offsets = other, swapped
		}
	}
	return best
}

func (s sectionLayer) layLanes(passes []patrol.Pass, offsets []float64, lanes []int) (t track) {
	f := s.fleet()
	widest := map[street.NodeID]int{}
	for i, pass := range passes {
		road := &f.roads.all[pass.Street]
		widest[road.From], widest[road.To] = max(widest[road.From], lanes[i]), max(widest[road.To], lanes[i])
	}
	setBack := func(w way) float64 { return s.px(3 + trackPitch/2*float64(widest[f.endNode(w)])) }
	var previous []Point
	for i, pass := range passes {
		line := directed(s.project(f.roads.all[pass.Street].line), pass.Reverse)
		start, finish := setBack(way{pass.Street, !pass.Reverse}), setBack(wayOf(pass))
		if turnsRound(passes, i) {
			line, finish = lengthened(line, start+s.px(leastSpur)), 0
		}
		if turnsRound(passes, i-1) {
			line, start = flat.Reversed(lengthened(flat.Reversed(line), finish+s.px(leastSpur))), 0
		}
		if i == 0 {
			start = 0
		}
		if i == len(passes)-1 {
			finish = 0
		}
		path := flat.Measure(line)
		squeeze := min(0.9*path.Length()/max(start+finish, 1e-9), 1)
		lane := flat.Offset(path.Cut(start*squeeze, path.Length()-finish*squeeze), offsets[i]*s.px(trackPitch))
		if previous == nil {
			t.Extend(lane[0])
		} else {
			t.Extend(flat.Bend(previous, lane)[1:]...)
		}
		from := t.Length()
		t.Extend(lane[1:]...)
		t.spans, previous = append(t.spans, span{from, t.Length()}), lane
	}
	t.crossings = t.Crossings()
	return t
}

// turnsRound reports whether pass i is followed by the way back.
func turnsRound(passes []patrol.Pass, i int) bool {
	return i >= 0 && i+1 < len(passes) && wayOf(passes[i+1]) == way{passes[i].Street, !passes[i].Reverse}
}

func lengthened(line []Point, least float64) []Point {
	path := flat.Measure(line)
	if path.Length() >= least {
		return line
	}
	tip, _ := path.At(least)
	return append(slices.Clip(line), tip)
}
