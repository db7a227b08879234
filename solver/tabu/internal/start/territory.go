package start

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/tuning"
)

// Territories gives each edge a home car, by halving the network and the fleet together until each
// part has one car. A part's load matches its cars' time, less their drive to get there and any
// time that is reserved. If the context ends, the parts are uneven.
func Territories(ctx context.Context, g *graph.Graph, load, reserved []graph.Seconds, rng *random.Source, tune tuning.Start) []graph.Car {
	c := cutter{
		ctx: ctx, g: g, tune: tune, load: load, rng: rng, distances: graph.NewDistances(g), home: make([]graph.Car, g.Edges()),
		commute: make([]graph.Seconds, len(g.Problem.Vehicles)), reserved: make([]graph.Seconds, len(g.Problem.Vehicles)),
		marks: make([]int32, g.Nodes()),
	}
	copy(c.reserved, reserved)
	for e := range c.home {
		c.home[e] = objective.NoHome
	}
	for i := range c.far {
		c.far[i] = make([]float32, g.Nodes())
	}
	c.toStarts = [2][]float32{make([]float32, g.Nodes()), make([]float32, g.Nodes())}
	c.measureFromDepots()
	for _, r := range c.regions() {
		// The first cut shows how far each car has to drive, and the second allows for it.
		plan := c.cut(r, nil)
		c.measureCommutes(r.cars)
		c.cut(r, plan)
	}
	assignLeftovers(g, c.home)
	return c.home
}

// TerritoriesOf reads territories off a plan. An edge's home is the car that covers it most often.
func TerritoriesOf(g *graph.Graph, walks []graph.Walk) []graph.Car {
	p, home := g.Problem, slices.Repeat([]graph.Car{objective.NoHome}, g.Edges())
	passes, most := make([]int32, g.Edges()), make([]int32, g.Edges())
	for car, w := range walks {
		for _, a := range w {
			e := a.Edge()
			if passes[e]++; passes[e] > most[e] && p.Vehicles[car].Covers(p.Edges[e]) {
				home[e], most[e] = graph.Car(car), passes[e]
			}
		}
		for _, a := range w {
			passes[a.Edge()] = 0
		}
	}
	assignLeftovers(g, home)
	return home
}

// region is edges, and the cars that are to share them.
type region struct {
	edges []graph.Edge
	cars  []graph.Car
}

// halving is a cut across the line between two poles, and the cuts of the halves.
type halving struct {
	poles  [2]graph.Node
	halves [2]*halving
}

type cutter struct {
	tune              tuning.Start
	ctx               context.Context
	g                 *graph.Graph
	load              []graph.Seconds
	rng               *random.Source
	distances         *graph.Distances
	home              []graph.Car
	commute, reserved []graph.Seconds
	// far holds the distances from each of the poles on trial.
	far      [4][]float32
	toStarts [2][]float32
	// fromDepot holds the distances from each node at which cars start, if those are few.
	fromDepot map[graph.Node][]float32
	marks     []int32
	stamp     int32
}

// regions groups edges and cars by zone and by connected piece of the graph.
func (c *cutter) regions() (regions []region) {
	p := c.g.Problem
	piece := make([]int, c.g.Nodes())
	for i, v := range p.Vehicles {
		if piece[v.Start] == 0 {
			c.distances.Spread(v.Start, func(n graph.Node, _ graph.Seconds) bool { piece[n] = i + 1; return true })
		}
	}
	type key struct {
		piece int
		zone  solver.Zone
	}
	index := map[key]int{}
	for e, edge := range p.Edges {
		k := key{piece[edge.From], edge.Zone}
		if _, known := index[k]; !known {
			index[k], regions = len(regions), append(regions, region{})
		}
		regions[index[k]].edges = append(regions[index[k]].edges, graph.Edge(e))
	}
	for car, v := range p.Vehicles {
		i, known := index[key{piece[v.Start], v.Zone}]
		if !known {
			i, known = index[key{piece[v.Start], 0}]
		}
		if known {
			regions[i].cars = append(regions[i].cars, graph.Car(car))
		}
	}
	return slices.DeleteFunc(regions, func(r region) bool { return len(r.cars) == 0 })
}

