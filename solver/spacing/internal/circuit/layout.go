package circuit

import (
	"cmp"
	"math"
	"slices"

	"beatplan/solver/internal/graph"
)

// ShortestShift is the limit below which a route prints on a few pages, and has no use for circuits.
const ShortestShift = 75 * 60

// strip begins a car's search. If it may have time for circuits, it drops each closed stretch of its
// walk that covers nothing, and goes on to shorten what is left.
func (w *worker) strip() {
	c := w.car
	c.phase = bare
	if c.limit >= ShortestShift && w.terms.perSquare > 0 {
		for shrunk := true; shrunk; {
			shrunk = false
			p := &c.route.parts[0]
			for first := len(p.arcs) - 2; first > 0; first-- {
				end, ok := w.n.reaches(p, first, w.n.Tail(p.arcs[first]), false)
				shrunk = ok && w.try(-1e-6, edit{0, first, end, nil}) || shrunk
			}
		}
		// Shortening takes up to a fifth off.
		if 0.8*leastRoom*c.route.total.time < c.limit {
			return
		}
	}
	w.stayPlain()
}

// stayPlain goes back to the car's first walk, whose passes will only be moved about.
func (w *worker) stayPlain() {
	w.car.phase, w.car.valid = closed, w.car.first
	w.take(w.car, w.car.first.clone(w.n))
}

// layOut turns the bare cover into so many trials, which differ in their hubs and in the size of their parts.
func (w *worker) layOut(count int) {
	c := w.car
	cover, hubs := &c.route.parts[0], w.hubs()
	var trials []*trial
	for i := 0; i < count && len(hubs) > 0 && leastRoom*cover.effort().time <= c.limit; i++ {
		if r := w.layout(cover, hubs[i%len(hubs)]); r != nil {
			trials = append(trials, &trial{route: r, multiplier: firstMultiplier})
		}
	}
	if trials == nil {
		w.stayPlain()
		return
	}
	c.phase, c.trials, c.trial = open, trials, trials[0]
}

// layout cuts a cover into sweeps that meet at a hub, and puts loops between them. The loops are as
// short as can be, and grow as the search goes on. It returns nil if no way leads to the hub and back.
func (w *worker) layout(cover *part, hub graph.State) *route {
	c, time := w.car, cover.effort().time
	about := func(usual float64) float64 { return usual * math.Pow(spread, 2*c.rng.Float64()-1) }
	scale := max(1, c.limit/sweepTime/(mostSlots/2))
	parts, ok := w.sweeps(cover, hub, max(3, int(math.Round(time/about(sweepTime*scale)))))
	loop, closes := w.join(graph.Walk{w.n.Arc(hub)}, hub)
	if !ok || !closes {
		return nil
	}
	laps := w.sweepLaps(parts, c.limit*(1-about(1-sweepShare)))
	left := c.limit
	for i, count := range laps {
		left -= float64(count) * parts[i].effort().time
	}
	last := len(parts) - 1
	for _, count := range shareLaps(max(2, (left+0.2*time)/about(loopTime*scale))) {
		parts, laps = append(parts, part{arcs: slices.Clone(loop), own: 1}), append(laps, count)
	}
	return newRoute(w.n, parts, w.firstTimetable(laps, partID(last)))
}

// sweepLaps gives the sweeps their share of the shift, each as often as the root of its benefit over its
// time. The first and the last can only be driven once.
func (w *worker) sweepLaps(parts []part, left float64) []int {
	laps, benefits := make([]int, len(parts)), make([]float64, len(parts))
	for i := range parts {
		parts[i].measure(w.n, 0)
		laps[i], left = 1, left-parts[i].effort().time
		w.seen.clear()
		for _, a := range parts[i].arcs {
			if w.seen.add(int32(a.Edge())) {
				benefits[i] += w.terms.edges[a.Edge()].benefit / float64(max(1, len(w.visits[a.Edge()])))
			}
		}
	}
	for slots := len(parts); slots < mostSlots/2; slots++ {
		best, most := 0, 0.0
		for i := 1; i < len(parts)-1; i++ {
			time := parts[i].effort().time
			if gain := benefits[i] / time / float64(laps[i]*(laps[i]+1)); gain > most && time < 2*left {
				best, most = i, gain
			}
		}
		if best == 0 {
			break
		}
		laps[best], left = laps[best]+1, left-parts[best].effort().time
	}
	return laps
}

// shareLaps deals so many laps to a few loops, the most to the first.
func shareLaps(total float64) []int {
	laps := make([]int, max(1, int(math.Round(math.Sqrt(total/1.5)))))
	var whole float64
	for i := range laps {
		whole += 1 / float64(i+1)
	}
	for i := range laps {
		laps[i] = max(2, int(math.Round(total/float64(i+1)/whole)))
	}
	return laps
}

// firstTimetable spreads each part's laps evenly between the first part and the last.
func (w *worker) firstTimetable(laps []int, last partID) []partID {
	type slot struct {
		id   partID
		when float64
	}
	slots := []slot{{0, -1}, {last, 2}}
	for id, count := range laps {
		offset := w.car.rng.Float64()
		for lap := 0; lap < count && id != 0 && partID(id) != last && len(slots) < mostSlots; lap++ {
			slots = append(slots, slot{partID(id), (float64(lap) + offset) / float64(count)})
		}
	}
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.when, b.when) })
	timetable := make([]partID, len(slots))
	for i, s := range slots {
		timetable[i] = s.id
	}
	return timetable
}

