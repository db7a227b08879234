package graph

// Distances measures how far nodes lie from a source, heedless of one-way edges and turns. It stands
// in for the coordinates that the solver lacks.
type Distances struct {
	g      *Graph
	search dijkstra[Node]
}

// NewDistances returns a measure for one goroutine.
func NewDistances(g *Graph) *Distances {
	return &Distances{g: g, search: dijkstra[Node]{labels: make([]label[Node], g.Nodes())}}
}

// Spread visits nodes from the nearest to the furthest, until visit returns false.
func (d *Distances) Spread(source Node, visit func(Node, Seconds) bool) {
	d.search.Reset()
	d.search.Offer(source, source, 0)
	for n, distance, ok := d.search.Next(); ok && visit(n, distance); n, distance, ok = d.search.Next() {
		for _, a := range d.g.Touching(n) {
			d.search.Offer(d.g.Head(a), n, distance+d.g.Time(a))
		}
	}
}