// cut halves the region by the plan, or by one that it makes and returns.
func (c *cutter) cut(r region, plan *halving) *halving {
	if len(r.cars) == 1 || len(r.edges) == 0 || c.ctx.Err() != nil {
		for _, e := range r.edges {
			c.home[e] = r.cars[0]
		}
		return nil
	}
	one, other := c.far[0], c.far[1]
	if plan == nil {
		plan, one, other = c.choose(r)
		c.sortCars(r.cars, plan.poles)
	} else {
		c.measure(r.edges, nil, plan.poles[0], one)
		c.measure(r.edges, nil, plan.poles[1], other)
	}
	cars, edges := c.split(r, one, other)
	plan.halves[0] = c.cut(region{r.edges[:edges], r.cars[:cars]}, plan.halves[0])
	plan.halves[1] = c.cut(region{r.edges[edges:], r.cars[cars:]}, plan.halves[1])
	return plan
}

// choose tries cuts between poles that lie far apart, and takes the one with the shortest border.
func (c *cutter) choose(r region) (plan *halving, one, other []float32) {
	var poles [len(c.far)]graph.Node
	c.measure(r.edges, nil, c.g.Head(graph.Forward(r.edges[c.rng.IntN(len(r.edges))])), c.far[0])
	for i := range poles {
		furthest := float32(-1)
		for _, e := range r.edges {
			n := c.g.Head(graph.Forward(e))
			nearest := c.far[0][n]
			for _, far := range c.far[:i] {
				nearest = min(nearest, far[n])
			}
			if nearest > furthest {
				furthest, poles[i] = nearest, n
			}
		}
		c.measure(r.edges, nil, poles[i], c.far[i])
	}
	shortest := math.Inf(1)
	for _, pair := range [][2]int{{0, 1}, {2, 3}, {c.rng.IntN(2), 2 + c.rng.IntN(2)}} {
		i, j := pair[0], pair[1]
		if c.rng.IntN(2) == 0 {
			i, j = j, i
		}
		_, edges := c.split(r, c.far[i], c.far[j])
		if border := float64(c.border(r.edges, edges)) * c.rng.LogUniform(1, 1.3); border < shortest {
			shortest, plan, one, other = border, &halving{poles: [2]graph.Node{poles[i], poles[j]}}, c.far[i], c.far[j]
		}
	}
	return plan, one, other
}

// measure fills in the distance from the pole for the edges' nodes and the cars' starts.
func (c *cutter) measure(edges []graph.Edge, cars []graph.Car, pole graph.Node, far []float32) {
	c.stamp++
	wanted := 0
	want := func(n graph.Node) {
		if c.marks[n] != c.stamp {
			c.marks[n] = c.stamp
			wanted++
		}
	}
	for _, e := range edges {
		want(c.g.Head(graph.Forward(e)))
		want(c.g.Tail(graph.Forward(e)))
	}
	for _, car := range cars {
		want(c.g.Problem.Vehicles[car].Start)
	}
	c.distances.Spread(pole, func(n graph.Node, distance graph.Seconds) bool {
		if far[n] = float32(distance); c.marks[n] == c.stamp {
			wanted--
		}
		return wanted > 0 && (n%1024 != 0 || c.ctx.Err() == nil)
	})
}

// side says how far a node lies toward the other pole. Squares make equal sides a straight line.
func side(n graph.Node, one, other []float32) float32 { return one[n]*one[n] - other[n]*other[n] }

func (c *cutter) measureFromDepots() {
	depots := map[graph.Node][]float32{}
	for _, v := range c.g.Problem.Vehicles {
		depots[v.Start] = nil
	}
	if len(depots) == 1 || len(depots) > mostDepots {
		return
	}
	for depot := range depots {
		far := make([]float32, c.g.Nodes())
		c.distances.Spread(depot, func(n graph.Node, distance graph.Seconds) bool { far[n] = float32(distance); return true })
		depots[depot] = far
	}
	c.fromDepot = depots
}