// hubs returns the arcs of the car's first walk that have most demand for passes on and near them, the
// best first. Each ends at a junction, which has a name to go by.
func (w *worker) hubs() (hubs []graph.State) {
	const candidates = 24
	first := &w.car.first.parts[0]
	passes := map[graph.State]float64{}
	for i, s := range first.states {
		a := first.arcs[i]
		if s == graph.State(a) && len(w.n.Touching(w.n.Head(a))) > 2 && len(w.n.forward.of(s)) > 1 && w.terms.edges[a.Edge()].keeper == w.car.id {
			passes[s]++
		}
	}
	states := make([]graph.State, 0, len(passes))
	for s := range passes {
		states = append(states, s)
	}
	rank := func(s graph.State) float64 { return passes[s] * math.Sqrt(w.terms.edges[w.n.Arc(s).Edge()].benefit) }
	slices.SortFunc(states, func(a, b graph.State) int { return cmp.Or(cmp.Compare(rank(b), rank(a)), cmp.Compare(a, b)) })
	states = states[:min(len(states), candidates)]
	demand := map[graph.State]float64{}
	for _, s := range states {
		demand[s] = w.demandRound(s)
	}
	slices.SortStableFunc(states, func(a, b graph.State) int { return cmp.Compare(demand[b], demand[a]) })
	for _, s := range states {
		again := slices.ContainsFunc(hubs, func(hub graph.State) bool { return w.n.Head(w.n.Arc(hub)) == w.n.Head(w.n.Arc(s)) })
		if demand[s] > hubKeep*demand[states[0]] && !again {
			hubs = append(hubs, s)
		}
	}
	return hubs
}

// demandRound sums the driving that the car's edges call for, less the longer a trip over them from a
// hub and back takes.
func (w *worker) demandRound(hub graph.State) (demand float64) {
	f, out := w.frontier, map[graph.State]graph.Seconds{}
	far := graph.Seconds(6 * hubReach)
	f.Reset()
	f.Forward(hub, 0)
	for s, time, ok := f.Next(); ok && time < far; s, time, ok = f.Next() {
		out[s] = time
		f.Forward(s, time)
	}
	w.seen.clear()
	f.Reset()
	f.Offer(hub, graph.Start, 0)
	for s, time, ok := f.Next(); ok && time < far; s, time, ok = f.Next() {
		a := w.n.Arc(s)
		there, reached := out[s]
		if terms := &w.terms.edges[a.Edge()]; reached && terms.keeper == w.car.id {
			demand += math.Sqrt(terms.benefit*float64(w.n.Time(a))) * math.Exp(-float64(there+time)/(2*hubReach))
		}
		f.Backward(s, time)
	}
	return demand
}

// join extends a walk by the quickest way to a state.
func (w *worker) join(walk graph.Walk, to graph.State) (graph.Walk, bool) {
	w.frontier.Steered = true
	defer func() { w.frontier.Steered = false }()
	return w.frontier.Extend(walk, 0, w.n.States(), func(s graph.State) bool { return s == to })
}

// sweeps cuts a cover into about so many parts, where it comes nearest to the hub, and joins them to that.
func (w *worker) sweeps(cover *part, hub graph.State, count int) (parts []part, ok bool) {
	f, each := w.frontier, cover.effort().time/float64(count)
	f.Reset()
	f.Offer(hub, graph.Start, 0)
	for s, time, more := f.Next(); more && float64(time) < each; s, time, more = f.Next() {
		f.Forward(s, time)
	}
	next, from := part{arcs: graph.Walk{cover.arcs[0]}}, 1
	for k := 1; k < count; k++ {
		cut, least := -1, math.Inf(1)
		for i := from; i < len(cover.arcs)-1; i++ {
			if off := math.Abs(cover.sums[i].time - float64(k)*each); off < 0.4*each && f.Reached(cover.states[i]) && float64(f.Cost(cover.states[i])) < least {
				cut, least = i, float64(f.Cost(cover.states[i]))
			}
		}
		if cut >= 0 {
			next.arcs = append(next.arcs, cover.arcs[from:cut+1]...)
			parts, next, from = append(parts, next), part{arcs: graph.Walk{}, own: 1}, cut+1
		}
	}
	next.arcs = append(next.arcs, cover.arcs[from:]...)
	parts, ok = append(parts, next), len(parts) > 0
	// Each part is still a bare stretch of the cover, which ends at index end.
	end := -1
	for i := range parts {
		p, joined := &parts[i], true
		stretch := p.arcs
		if i > 0 {
			if p.arcs = (graph.Walk{w.n.Arc(hub)}); cover.states[end] != hub {
				p.arcs, joined = w.join(p.arcs, cover.states[end])
			}
			p.arcs, ok = append(p.arcs, stretch...), ok && joined
		}
		if end += len(stretch); ok && i < len(parts)-1 && cover.states[end] != hub {
			p.arcs, ok = w.join(p.arcs, hub)
		}
	}
	return parts, ok
}
