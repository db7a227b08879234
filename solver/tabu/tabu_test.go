package tabu_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"beatplan/solver"
	"beatplan/solver/internal/solvertest"
	"beatplan/solver/reach"
	"beatplan/solver/tabu"
	"beatplan/solver/tabu/internal/fixture"
)

func solve(t *testing.T, p *solver.Problem, opts solver.Options) (solver.Solution, solver.Evaluation) {
	t.Helper()
	solution, err := tabu.Solve(t.Context(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Evaluate(p, solution.Routes)
	if err != nil || result.Benefit != solution.Benefit {
		t.Fatalf("claims %g, has %g: %v", solution.Benefit, result.Benefit, err)
	}
	return solution, result
}

// A short search finds most optima, and the few that it misses get a longer one.
func TestTinyProblemsAreSolvedAsWellAsByBruteForce(t *testing.T) {
	const problems, mayNeedLonger = 240, 12
	longer := 0
	for seed := range uint64(problems) {
		p := solvertest.Random(seed)
		if seed%2 == 1 {
			p = solvertest.RandomWithTurns(seed, 4)
		}
		_, best := solvertest.BruteForce(p)
		_, result := solve(t, p, solver.Options{Seed: seed, Threads: 1, Iterations: 15_000})
		if best.Better(result.Score) {
			longer++
			_, result = solve(t, p, solver.Options{Seed: seed, Threads: 2, Iterations: 200_000})
		}
		if best.Better(result.Score) || result.Better(best) {
			t.Errorf("seed %d: %+v, and the best is %+v", seed, result.Score, best)
		}
	}
	if longer > mayNeedLonger {
		t.Errorf("%d of %d problems needed the longer search", longer, problems)
	}
}

func TestAwkwardProblemsGetValidPlans(t *testing.T) {
	for seed := range uint64(120) {
		p := fixture.Mixed(seed, 5)
		p.Edges[0].Time = 0
		first, _ := solve(t, p, solver.Options{Seed: seed, Threads: 2, Iterations: 2000})
		solve(t, p, solver.Options{Seed: seed, Threads: 1, Iterations: 1000, Unlike: []solver.Solution{first}})
	}
}

func TestSameSeedThreadsAndIterationsGiveTheSameSolution(t *testing.T) {
	for _, side := range []int{6, 18} {
		p := fixture.Grid(1, side, 6)
		p.TurnCost, p.Territory = 5, 1
		if side > 6 {
			fixture.AddTurnTimes(p)
		}
		opts := solver.Options{Seed: 7, Threads: 3, Iterations: 15_000}
		first, result := solve(t, p, opts)
		opts.Progress = func(solver.Progress) { time.Sleep(time.Millisecond) }
		again, _ := solve(t, p, opts)
		opts.Seed++
		other, _ := solve(t, p, opts)
		if result.Uncovered > 0 || !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) {
			t.Errorf("side %d: %d uncovered; benefits %g, %g again, and %g with another seed", side, result.Uncovered, first.Benefit, again.Benefit, other.Benefit)
		}
	}
}

func TestProgressGivesValidPlansAndCancellingKeepsTheBest(t *testing.T) {
	p := fixture.Grid(2, 20, 4)
	ctx, cancel := context.WithCancel(t.Context())
	var scores []solver.Score
	solution, err := tabu.Solve(ctx, p, solver.Options{Threads: 2, Iterations: 3_000_000, Progress: func(at solver.Progress) {
		result, err := solver.Evaluate(p, at.Best.Routes)
		if err != nil || result.Score != at.Score || len(scores) > 0 && scores[len(scores)-1].Better(at.Score) {
			t.Errorf("reported %+v after %+v; it has %+v, %v", at.Score, scores, result.Score, err)
		}
		if scores = append(scores, at.Score); at.Score.Uncovered == 0 && at.Score.Better(scores[0]) {
			cancel()
		}
	}})
	if err != nil || ctx.Err() == nil || solution.Benefit != scores[len(scores)-1].Benefit {
		t.Errorf("benefit %g after %+v: %v", solution.Benefit, scores, err)
	}
	cancel()
}

func TestAContextThatHasEndedStillGetsAValidPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(10) {
		p := fixture.Mixed(seed, 4)
		solution, err := tabu.Solve(ctx, p, solver.Options{})
		if _, fault := solver.Evaluate(p, solution.Routes); err != nil || fault != nil {
			t.Errorf("seed %d: %v, %v", seed, err, fault)
		}
	}
}

