package exact

import (
	"encoding/binary"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

const (
	// Past patternBytes or longestWalk the listing gives up. Past memoBytes it only slows down.
	patternBytes = 400 << 20
	memoBytes    = 200 << 20
	longestWalk  = 100_000
	// entryBytes is about what a map entry takes beside its key.
	entryBytes = 64
)

// walker tries every walk of one vehicle, depth first.
type walker struct {
	navigator
	meter *meter
	found *patternSet

	steps []solver.Step
	// counted is each edge's counted passes, and driven lists in order the edges that have any.
	counted []int32
	driven  []solver.EdgeID
	// began is the driving time before each step, and latest each edge's last step.
	began  []solver.Seconds
	latest []int
	// stops lists the steps that carry a wait.
	stops []int

	// memo holds the least driving with which each state was reached.
	memo     map[string]solver.Seconds
	memoSize int
	// detour is the spare time below which few ways on are left.
	detour solver.Seconds
	key    []byte
}

// listPatterns returns the patterns of each class. all is false if time or memory ran out.
func listPatterns(g *graph.Graph, fleet []class, meter *meter) (patterns []*pattern, all bool) {
	times := []solver.Seconds{0}
	for _, e := range g.Problem.Edges {
		times = append(times, e.Time)
	}
	slices.Sort(times)
	room, detour := patternBytes, 3*times[len(times)/2]
	for i, class := range fleet {
		w := walker{
			navigator: newNavigator(g, class.Vehicle), meter: meter, found: newPatternSet(g.Problem, i, room),
			counted: make([]int32, len(g.Problem.Edges)), latest: make([]int, len(g.Problem.Edges)),
			memo: map[string]solver.Seconds{}, detour: detour,
		}
		if !w.extend(class.Start, graph.Start, 0, 0) {
			return nil, false
		}
		patterns, room = append(patterns, w.found.list...), w.found.room
	}
	return patterns, true
}

// extend tries every way on from the present steps, and reports whether it got through them all.
func (w *walker) extend(at solver.NodeID, previous graph.State, driving, waited solver.Seconds) bool {
	if !w.meter.spend(1) || len(w.steps) > longestWalk || w.found.room < 0 {
		return false
	}
	if w.worthRemembering(previous, driving+waited) && w.reachedBefore(previous, driving, waited) {
		return true
	}
	if at == w.End && driving+waited <= w.Limit+solver.Slack {
		w.found.add(w, driving)
	}
	for _, a := range w.Exits(at) {
		next, delay, ok := w.allows(previous, a, driving+waited)
		if !ok {
			continue
		}
		early := w.tooEarly(a.Edge(), driving+delay)
		if !w.drive(next, early <= solver.Slack, driving+delay, waited) {
			return false
		}
		if early > solver.Slack && w.earnsAgain(a.Edge()) && w.inTime(next, driving+delay+waited+early) &&
			!w.waitThenDrive(next, early, driving+delay, waited) {
			return false
		}
	}
	return true
}

// waitThenDrive makes a pass count by waiting. No other waits need be tried: in any solution, each
// can be put off until just before a pass that needs it, and cut to what the passes after it need.
func (w *walker) waitThenDrive(next graph.State, wait, driving, waited solver.Seconds) bool {
	lengthen := func(step int) bool {
		before := w.steps[step].Wait
		w.steps[step].Wait += wait
		all := w.drive(next, true, driving, waited+wait)
		w.steps[step].Wait = before
		return all
	}
	made := len(w.stops)
	if made > 0 && w.stops[made-1] >= w.latest[w.Arc(next).Edge()] && !lengthen(w.stops[made-1]) {
		return false
	}
	if made == w.Stops {
		return true
	}
	w.stops = append(w.stops, len(w.steps)-1)
	all := lengthen(len(w.steps) - 1)
	w.stops = w.stops[:made]
	return all
}

func (w *walker) drive(next graph.State, counts bool, driving, waited solver.Seconds) bool {
	a := w.Arc(next)
	e := a.Edge()
	counted, latest := w.counted[e], w.latest[e]
	place, _ := slices.BinarySearch(w.driven, e)
	if counted == 0 {
		w.driven = slices.Insert(w.driven, place, e)
	}
	if counted == 0 || counts && w.earnsAgain(e) {
		w.counted[e]++
	}
	depth := len(w.steps)
	w.latest[e], w.steps, w.began = depth, append(w.steps, a.Step()), append(w.began, driving)

	all := w.extend(w.Head(a), next, driving+w.Time(a), waited)

	w.counted[e], w.latest[e], w.steps, w.began = counted, latest, w.steps[:depth], w.began[:depth]
	if counted == 0 {
		w.driven = slices.Delete(w.driven, place, place+1)
	}
	return all
}

func (w *walker) earnsAgain(e solver.EdgeID) bool {
	return w.Problem.Edges[e].Benefit > 0 && w.Problem.Decay > 0
}

// tooEarly returns how much of the edge's cooldown is left.
func (w *walker) tooEarly(e solver.EdgeID, driving solver.Seconds) solver.Seconds {
	if w.counted[e] == 0 {
		return 0
	}
	left := w.Problem.Cooldown - (driving - w.began[w.latest[e]])
	for _, step := range w.stops {
		if step >= w.latest[e] {
			left -= w.steps[step].Wait
		}
	}
	return left
}

// worthRemembering reports whether trying the ways on again could cost more than the memo does.
func (w *walker) worthRemembering(previous graph.State, clock solver.Seconds) bool {
	if previous == graph.Start {
		return false
	}
	last := w.Time(w.Arc(previous))
	spare := w.Limit - (clock - last + w.home.Time[previous])
	return last == 0 || spare >= w.detour
}

// reachedBefore reports whether another walk, with no more driving, had the same effect and left
// the same choices open.
func (w *walker) reachedBefore(previous graph.State, driving, waited solver.Seconds) bool {
	key := binary.AppendVarint(w.key[:0], int64(previous))
	key = binary.AppendUvarint(key, uint64(len(w.stops)))
	if len(w.stops) > 0 {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(float64(waited)))
	}
	for _, e := range w.driven {
		if edge := w.Problem.Edges[e]; edge.Benefit == 0 && !edge.Required {
			continue
		}
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(e)), uint64(w.counted[e]))
		switch left := w.tooEarly(e, driving); {
		case left <= solver.Slack || !w.earnsAgain(e):
			key = append(key, 0)
		case len(w.stops) > 0 && w.stops[len(w.stops)-1] >= w.latest[e]:
			key = binary.LittleEndian.AppendUint64(append(key, 1), math.Float64bits(float64(left)))
		default:
			key = binary.LittleEndian.AppendUint64(append(key, 2), math.Float64bits(float64(left)))
		}
	}
	w.key = key
	least, known := w.memo[string(key)]
	if known && least <= driving+solver.Slack/1000 {
		return true
	}
	if known || w.memoSize < memoBytes {
		w.memo[string(key)] = driving
		w.memoSize += len(key) + entryBytes
	}
	return false
}
