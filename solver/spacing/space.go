package spacing

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"beatplan/solver"
	"beatplan/solver/spacing/internal/circuit"
)

// Spaced routes are refused if they lose more than mostLoss of the benefit for each unit of Spacing, or
// wait over mostWait times as long. Only a search that is far too short gives such.
const mostLoss, mostWait = 0.05, 1.1

// mendingMoves is the most for a car whose route a warm start has changed.
const mendingMoves = 40_000

// littleWork is the share of the usual moves below which a search has ended early.
const littleWork = 0.02

func (r *run) automatic() bool { return r.opts.Time <= 0 && r.opts.Iterations <= 0 }

// usualWork is the iterations, of all threads together, of which the first method gets its shares where
// the search chooses its own length.
func usualWork(edges int) float64 { return 800_000 * math.Pow(float64(edges)/1000, 0.7) }

// usualMoves is how many moves circuits then get. The more often a fleet can drive its streets, the
// longer they go on improving. A move takes about as long as an iteration.
func usualMoves(edges int, room float64) float64 {
	const mostRoom = 7
	size := float64(edges) / 1000
	return 300_000 * min(room, mostRoom) * min(size*0.6, math.Sqrt(size))
}

// moves returns how many the search may make in all, were it not for the clock.
func (r *run) moves(start circuit.Start, ample bool) float64 {
	moves, share := usualMoves(len(r.problem.Edges), r.room), 1-firstShare-coverShare
	if !ample {
		// Routes without circuits only have their passes moved about, which is soon done.
		moves, share = usualWork(len(r.problem.Edges))*tightShare/2, tightShare
	}
	unsettled := 0.0
	for _, settled := range start.Settled {
		if !settled {
			unsettled++
		}
	}
	mended := slices.Contains(start.Settled, true)
	switch {
	case r.opts.Iterations > 0:
		moves = float64(r.opts.Iterations) * float64(r.opts.Threads) * share
	case r.opts.Time > 0 && !mended:
		return math.Inf(1)
	}
	if mended {
		// Someone is waiting to see a small correction.
		moves = min(moves*unsettled/float64(len(start.Settled)), mendingMoves*unsettled)
	}
	return moves
}

// space runs the circuit search for the rest of the budget, and keeps its routes if they are sound.
func (r *run) space(ctx context.Context, start circuit.Start, ample bool) error {
	search, moves := circuit.NewSearch(r.problem, start, r.opts), r.moves(start, ample)
	clock := pace{began: time.Now(), perSecond: firstRate * float64(r.opts.Threads)}
	haste := 1.0
	if r.opts.Time > 0 {
		// Making the routes valid takes a time that is not known, and all is lost if the clock ends it.
		haste = 1.2
		// Choosing and checking the routes take about as long as a turn.
		clock.length = time.Until(r.began.Add(r.opts.Time)) * circuit.Turns / (circuit.Turns + 2)
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, clock.began.Add(clock.length))
		defer cancel()
	}
	made, mended := 0.0, slices.Contains(start.Settled, true)
	for turn := 0; turn < circuit.Turns && search.Size() > 0 && ctx.Err() == nil; turn++ {
		count := moves / circuit.Turns
		if r.opts.Time > 0 {
			turn = max(turn, min(clock.turn(), circuit.Turns-1))
			count = min(count, clock.moves(turn))
		}
		began, done := time.Now(), float64(turn)/circuit.Turns
		search.Turn(ctx, int(count), min(haste*done, float64(circuit.Turns-1)/circuit.Turns))
		made += count
		clock.perSecond = count / max(time.Since(began).Seconds(), 1e-6)
		r.report(r.done + (1-r.done)*done)
	}
	routes, found := search.Routes()
	if !found {
		return nil
	}
	score, err := solver.Evaluate(r.problem, routes)
	if err != nil {
		return fmt.Errorf("spacing made an invalid plan: %w", err)
	}
	wait := func(routes []solver.Route) solver.Seconds { return solver.MeasurePresence(r.problem, routes).Wait }
	if score.Undriven <= r.score.Undriven+solver.Slack && score.Uncovered <= r.score.Uncovered &&
		float64(score.Benefit) >= float64(r.score.Benefit)*(1-mostLoss*max(r.problem.Spacing, 1)) && wait(routes) <= mostWait*wait(r.best.Routes) {
		r.best.Routes, r.best.Benefit, r.score = routes, score.Benefit, score
		r.best.EndedEarly = r.best.EndedEarly || ample && !mended && made < littleWork*usualMoves(len(r.problem.Edges), r.room)
	}
	return nil
}

// firstRate is a low guess at a thread's moves in a second.
const firstRate = 20_000

// pace fits the turns of a search into a time.
type pace struct {
	began  time.Time
	length time.Duration
	// perSecond is the moves of the last turn over its time.
	perSecond float64
}

// turn is the one that is due.
func (p pace) turn() int { return int(circuit.Turns * time.Since(p.began) / max(p.length, 1)) }

// moves returns how many fill the time until the end of a turn.
func (p pace) moves(turn int) float64 {
	left := time.Until(p.began.Add(p.length * time.Duration(turn+1) / circuit.Turns))
	return max(p.perSecond*left.Seconds(), 100)
}