func TestAnEndOutOfReachNamesItsField(t *testing.T) {
	p := &solver.Problem{
		Nodes: 2, Edges: []solver.Edge{{From: 0, To: 1, Time: 10}},
		Vehicles: []solver.Vehicle{{Limit: 5}, {End: 1, Limit: 5}},
	}
	_, err := tabu.Solve(t.Context(), p, solver.Options{Iterations: 1})
	if fault, ok := errors.AsType[*solver.FieldError](err); !ok || fault.Field != "vehicles[1].end" {
		t.Errorf("got %v", err)
	}
}

func TestASmallFleetMissesTheLeastUrgentEdges(t *testing.T) {
	p := fixture.Grid(3, 18, 2)
	for i := range p.Vehicles {
		p.Vehicles[i].Limit /= 4
	}
	urgent := func(e solver.Edge) bool { return e.From < 18*4 && e.To < 18*4 }
	for i, e := range p.Edges {
		if urgent(e) {
			p.Edges[i].Urgency = 10
		}
	}
	_, result := solve(t, p, solver.Options{Threads: 1, Iterations: 60_000})
	missed := 0
	for _, e := range result.Missed {
		if urgent(p.Edges[e]) {
			missed++
		}
	}
	if result.Uncovered < 200 || missed > 2 {
		t.Errorf("%d edges are missed, %d of them urgent", result.Uncovered, missed)
	}
}

func TestEachZoneIsCoveredByItsOwnVehicles(t *testing.T) {
	p := fixture.Grid(4, 16, 4)
	for i, e := range p.Edges {
		p.Edges[i].Zone = 1 + solver.Zone(e.From)%16/8
	}
	for i := range p.Vehicles {
		p.Vehicles[i].Zone = 1 + solver.Zone(i/2)
	}
	if _, result := solve(t, p, solver.Options{Threads: 2, Iterations: 20_000}); result.Uncovered > 0 {
		t.Errorf("%d edges are not covered by their zone", result.Uncovered)
	}
}

func TestSteeringGivesTerritoriesAndFewerTurns(t *testing.T) {
	p := fixture.Grid(5, 18, 4)
	measure := func() (shared, turns int) {
		solution, result := solve(t, p, solver.Options{Threads: 2, Iterations: 40_000})
		if result.Uncovered > 0 {
			t.Fatalf("%d uncovered", result.Uncovered)
		}
		for _, route := range solution.Routes {
			for i := 1; i < len(route.Steps); i++ {
				if p.Edges[route.Steps[i].Edge].Leave != p.Edges[route.Steps[i-1].Edge].Leave {
					turns++
				}
			}
		}
		return sharedEdges(p, solution), turns
	}
	freeShared, freeTurns := measure()
	p.Territory, p.TurnCost = 1, 10
	if shared, turns := measure(); shared > freeShared*2/3 || turns > freeTurns*4/5 {
		t.Errorf("steered: %d shared edges and %d turns; free: %d and %d", shared, turns, freeShared, freeTurns)
	}
}

func TestUnlikeMovesFirstPassesAwayFromAnEarlierPlan(t *testing.T) {
	p := fixture.Grid(6, 18, 2)
	opts := solver.Options{Threads: 1, Iterations: 100_000}
	earlier, _ := solve(t, p, opts)
	opts.Unlike = []solver.Solution{earlier}
	later, result := solve(t, p, opts)
	firstPasses := func(solution solver.Solution) map[solver.EdgeID]solver.Seconds {
		first := map[solver.EdgeID]solver.Seconds{}
		for _, route := range solution.Routes {
			var clock solver.Seconds
			for _, step := range route.Steps {
				if at, passed := first[step.Edge]; !passed || clock < at {
					first[step.Edge] = clock
				}
				clock += p.Edges[step.Edge].Time
			}
		}
		return first
	}
	repeated, then := 0, firstPasses(earlier)
	for e, at := range firstPasses(later) {
		if math.Abs(float64(at-then[e])) <= 600 {
			repeated++
		}
	}
	// By chance alone, about 15% would repeat.
	if result.Uncovered > 0 || repeated > len(p.Edges)/10 || later.Benefit < 0.98*earlier.Benefit {
		t.Errorf("%d of %d first passes repeat; benefit %g after %g", repeated, len(p.Edges), later.Benefit, earlier.Benefit)
	}
}

