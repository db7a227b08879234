package forecast

import "beatplan/geo/street"

// A neighbour is a street, and how far its middle is from another's along the network.
type neighbour struct {
	street   street.ID
	distance float64
}

// A walker finds neighbours on foot: against one-way streets, but not along motorways.
type walker struct {
	streets []street.Street
	at      [][]arm
	// reached and listed hold the number of the last walk that came to each node and street.
	reached, listed []int
	walk            int
	queue           []step
	found           []neighbour
}

// An arm is a street as seen from one of its nodes. It repeats what a walk needs, which then stays in the processor's cache.
type arm struct {
	street street.ID
	to     street.NodeID
	length float64
}

func newWalker(network *street.Network) *walker {
	w := &walker{
		streets: network.Streets, at: make([][]arm, len(network.Nodes)),
		reached: make([]int, len(network.Nodes)), listed: make([]int, len(network.Streets)),
	}
	for id := range network.Streets {
		if s := &network.Streets[id]; s.TakesCrime() {
			w.at[s.From] = append(w.at[s.From], arm{street.ID(id), s.To, float64(s.Length)})
			w.at[s.To] = append(w.at[s.To], arm{street.ID(id), s.From, float64(s.Length)})
		}
	}
	return w
}

// around lists a street and those within a radius of it. The list is good until the next call.
func (w *walker) around(id street.ID, radius float64) []neighbour {
	w.walk++
	own := &w.streets[id]
	w.listed[id], w.found = w.walk, append(w.found[:0], neighbour{id, 0})
	w.queue = append(w.queue[:0], step{own.From, float64(own.Length) / 2}, step{own.To, float64(own.Length) / 2})
	for len(w.queue) > 0 {
		here := w.pop()
		if w.reached[here.node] == w.walk {
			continue
		}
		w.reached[here.node] = w.walk
		for _, next := range w.at[here.node] {
			if w.listed[next.street] == w.walk {
				continue
			}
			if middle := here.distance + next.length/2; middle < radius {
				w.listed[next.street], w.found = w.walk, append(w.found, neighbour{next.street, middle})
			}
			if end := here.distance + next.length; end < radius && w.reached[next.to] != w.walk {
				w.push(step{next.to, end})
			}
		}
	}
	return w.found
}

type step struct {
	node     street.NodeID
	distance float64
}

// pop takes the nearest step from a queue that push keeps sorted. A walk's edge is short, so a heap would gain nothing.
func (w *walker) pop() step {
	last := w.queue[len(w.queue)-1]
	w.queue = w.queue[:len(w.queue)-1]
	return last
}

func (w *walker) push(s step) {
	i := len(w.queue)
	for w.queue = append(w.queue, s); i > 0 && w.queue[i-1].distance < s.distance; i-- {
		w.queue[i] = w.queue[i-1]
	}
	w.queue[i] = s
}
