package walk

import (
	"math"

	"beatplan/solver/internal/graph"
)

// memory holds the tabu list and the long-term frequencies. Its attributes are an edge that was
// dropped, an edge that was added, and a node at which routes were cut and rejoined.
type memory struct {
	dropped, added, cut []attribute
	// now counts iterations, and tenure is the longest that an attribute stays tabu.
	now    int64
	tenure int
	// uses counts the attributes that moves have set, for the mean frequency.
	uses float64
}

type attribute struct {
	until int64
	// aspiration is the gain of simply undoing the move that set the attribute. A tabu move that
	// gains more leads somewhere new, and is allowed.
	aspiration float32
	frequency  float32
}

func newMemory(g *graph.Graph) memory {
	return memory{
		dropped: make([]attribute, g.Edges()), added: make([]attribute, g.Edges()), cut: make([]attribute, g.Nodes()),
	}
}

// begin scales the tenure to the routes, so that it spans a few visits to any one place.
func (mem *memory) begin(steps int, perStep float64) {
	mem.tenure = int(math.Ceil(perStep * float64(steps)))
}

// leastGain returns the gain that the move needs to be allowed. It is tabu when most of what it does
// undoes recent moves, and a move at a loss is held back by how often its attributes were used.
func (mem *memory) leastGain(s *Search, m *move) float64 {
	var all, tabu int
	var aspiration, frequency float32
	look := func(a *attribute) {
		all++
		frequency += a.frequency
		if a.until > mem.now {
			tabu++
			aspiration = max(aspiration, a.aspiration)
		}
	}
	mem.each(s, m, mem.added, mem.dropped, look)
	if 2*tabu > all && !s.tune.Aspiration {
		return math.Inf(1)
	}
	if 2*tabu > all {
		return float64(aspiration) + s.list.temperature/16
	}
	if all == 0 {
		return math.Inf(1)
	}
	mean := mem.uses / float64(2*len(mem.added)+len(mem.cut))
	overuse := float64(frequency) / (float64(frequency) + float64(all)*(mean+1))
	return min(0, s.list.threshold+s.tune.FrequencyCost*overuse*s.list.temperature)
}

// record makes the attributes of a move tabu, before it is applied.
func (mem *memory) record(s *Search, m *move, gain float64) {
	until := mem.now + int64(min(mem.tenure, 1+s.rng.IntN(mem.tenure)))
	mem.each(s, m, mem.dropped, mem.added, func(a *attribute) {
		*a = attribute{until: until, aspiration: float32(-gain), frequency: a.frequency + 1}
		mem.uses++
	})
}

// each visits a reroute's old edges in one table and its new edges in the other, or the nodes at
// which any other move cuts.
func (mem *memory) each(s *Search, m *move, ofOld, ofNew []attribute, visit func(*attribute)) {
	e := &m.edits[0]
	r := &s.routes[e.car]
	if !m.reroute {
		visit(&mem.cut[s.nodeAt(r, e.from)])
		visit(&mem.cut[s.nodeAt(r, e.to)])
		return
	}
	for _, a := range r.arcs[e.from:e.to] {
		visit(&ofOld[a.Edge()])
	}
	for _, p := range e.new.all() {
		for _, a := range s.arcsOf(p) {
			visit(&ofNew[a.Edge()])
		}
	}
}
