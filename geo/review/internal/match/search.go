package match

import (
	"slices"

	"beatplan/geo/internal/plane"
	"beatplan/solver"
)

// search is the memory of the shortest-path search between two observations, kept for the next.
type search struct {
	labels []label
	// round tells this search's labels from older ones.
	round   uint32
	queue   queue
	targets []target
	origins []origin
}

// A label is the cheapest way found to the start of an arc.
type label struct {
	round   uint32
	settled bool
	origin  int32
	// previous is NoArc where the origin's arc leads straight here.
	previous solver.Arc
	metres   float64
	turns    cost
	// estimate is a lower limit on the cost of any state that is reached this way.
	estimate cost
}

// connect finds the likeliest drive to each target. A drive's cost grows with its length, so
// one A* search from all origins at once does the work of a search for each pair of states. It ends
// once no state could come within the beam of the best, or of the bound.
func (d *decoder) connect(o *observation, targets []target, bound cost) {
	s, origins := &d.search, d.origins(o)
	if len(origins) == 0 || len(targets) == 0 {
		return
	}
	s.round++
	s.queue = s.queue[:0]
	scale, reach := detourScale(float64(o.arrive-d.off.leave)), searchRadius*d.noise

	// arrive offers a target a drive from an origin, and reports whether it is the best yet.
	arrive := func(t *target, from *origin, metres float64, turns cost) bool {
		total := from.cost + turns + transition(metres, from.straight, from.seconds, scale) + paceCost(metres, d.pace*from.seconds) + t.emission
		if total >= t.cost || metres > topSpeed*from.seconds+reach {
			return false
		}
		t.cost, t.before, t.joined, t.turned, t.metres, t.via = total, from.from, true, from.turned, metres, nil
		bound = min(bound, total)
		return true
	}
	// leave goes on from the end of an arc.
	leave := func(arc solver.Arc, way label) {
		from := &origins[way.origin]
		least := way.metres + max(plane.Gap(d.arcs[arc.Opposite()].tail, o.at)-reach, 0)
		if least > topSpeed*from.seconds+reach {
			return
		}
		// Only the costs that grow with the length are known so far.
		sofar := from.cost + cost((least-from.straight)/scale) + hurryCost(least-from.straight, from.seconds)
		if usual := d.pace * from.seconds; least > usual {
			sofar += paceCost(least, usual)
		}
		for _, exit := range d.arcs[arc].exits {
			next, old := way, &s.labels[exit.to]
			next.turns += exit.cost
			next.estimate = sofar + next.turns
			if next.estimate <= bound+beam && (old.round != s.round || !old.settled && next.estimate < old.estimate) {
				*old = next
				s.queue.push(exit.to, next.estimate)
			}
		}
	}

	for i := range origins {
		from := &origins[i]
		for k := range targets {
			// A fix a little behind the last is drift, and no turning round.
			if t := &targets[k]; t.arc == from.arc {
				arrive(t, from, max(t.along-from.along, 0), emission(max(from.along-t.along, 0), d.noise))
			}
		}
		leave(from.arc, label{round: s.round, origin: int32(i), previous: solver.NoArc, metres: d.arcs[from.arc].length - from.along})
	}
	for open := len(targets); open > 0 && len(s.queue) > 0; {
		arc := s.queue.pop()
		way := &s.labels[arc]
		if way.settled {
			continue
		}
		if way.settled = true; way.estimate > bound+beam {
			break
		}
		for k := range targets {
			if targets[k].arc != arc {
				continue
			}
			if open--; arrive(&targets[k], &origins[way.origin], way.metres+targets[k].along, way.turns) {
				targets[k].via = s.path(arc)
			}
		}
		leave(arc, label{round: s.round, origin: way.origin, previous: arc, metres: way.metres + d.arcs[arc].length, turns: way.turns})
	}
}

// path lists the arcs that are entered on the way to a settled one, itself the last.
func (s *search) path(to solver.Arc) (arcs []solver.Arc) {
	for ; to != solver.NoArc; to = s.labels[to].previous {
		arcs = append(arcs, to)
	}
	slices.Reverse(arcs)
	return arcs
}

// queue is a binary heap of arcs, the cheapest first.
type queue []queued

type queued struct {
	arc  solver.Arc
	cost cost
}

func (q *queue) push(arc solver.Arc, c cost) {
	heap := append(*q, queued{arc, c})
	for i := len(heap) - 1; i > 0 && heap[i].cost < heap[(i-1)/2].cost; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	*q = heap
}

func (q *queue) pop() solver.Arc {
	heap := *q
	first, n := heap[0].arc, len(heap)-1
	heap[0], heap = heap[n], heap[:n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[i].cost <= heap[child].cost {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	*q = heap
	return first
}
