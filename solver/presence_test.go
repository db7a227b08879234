package solver

import (
	"math"
	"slices"
	"testing"
)

func TestPresence(t *testing.T) {
	p := &Problem{
		Nodes: 3, Decay: 1, Vehicles: []Vehicle{{Limit: 100, Stops: 1}, {Limit: 50}},
		Edges:  []Edge{{From: 0, To: 1, Time: 10, Benefit: 3}, {From: 0, To: 2, Time: 10, Benefit: 1}},
		Delays: []Delay{{From: 0, To: 1, Time: 5}},
	}
	// The first edge is begun at 0 and at 40, and the second never.
	m := MeasurePresence(p, []Route{{Steps: []Step{{Edge: 0, Wait: 25}, {Edge: 0, Reverse: true}}}, {}})
	near := func(a, b Seconds) bool { return math.Abs(float64(a-b)) < 1e-3 }
	if !slices.EqualFunc(m.Waits, []Seconds{(40*40 + 60*60) / 200, 50}, near) || !slices.Equal(m.Gaps, []Seconds{60, 100}) || m.HotGap != 100 || !near(m.Wait, (3*26+50)/4.0) {
		t.Errorf("got %+v", m)
	}
	// The two passes are best shared as the root of 3 to 1, and the second edge then still counts as driven once.
	passes := 2 * math.Sqrt(3) / (1 + math.Sqrt(3))
	if want := Seconds(3*50/passes+50) / 4; !near(m.Floor, want) {
		t.Errorf("the floor is %g, want %g", m.Floor, want)
	}
}

func TestPartsMustLieInOrderInsideTheirRoute(t *testing.T) {
	p := &Problem{Nodes: 2, Decay: 1, Vehicles: []Vehicle{{Limit: 100}}, Edges: []Edge{{From: 0, To: 1, Time: 10}}}
	steps := slices.Repeat([]Step{{}, {Reverse: true}}, 2)
	for _, test := range []struct {
		parts []int
		valid bool
	}{{nil, true}, {[]int{1, 3}, true}, {[]int{0}, false}, {[]int{2, 2}, false}, {[]int{3, 1}, false}, {[]int{4}, false}} {
		if _, err := Evaluate(p, []Route{{Steps: steps, Parts: test.parts}}); (err == nil) != test.valid {
			t.Errorf("parts %v: %v", test.parts, err)
		}
	}
}