func TestUntilCoveredStopsAtTheFirstCover(t *testing.T) {
	p := fixture.Grid(7, 18, 4)
	for i := range p.Vehicles {
		p.Vehicles[i].Limit *= 0.68
	}
	var first solver.Score
	_, result := solve(t, p, solver.Options{Threads: 2, Iterations: 200_000, UntilCovered: true, Progress: func(at solver.Progress) {
		if at.Done == 0 {
			first = at.Score
		}
	}})
	_, full := solve(t, p, solver.Options{Threads: 2, Iterations: 50_000})
	if first.Uncovered == 0 || result.Uncovered > 0 || !full.Better(result.Score) {
		t.Errorf("first %+v, stopped at %+v, in full %+v", first, result.Score, full.Score)
	}
}

func TestAnAmpleFleetKeepsItsTerritories(t *testing.T) {
	p := fixture.Grid(8, 16, 4)
	p.Territory, p.TurnCost = 1, 60
	for i := range p.Vehicles {
		p.Vehicles[i].Limit *= 3
	}
	solution, _ := solve(t, p, solver.Options{Threads: 2, Iterations: 60_000})
	if shared := sharedEdges(p, solution); shared > len(p.Edges)/4 {
		t.Errorf("%d of %d edges are driven by several cars", shared, len(p.Edges))
	}
}

func sharedEdges(p *solver.Problem, solution solver.Solution) (shared int) {
	cars := make([]uint, len(p.Edges))
	for car, route := range solution.Routes {
		for _, step := range route.Steps {
			cars[step.Edge] |= 1 << car
		}
	}
	for _, set := range cars {
		if set&(set-1) != 0 {
			shared++
		}
	}
	return shared
}

// A town large enough for threads to share one plan, with so many bans that parts of it are cut off.
func TestEveryEdgeThatBansLeaveInReachIsCovered(t *testing.T) {
	for seed := range uint64(4) {
		p := fixture.Grid(seed, 16, 4)
		solvertest.AddTurns(p, rand.New(rand.NewPCG(seed, 0)), 6, 4)
		trips, unreachable := reach.NewTrips(p), 0
		for e := range p.Edges {
			if !slices.ContainsFunc(p.Vehicles, func(v solver.Vehicle) bool { return trips.Through(v.Start, v.End)[e] != reach.Never }) {
				unreachable++
			}
		}
		for i := range p.Vehicles {
			p.Vehicles[i].Limit *= 2
		}
		if _, result := solve(t, p, solver.Options{Threads: 2, Iterations: 20_000}); result.Uncovered != unreachable {
			t.Errorf("seed %d: %d edges are uncovered, and %d out of reach", seed, result.Uncovered, unreachable)
		}
	}
}

func TestAShunnedTurnIsMadeOnlyAsOftenAsCoverNeeds(t *testing.T) {
	p := fixture.Grid(9, 16, 3)
	fixture.AddTurnTimes(p)
	p.Cooldown = 0
	shunned := map[solver.EdgeID]bool{}
	for e, edge := range p.Edges {
		if out := solver.Arc(2 * e); edge.To >= 16*16 && len(shunned) < 8 {
			p.Edges[e].Benefit, shunned[out.Edge()] = 20, true
			p.Penalties = append(p.Penalties, solver.Penalty{From: out, To: out.Opposite(), Time: 1800})
		}
	}
	_, result := solve(t, p, solver.Options{Threads: 2, Iterations: 40_000})
	for e := range shunned {
		if result.Passes[e] != 2 {
			t.Errorf("dead end %d has %d passes", e, result.Passes[e])
		}
	}
}

func TestPenaltiesNeverCostATinyProblemItsCover(t *testing.T) {
	for seed := range uint64(150) {
		p := solvertest.RandomWithTurns(seed, 3)
		if _, best := solvertest.BruteForce(p); best.Uncovered > 0 {
			continue
		}
		for _, d := range p.Delays[:len(p.Delays)/2] {
			p.Penalties = append(p.Penalties, solver.Penalty{From: d.From, To: d.To, Time: 1800})
		}
		if _, result := solve(t, p, solver.Options{Seed: seed, Threads: 1, Iterations: 15_000}); result.Uncovered > 0 {
			t.Errorf("seed %d: %d edges are uncovered", seed, result.Uncovered)
		}
	}
}

