package circuit

import (
	"cmp"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
)

const (
	noCar graph.Car = -1
	// manyCars stands for two or more.
	manyCars graph.Car = -2
)

// edgeTerms are what one edge is worth.
type edgeTerms struct {
	benefit float64
	// early is the cost of each second before the first pass.
	early float64
	// foreign is the cost of a pass by any car but the keeper.
	foreign float64
	// keeper is the car that passed the edge most at the outset. If the edge is bound, the keeper must
	// still drive it, and pays the penalty while it does not. Only the keeper writes that.
	keeper  graph.Car
	bound   bool
	penalty float64
	// timed is set where it matters when the edge is passed.
	timed bool
	// hot edges pay further for each long gap.
	hot bool
}

// terms put one number on a route, in units that make a second of driving worth about 1.
type terms struct {
	edges []edgeTerms
	// bound lists the bound edges of each car.
	bound [][]graph.Edge
	// earlier holds, for each edge, when each of the plans to be unlike first passed it.
	earlier [][]float32
	// worth tabulates Problem.Worth.
	worth                    [1024]float64
	shift, cooldown, longGap float64
	// perBenefit is the gain from a unit of benefit, and perSquare the cost of a unit of benefit times
	// a gap squared.
	perBenefit, perSquare float64
	perRepeat             float64
}

func newTerms(n *network, start Start, unlike []solver.Solution) *terms {
	p := n.Problem
	t := &terms{edges: make([]edgeTerms, len(p.Edges)), bound: make([][]graph.Edge, len(p.Vehicles)), cooldown: float64(p.Cooldown)}
	for i := 1; i < len(t.worth); i++ {
		t.worth[i] = 1 + p.Decay*t.worth[i-1]
	}
	presence := solver.MeasurePresence(p, start.Rival)
	t.shift = float64(presence.Shift)
	t.setRates(p, start.Score, presence)
	t.earlier, t.perRepeat = firstPasses(n, unlike), repeatPrice*float64(n.MeanTime)
	for e, keeper := range keepers(p, start.Routes) {
		edge := p.Edges[e]
		own := edgeTerms{benefit: float64(edge.Benefit), keeper: keeper, early: earlyPrice * edge.Early * float64(n.MeanTime) / t.shift}
		own.timed = own.benefit > 0 || own.early > 0 || len(t.earlier[e]) > 0
		if keeper != noCar {
			own.foreign = foreignPrice * p.Territory * float64(edge.Time)
			own.bound = edge.Required && p.Vehicles[keeper].Covers(edge)
		}
		if own.bound {
			own.penalty = firstPenalty * float64(edge.Time+n.MeanTime)
		}
		t.edges[e] = own
	}
	t.longGap = longGap * float64(presence.Floor)
	t.markHot()
	t.listBound()
	return t
}

func (t *terms) listBound() {
	for car := range t.bound {
		t.bound[car] = t.bound[car][:0]
	}
	for e := range t.edges {
		if edge := &t.edges[e]; edge.bound {
			t.bound[edge.keeper] = append(t.bound[edge.keeper], graph.Edge(e))
		}
	}
}

// markHot marks the edges of most benefit, until they hold their share of it.
func (t *terms) markHot() {
	var left float64
	ranked := make([]*edgeTerms, len(t.edges))
	for e := range t.edges {
		ranked[e], left = &t.edges[e], left+hotShare*t.edges[e].benefit
	}
	slices.SortStableFunc(ranked, func(a, b *edgeTerms) int { return cmp.Compare(b.benefit, a.benefit) })
	for _, edge := range ranked {
		edge.hot, left = left > 0 && edge.benefit > 0, left-edge.benefit
	}
}

// setRates weighs a share of the wait against a share of the benefit, and then scales both by how
// much of them a further share of driving would bring.
func (t *terms) setRates(p *solver.Problem, score solver.Evaluation, presence solver.Presence) {
	if score.Benefit <= 0 || presence.Floor <= 0 {
		return
	}
	var weight, elasticity float64
	for e, edge := range p.Edges {
		passes := float64(score.Passes[e])
		weight += float64(edge.Benefit)
		elasticity += float64(edge.Benefit/score.Benefit) * passes * math.Pow(p.Decay, passes)
	}
	// Routes along real streets wait about twice as long as the floor.
	waiting := 2 * float64(presence.Floor) * weight
	unit := float64(score.Driving) / (p.Spacing + benefitWeight*elasticity)
	t.perBenefit, t.perSquare = unit*benefitWeight/float64(score.Benefit), unit*p.Spacing/waiting/(2*t.shift)
}

// keepers gives each edge to the car that passes it most, among those that may cover it if any does.
func keepers(p *solver.Problem, routes []solver.Route) []graph.Car {
	keeper := make([]graph.Car, len(p.Edges))
	for e := range keeper {
		keeper[e] = noCar
	}
	most, passes := make([]int, len(p.Edges)), make([]int, len(p.Edges))
	for car, route := range routes {
		for _, step := range route.Steps {
			e := step.Edge
			passes[e]++
			claim := passes[e]
			if p.Vehicles[car].Covers(p.Edges[e]) {
				claim += math.MaxInt32 / 2
			}
			if claim > most[e] {
				most[e], keeper[e] = claim, graph.Car(car)
			}
		}
		for _, step := range route.Steps {
			passes[step.Edge] = 0
		}
	}
	return keeper
}

func firstPasses(n *network, plans []solver.Solution) [][]float32 {
	firsts, first := make([][]float32, n.Edges()), make([]graph.Seconds, n.Edges())
	for _, plan := range plans {
		for e := range first {
			first[e] = graph.Never
		}
		for _, route := range plan.Routes {
			clock, prev := graph.Seconds(0), graph.None
			for _, step := range route.Steps {
				a := step.Arc()
				// An earlier plan may be of a network that has changed since.
				if a < 0 || int(step.Edge) >= n.Edges() {
					break
				}
				if prev != graph.None && n.Head(prev) == n.Tail(a) {
					clock += n.Delay(prev, a)
				}
				first[step.Edge], clock, prev = min(first[step.Edge], clock), clock+n.Time(a), a
			}
		}
		for e, time := range first {
			if time != graph.Never {
				firsts[e] = append(firsts[e], float32(time))
			}
		}
	}
	return firsts
}
