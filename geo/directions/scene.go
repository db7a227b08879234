package directions

import (
	"cmp"
	"math"
	"slices"

	"beatplan/geo/street"
)

// scene is what a driver sees on reaching a node.
type scene struct {
	node street.NodeID
	// junction is false where only two streets meet end to end, and at a dead end.
	junction bool
	// exits are the lawful ways on, from left to right. Turning round is not among them.
	exits []exit
}

type exit struct {
	way
	label string
	// angle is the change of heading in degrees, negative to the left.
	angle float64
	ring  bool
}

// reaching is the scene at the end of a way.
func (g *Guide) reaching(w way) scene {
	s := g.facing(g.head(w), g.heading(w.back())+180)
	s.exits = slices.DeleteFunc(s.exits, func(e exit) bool { return e.way == w.back() })
	return s
}

func (g *Guide) facing(node street.NodeID, heading float64) scene {
	s := scene{node: node, junction: len(g.arms[node]) > 2}
	for _, arm := range g.arms[node] {
		if road := g.street(arm.street); !arm.reverse || !road.OneWay {
			s.exits = append(s.exits, exit{arm, g.labels[arm.street], math.Remainder(g.heading(arm)-heading, 360), road.Roundabout})
		}
	}
	slices.SortStableFunc(s.exits, func(a, b exit) int { return cmp.Compare(a.angle, b.angle) })
	return s
}

func (s scene) where(keep func(exit) bool) []exit {
	var kept []exit
	for _, e := range s.exits {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

// find returns the exit that is the given way. It has none for turning round.
func (s scene) find(w way) (exit, bool) {
	if i := slices.IndexFunc(s.exits, func(e exit) bool { return e.way == w }); i >= 0 {
		return s.exits[i], true
	}
	return exit{}, false
}

func (s scene) offers(label string) bool {
	return slices.ContainsFunc(s.exits, func(e exit) bool { return e.label == label })
}