func TestUntilCoveredEndsWhereNoCoverFits(t *testing.T) {
	for _, side := range []int{5, 16} {
		p := fixture.Grid(7, side, 2)
		for i := range p.Vehicles {
			p.Vehicles[i].Limit *= 0.4
		}
		if _, result := solve(t, p, solver.Options{Threads: 1, Iterations: 20_000, UntilCovered: true}); result.Uncovered == 0 {
			t.Errorf("side %d: a fleet with 0.8 of the edges' time covers them all", side)
		}
	}
}

func TestASmallFleetKeepsToTerritories(t *testing.T) {
	p := fixture.Grid(3, 20, 4)
	p.TurnCost = 10
	for i := range p.Vehicles {
		p.Vehicles[i].Limit *= 0.35
	}
	// A car's spread is the mean distance of its steps from their centre, in blocks.
	measure := func() (spread float64, covered int) {
		solution, result := solve(t, p, solver.Options{Threads: 2, Iterations: 30_000})
		for _, route := range solution.Routes {
			var places []complex128
			var centre complex128
			for _, step := range route.Steps {
				n, steps := int(p.Edges[step.Edge].From), complex(float64(len(route.Steps)), 0)
				places = append(places, complex(float64(n/20), float64(n%20)))
				centre += places[len(places)-1] / steps
			}
			for _, place := range places {
				spread += cmplx.Abs(place-centre) / float64(len(places)*len(solution.Routes))
			}
		}
		return spread, len(p.Edges) - result.Uncovered
	}
	freeSpread, freeCovered := measure()
	p.Territory = 1
	if spread, covered := measure(); spread > 0.9*freeSpread || covered < freeCovered*95/100 {
		t.Errorf("with territories, a spread of %.1f and %d edges covered; without, %.1f and %d", spread, covered, freeSpread, freeCovered)
	}
}

func TestUntilSettledRepeatsAndItsProgressNeverRunsBackwards(t *testing.T) {
	p, done := fixture.Grid(1, 3, 2), 0.0
	opts := solver.Options{Threads: 1, UntilSettled: true}
	first, result := solve(t, p, opts)
	opts.Progress = func(at solver.Progress) {
		if at.Done < done {
			t.Errorf("progress fell from %g to %g", done, at.Done)
		}
		done = at.Done
	}
	if again, _ := solve(t, p, opts); !reflect.DeepEqual(first, again) || result.Uncovered > 0 || first.EndedEarly || done != 1 {
		t.Errorf("benefit %g and then %g, with %d uncovered, at progress %g", first.Benefit, again.Benefit, result.Uncovered, done)
	}
	if town, city := tabu.UsualIterations(fixture.Grid(1, 20, 4), 2), tabu.UsualIterations(fixture.Grid(1, 60, 4), 2); city < 4*town {
		t.Errorf("%d iterations for a town, and %d for a city nine times its size", town, city)
	}
}

func TestASearchThatEndsTooEarlySaysSo(t *testing.T) {
	p := fixture.Grid(2, 18, 4)
	usual := tabu.UsualIterations(p, 1)
	for iterations, want := range map[int]bool{usual / 100: true, usual / 10: false} {
		if solution, _ := solve(t, p, solver.Options{Threads: 1, Iterations: iterations}); solution.EndedEarly != want {
			t.Errorf("after %d of the usual %d iterations, ended early is %t", iterations, usual, solution.EndedEarly)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	solution, err := tabu.Solve(ctx, p, solver.Options{Threads: 1, UntilSettled: true, Progress: func(solver.Progress) { cancel() }})
	if err != nil || !solution.EndedEarly {
		t.Errorf("stopped at once, ended early is %t: %v", solution.EndedEarly, err)
	}
}

func TestAShortSearchOfALargeFleetUsesItsTime(t *testing.T) {
	p := fixture.Grid(4, 40, 24)
	p.Territory, p.TurnCost = 1, 60
	fleet := solver.Seconds(0)
	for i := range p.Vehicles {
		p.Vehicles[i].Limit *= 1.2
		fleet += p.Vehicles[i].Limit
	}
	if _, result := solve(t, p, solver.Options{Threads: 2, Iterations: 15_000}); result.Uncovered > 0 || result.Driving < 0.95*fleet {
		t.Errorf("%d edges are uncovered, and %.0f of %.0f s are used", result.Uncovered, result.Driving, fleet)
	}
}
