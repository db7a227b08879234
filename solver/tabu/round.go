package tabu

import (
	"context"
	"math"
	"slices"

	"beatplan/solver"
	"beatplan/solver/internal/graph"
	"beatplan/solver/tabu/internal/balance"
	"beatplan/solver/tabu/internal/objective"
)

// round is one run of both stages by one team, from one start.
type round struct {
	*team
	settings
	from       *plan
	terms      []objective.Terms
	tours      []objective.Tour
	used       []graph.Seconds
	lagrangian lagrangian
	// epoch is how many iterations the threads run between meetings.
	epoch int
	pace  pace

	// best is the best valid plan of the round, with the tally's own score; it is not yet evaluated.
	best             *plan
	bestScore        solver.Score
	announced, ended bool
	// overrun is the least share of the fleet's time by which a complete cover was too long.
	overrun float64
}

// outcome is what a round leaves behind.
type outcome struct {
	// best is valid and evaluated. Last is where the round ended, which may overrun the limits.
	best, last *plan
	overrun    float64
}

// runRound runs a round from a plan, until so much of the budget is spent.
func (t *team) runRound(ctx context.Context, from *plan, how settings, until float64) outcome {
	cars, begin := len(from.walks), t.budget.spent(t.iterations)
	if !t.small() {
		how.fitTo((until-begin)*t.budget.workAfter(t.iterations)/float64(t.shortestEpoch()), &t.tune.Schedule)
	}
	r := &round{
		team: t, settings: how, from: from, overrun: math.Inf(1),
		tours: make([]objective.Tour, cars), used: make([]graph.Seconds, cars),
	}
	defer r.salvage()
	strictness := 1.0
	if from.regrouped && how.aim == partialCover {
		// Turns give way to cover here, but territories need not.
		strictness = t.tune.Lagrangian.PartialSteering
	}
	for _, w := range t.workers {
		w.tally.Tighten(strictness)
	}
	r.terms = t.termsFor(how.aim, from)
	r.lagrangian = t.newLagrangian(how, r.terms, from.multipliers)
	r.pace = pace{begin: begin, length: until - begin, first: t.iterations, shortest: t.shortestEpoch()}
	walks := from.walks
	if how.BalanceShare > 0 && balance.Suits(t.g) {
		walks = r.balanceStage(ctx, walks, begin+(until-begin)*how.BalanceShare)
	}
	o := outcome{best: t.best, last: from}
	if ctx.Err() == nil {
		o.last = r.planOf(r.walkStage(ctx, walks, until))
	}
	if o.overrun = r.overrun; r.best != nil {
		o.best = t.evaluate(r.best)
	}
	if ctx.Err() == nil && (r.best == nil || r.bestScore.Uncovered > 0) {
		if short := t.evaluate(t.trimmed(o.last, t.greedy)); r.best == nil || t.better(short, o.best) {
			o.best = short
		}
	}
	r.ended = true
	t.keep(o.best)
	return o
}

// progress returns how far a stage has come, from 0 to 1, and false once it is over.
func (r *round) progress(ctx context.Context, begin, until float64) (float64, bool) {
	spent := r.budget.spent(r.iterations)
	r.epoch = r.pace.epoch(spent, r.iterations, &r.tune.Schedule)
	if r.wantsReport() {
		var news *plan
		if r.best != nil && !r.announced {
			news, r.announced = r.evaluate(new(*r.best)), true
		}
		r.announce(news, r.done(r.iterations))
	}
	covered := r.opts.UntilCovered && r.best != nil && r.bestScore.Uncovered == 0
	return min(1, max(0, spent-begin)/(until-begin)), spent < until && ctx.Err() == nil && !covered
}

func (r *round) balanceStage(ctx context.Context, walks []graph.Walk, until float64) []graph.Walk {
	first := r.workers[0]
	for car, w := range walks {
		r.tours[car] = first.balance.Tour(graph.Car(car), w)
	}
	for begin := r.budget.spent(r.iterations); ; r.iterations += r.epoch {
		progress, going := r.progress(ctx, begin, until)
		if !going {
			break
		}
		r.synchronise()
		r.lagrangian.adjust(r.used)
		r.lagrangian.set(r.BalanceCooling.At(progress), r.Overtime)
		r.work(func(w *worker) { w.balance.Improve(ctx, w.cars, r.tours, r.lagrangian.timeCosts, r.epoch) })
	}
	ordered := make([]graph.Walk, len(walks))
	r.assignCars(r.tours)
	together(len(r.workers), func(i int) {
		for _, car := range r.workers[i].cars {
			if ctx.Err() == nil {
				ordered[car] = r.workers[i].balance.Order(car, r.tours[car])
			}
		}
	})
	for car := 0; car < len(ordered) && r.g.HasLongBans() && ctx.Err() == nil; car++ {
		ordered[car] = r.greedy.Repair(ordered[car], r.g.Problem.Vehicles[car])
	}
	return ordered
}

