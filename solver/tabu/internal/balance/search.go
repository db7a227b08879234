// Package balance chooses how often each car drives each edge, and leaves the order for later. Its
// moves push passes round short cycles, which keeps every node balanced. Without an order to keep,
// they are far cheaper than moves on walks, and reach much further.
package balance

import (
	"context"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/cycles"
	"beatplan/solver/tabu/internal/objective"
	"beatplan/solver/tabu/internal/random"
	"beatplan/solver/tabu/internal/tuning"
)

// network is what the stage knows of the graph. It never changes.
type network struct {
	g *graph.Graph
	// undirected is set where any walk costs the same backwards, so that direction can be left open.
	undirected bool
	straights  straights
	*CooldownModel
}

// Search improves the passes of some of the cars, on one thread.
type Search struct {
	network
	tune   tuning.Balance
	cycles *cycles.Catalogue
	tally  *objective.Tally
	rng    *random.Source
	// fewUTurns is set where U-turns are restricted.
	fewUTurns bool
	// turnCost is what a move is guided by for each turn, and delayCost for each second of delay.
	turnCost, delayCost float64

	timeCosts []objective.TimeCost
	layers    [2]layer
	// lastCar is some car that passes each node, and border the first layer's edges that the second touches.
	lastCar []graph.Car
	mine    []bool
	border  []graph.Edge

	path     graph.Walk
	choices  [][3]choice
	picks    []int8
	changes  []change
	retimed  []retimed
	junction junction
	seen     nodeSet
	// guessed is the cost of turns that the changes have been charged, until they are paired.
	guessed   float64
	pieces    pieceFinder
	chainer   chainer
	frontier  *graph.Frontier
	threshold float64
}

// New returns a search that counts its moves in the tally.
func New(g *graph.Graph, catalogue *cycles.Catalogue, cooldowns *CooldownModel, tally *objective.Tally, rng *random.Source, tune tuning.Balance) *Search {
	net := network{g: g, undirected: g.TwoWay && !g.HasTurns, CooldownModel: cooldowns}
	if g.Problem.TurnCost > 0 || g.HasTurns {
		net.straights = findStraights(g)
	}
	s := &Search{
		network: net, tune: tune, cycles: catalogue, tally: tally, rng: rng, fewUTurns: g.Problem.UTurns != solver.Anywhere,
		layers: [2]layer{newLayer(net), newLayer(net)}, lastCar: make([]graph.Car, g.Nodes()),
		mine: make([]bool, len(g.Problem.Vehicles)), frontier: graph.NewFrontier(g), chainer: chainer{visits: make([]visit, g.Nodes())},
		pieces: pieceFinder{marks: make([]mark, g.Nodes())},
	}
	s.frontier.Steered = true
	if g.HasTurns {
		s.junction.g, s.seen.stamps = g, make([]int64, g.Nodes())
	}
	return s
}

// Improve runs so many iterations on the tours of the cars, which come from Tour, and writes them
// back. The tally must be open. It works on two neighbouring cars at a time.
func (s *Search) Improve(ctx context.Context, cars []graph.Car, tours []objective.Tour, timeCosts []objective.TimeCost, iterations int) {
	s.timeCosts = timeCosts
	clear(s.mine)
	for _, car := range cars {
		s.mine[car] = true
		s.notePresence(car, tours[car])
	}
	moves := iterations * s.tune.MovesPerIteration
	for turn := s.rng.IntN(len(cars)); moves > 0 && ctx.Err() == nil; turn++ {
		car := cars[turn%len(cars)]
		s.load(&s.layers[0], car, tours[car])
		s.delayCost = s.slope(&s.layers[0])
		s.turnCost = s.tally.Rates.Steering*float64(s.g.Problem.TurnCost) + s.delayCost*float64(s.g.MeanDelay)
		s.border = s.border[:0]
		other, paired := s.neighbour(cars)
		if paired {
			s.load(&s.layers[1], other, tours[other])
			s.findBorder()
		}
		// Each car gets its share of the epoch, but enough moves to be worth loading it.
		edges := len(s.layers[0].edges)
		batch := min(moves, max(32, edges/2, min(s.tune.MovesPerEdge*edges, iterations*s.tune.MovesPerIteration/len(cars))))
		for range batch {
			s.move(paired)
		}
		moves -= batch
		if paired {
			tours[other] = s.unload(&s.layers[1], tours[other].Passes[:0])
		}
		tours[car] = s.unload(&s.layers[0], tours[car].Passes[:0])
	}
}

func (s *Search) notePresence(car graph.Car, tour objective.Tour) {
	for _, p := range tour.Passes {
		s.lastCar[s.g.Head(p.Arc)] = car
	}
}

// neighbour picks a second car, most likely one that the first meets.
func (s *Search) neighbour(cars []graph.Car) (graph.Car, bool) {
	l := &s.layers[0]
	if len(cars) == 1 || len(l.edges) == 0 {
		return 0, false
	}
	for range min(64, len(l.edges)/4) {
		a := graph.Forward(l.edges[s.rng.IntN(len(l.edges))]) + graph.Arc(s.rng.IntN(2))
		if touching := s.g.Touching(s.g.Head(a)); len(touching) > 0 {
			if car := s.lastCar[s.g.Head(touching[s.rng.IntN(len(touching))])]; car != l.car && s.mine[car] {
				return car, true
			}
		}
	}
	car := cars[s.rng.IntN(len(cars))]
	return car, car != l.car
}

func (s *Search) findBorder() {
	other := s.layers[1].degree
	for _, e := range s.layers[0].edges {
		if a := graph.Forward(e); other[s.g.Head(a)] > 0 || other[s.g.Tail(a)] > 0 {
			s.border = append(s.border, e)
		}
	}
}

func (s *Search) move(paired bool) {
	l := &s.layers[0]
	if len(l.edges) == 0 {
		return
	}
	e := l.edges[s.rng.IntN(len(l.edges))]
	for try := 0; try < 6 && s.tally.Locked(e); try++ {
		e = l.edges[s.rng.IntN(len(l.edges))]
	}
	if s.tally.Totals.Uncovered > 0 && s.tune.MissingShare > 0 && s.rng.IntN(100) < s.tune.MissingShare {
		e = s.missingBeside(e)
	}
	var receiver *layer
	if paired && len(s.border) > 0 && s.rng.IntN(100) < s.tune.TradeShare {
		e, receiver = s.border[s.rng.IntN(len(s.border))], &s.layers[1]
		if s.rng.IntN(2) == 0 {
			l, receiver = receiver, l
		}
	}
	s.threshold = -s.timeCosts[l.car].Temperature * s.rng.Exp()
	a := graph.Forward(e) + graph.Arc(s.rng.IntN(2))
	count := s.cycles.Count(e)
	switch roll := s.rng.IntN(100); {
	case count == 0 || roll < s.tune.DoubleShare:
		s.double(l, receiver, a)
	case receiver == nil && roll >= 100-s.tune.ChainShare:
		s.chain(l, a)
	default:
		s.setCycle(s.cycles.Through(e, s.rng.IntN(count)), a)
		amount := int32(1)
		if roll < s.tune.DoubleShare+s.tune.TwiceShare && !s.undirected {
			amount = 2
		}
		s.push(l, receiver, amount)
	}
}

// missingBeside returns an uncovered edge that touches this one, if there is any.
func (s *Search) missingBeside(e graph.Edge) graph.Edge {
	for _, a := range s.g.Touching(s.g.Head(graph.Forward(e) + graph.Arc(s.rng.IntN(2)))) {
		if s.tally.Missing(a.Edge()) {
			return a.Edge()
		}
	}
	return e
}