// sortCars orders the cars by their starts, from one pole to the other.
func (c *cutter) sortCars(cars []graph.Car, poles [2]graph.Node) {
	start := func(car graph.Car) graph.Node { return c.g.Problem.Vehicles[car].Start }
	if !slices.ContainsFunc(cars, func(car graph.Car) bool { return start(car) != start(cars[0]) }) {
		return
	}
	one, other := c.toStarts[0], c.toStarts[1]
	if c.fromDepot == nil {
		c.measure(nil, cars, poles[0], one)
		c.measure(nil, cars, poles[1], other)
	}
	for depot, far := range c.fromDepot {
		one[depot], other[depot] = far[poles[0]], far[poles[1]]
	}
	slices.SortStableFunc(cars, func(a, b graph.Car) int { return cmp.Compare(side(start(a), one, other), side(start(b), one, other)) })
}

// split orders the edges from one pole to the other, and returns how many cars and edges the first half has.
func (c *cutter) split(r region, one, other []float32) (cars, edges int) {
	keys := make([]uint64, len(r.edges))
	var load graph.Seconds
	for i, e := range r.edges {
		bits := math.Float32bits(side(c.g.Head(graph.Forward(e)), one, other) + side(c.g.Tail(graph.Forward(e)), one, other))
		bits ^= uint32(int32(bits)>>31) | 1<<31 // so that the bits sort as the numbers do
		keys[i], load = uint64(bits)<<32|uint64(e), load+c.load[e]
	}
	slices.Sort(keys)
	cars = len(r.cars) / 2
	load *= c.time(r.cars[:cars]) / c.time(r.cars)
	for i, key := range keys {
		r.edges[i] = graph.Edge(uint32(key))
		if load -= c.load[r.edges[i]]; load >= 0 {
			edges++
		}
	}
	return cars, edges
}

func (c *cutter) time(cars []graph.Car) (total graph.Seconds) {
	for _, car := range cars {
		limit := c.g.Problem.Vehicles[car].Limit - c.reserved[car]
		total += max(limit/10, limit-graph.Seconds(c.tune.CommuteCost)*c.commute[car]) + solver.Slack
	}
	return total
}

// border counts the places where the first n edges meet the rest.
func (c *cutter) border(edges []graph.Edge, n int) (count int) {
	c.stamp++
	for i, e := range edges {
		for a := graph.Forward(e); a.Edge() == e; a++ {
			if node := c.g.Head(a); i < n {
				c.marks[node] = c.stamp
			} else if c.marks[node] == c.stamp {
				count++
			}
		}
	}
	return count
}

// measureCommutes finds how far each car's territory lies from its start, by one search from each start.
func (c *cutter) measureCommutes(cars []graph.Car) {
	waiting := map[graph.Node]map[graph.Car]bool{}
	for _, car := range cars {
		depot := c.g.Problem.Vehicles[car].Start
		if waiting[depot] == nil {
			waiting[depot] = map[graph.Car]bool{}
		}
		waiting[depot][car] = true
	}
	for depot, cars := range waiting {
		var reached graph.Seconds
		c.distances.Spread(depot, func(n graph.Node, distance graph.Seconds) bool {
			reached = distance
			for _, a := range c.g.Touching(n) {
				if car := c.home[a.Edge()]; cars[car] {
					c.commute[car] = distance
					delete(cars, car)
				}
			}
			return len(cars) > 0 && (n%1024 != 0 || c.ctx.Err() == nil)
		})
		for car := range cars {
			c.commute[car] = reached
		}
	}
}

// assignLeftovers gives an edge that no car was meant for to the territory that lies nearest.
func assignLeftovers(g *graph.Graph, home []graph.Car) {
	queue := make([]graph.Edge, 0, len(home))
	for e, car := range home {
		if car != objective.NoHome {
			queue = append(queue, graph.Edge(e))
		}
	}
	for i := 0; i < len(queue) && len(queue) < len(home); i++ {
		for end := graph.Forward(queue[i]); end.Edge() == queue[i]; end++ {
			for _, a := range g.Touching(g.Head(end)) {
				if home[a.Edge()] == objective.NoHome {
					home[a.Edge()], queue = home[queue[i]], append(queue, a.Edge())
				}
			}
		}
	}
}