func (r *round) walkStage(ctx context.Context, walks []graph.Walk, until float64) []graph.Walk {
	for car, w := range walks {
		r.tours[car] = r.workers[0].walk.Tour(w)
	}
	var watch func()
	if r.small() {
		watch = r.watch
	}
	var phase oscillation
	grace := r.tune.Schedule.GraceEpochs
	for begin := r.budget.spent(r.iterations); ; r.iterations += r.epoch {
		fits := r.synchronise()
		if fits {
			r.consider(r.turnSteering(), r.walkOf)
		}
		progress, going := r.progress(ctx, begin, until)
		if !going {
			if grace--; grace < 0 || fits || !r.nearlyFits() || ctx.Err() != nil {
				break
			}
			r.epoch = r.pace.shortest
		}
		ordering := progress < r.OrderShare
		if ordering {
			r.lagrangian.set(r.OrderCooling.At(progress/r.OrderShare), r.Overtime)
		} else {
			phase.steer(&r.lagrangian, r.used, fits, (progress-r.OrderShare)/(1-r.OrderShare))
		}
		for _, w := range r.workers {
			w.walk.KeepPasses = ordering
		}
		r.work(func(w *worker) { w.walk.Improve(ctx, w.cars, r.tours, r.lagrangian.timeCosts, r.epoch, watch) })
	}
	walks = make([]graph.Walk, len(walks))
	for car := range walks {
		walks[car] = r.walkOf(graph.Car(car))
	}
	return walks
}

// nearlyFits reports whether a few more epochs are likely to bring a large problem's routes within their limits.
func (r *round) nearlyFits() bool {
	var over, fleet graph.Seconds
	for car, v := range r.g.Problem.Vehicles {
		over, fleet = over+max(0, r.used[car]-v.Limit), fleet+v.Limit
	}
	return !r.small() && float64(over) < r.tune.Schedule.NearlyFits*float64(fleet)
}

// synchronise brings the threads' work together, and reports whether every car is within its limit.
func (r *round) synchronise() bool {
	r.open(r.terms, r.tours)
	tally := r.workers[0].tally
	fits, over, fleet := true, graph.Seconds(0), solver.Slack
	for car, tour := range r.tours {
		r.used[car] = tour.Time
		timeCost := &r.lagrangian.timeCosts[car]
		fits, over, fleet = fits && timeCost.Allows(r.used[car]), over+max(0, r.used[car]-timeCost.Limit), fleet+timeCost.Limit
	}
	if r.aim == earn || r.aim == cover {
		r.overrun = min(r.overrun, float64((over+2*tally.Totals.Undriven)/fleet))
	}
	if r.aim != partialCover {
		r.adaptPenalties(tally)
	}
	return fits
}

func (r *round) work(improve func(*worker)) {
	together(len(r.workers), func(i int) {
		r.workers[i].tally.Rates = r.lagrangian.rates
		improve(r.workers[i])
	})
}

// watch looks at every plan that a lone worker passes through. In a small problem the best one may
// last for a single move.
func (r *round) watch() {
	w := r.workers[0]
	if r.best != nil && w.tally.Totals.Undriven > r.bestScore.Undriven+solver.Slack {
		return
	}
	for _, car := range w.cars {
		if r.used[car] = w.walk.Used(car); !r.lagrangian.timeCosts[car].Allows(r.used[car]) {
			return
		}
	}
	r.consider(w.walk.Steering(), func(car graph.Car) graph.Walk { return slices.Clone(w.walk.Walk(car)) })
}

// consider keeps the valid plan that the first tally holds, if it is the round's best.
func (r *round) consider(turnSteering graph.Seconds, walkOf func(graph.Car) graph.Walk) {
	totals := r.workers[0].tally.Totals
	score := solver.Score{Uncovered: totals.Uncovered, Undriven: totals.Undriven, Benefit: solver.Benefit(totals.Benefit)}
	for _, used := range r.used {
		score.Driving += used
	}
	steering, rate := totals.Steering+turnSteering, r.lagrangian.rates.Steering
	if r.best != nil && !r.steeredScore(score, steering, rate).Better(r.steeredScore(r.bestScore, r.best.steering, rate)) {
		return
	}
	walks := make([]graph.Walk, len(r.used))
	for car := range walks {
		walks[car] = walkOf(graph.Car(car))
	}
	r.best, r.bestScore, r.announced = r.planOf(walks), score, false
	r.best.steering = steering
}

func (r *round) planOf(walks []graph.Walk) *plan {
	return &plan{
		walks: walks, home: r.from.home, regrouped: r.from.regrouped, multipliers: slices.Clone(r.lagrangian.multipliers), steeringRate: r.lagrangian.rates.Steering,
		steering: r.workers[0].tally.Totals.Steering + r.turnSteering(),
	}
}

func (r *round) walkOf(car graph.Car) graph.Walk { return r.tours[car].Walk() }

// turnSteering sums the cost of the turns of all tours.
func (r *round) turnSteering() (sum graph.Seconds) {
	for _, tour := range r.tours {
		sum += tour.Steering
	}
	return sum
}
