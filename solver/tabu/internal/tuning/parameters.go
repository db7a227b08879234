// Package tuning holds the numbers that were chosen by experiment. None of them affects whether a
// plan is valid.
//
// They have no units of their own. Times are in typical edges (graph.Graph.MeanTime), and costs in
// multipliers, which are what a second of a car's time is worth at the moment.
package tuning

import "math"

// Parameters are all the search's tuning numbers. Default and ForTurns give their values.
type Parameters struct {
	Schedule Schedule
	// Ordered is for rounds in which the order of passes matters, because of a cooldown or of turns.
	// Unordered is for the other rounds, and for those that only seek a cover. Small is for small
	// problems, which draw each round's numbers at random around it.
	// Warm is for the rounds that mend an earlier plan.
	Ordered, Unordered, Small, Warm Round
	Length                          Length
	Lagrangian                      Lagrangian
	Steering                        Steering
	Start                           Start
	Balance                         Balance
	Walk                            Walk
	Pool                            Pool
}

// Schedule divides the search into rounds, and those into epochs.
type Schedule struct {
	// SmallProblem is the number of edges up to which each thread has a plan of its own, and many rounds.
	SmallProblem int
	// IterationsPerSecond sizes rounds when the clock is the limit; the clock itself ends them.
	IterationsPerSecond float64
	// FirstRound is the first round's iterations for each edge, and FirstShare the most that it takes of the budget.
	FirstRound, FirstShare float64
	// Pursuit says how much of the budget may go to fitting a complete cover, by how near one has come.
	Pursuit [3]Pursuit
	// Shrinkable is how many times too long a cover may be for a partial cover to start from it.
	Shrinkable float64
	// A fleet whose cover overruns by more than Regroup gets new territories, cut from what it has time
	// for. A plan that keeps to them may cover less by the share RegroupAllowance.
	Regroup, RegroupAllowance float64
	// The search ends early after so many rounds and iterations without a better plan.
	PatienceRounds, PatienceIterations int
	// EpochsPerRound gives the multipliers time to settle, and LongestEpoch, in iterations, keeps the
	// threads' views of each other fresh.
	EpochsPerRound, LongestEpoch float64
	// A round leaves ClosingEpochs for bringing routes within their limits. If at its end they are over by
	// less than the share NearlyFits of the fleet's time, it goes on for up to GraceEpochs.
	ClosingEpochs, NearlyFits float64
	GraceEpochs               int
	// A round's curvature is at least CurvatureEpochs over its epochs, up to StiffestCurvature.
	CurvatureEpochs, StiffestCurvature float64
	// StripeWidth is that of the stripes in which threads take turns to own the edges that they share.
	StripeWidth float64
	// VaryShare is the part of the budget that goes to making a plan unlike earlier ones.
	VaryShare float64
	// SmallSpread is the factor by which a small problem's numbers may differ from those of Small.
	SmallSpread float64
}

// Length says how much work a problem calls for. Work is iterations, summed over the threads of a team.
type Length struct {
	// The usual work is UsualWork for a problem of 1,000 edges, and grows as the edges to the power of
	// Growth. It is at least LeastWork.
	UsualWork, Growth, LeastWork float64
	// A search that chooses its own length does the usual work. It is made Extension times as long, at
	// most MostExtensions times, while its last round has gained more than a share: FirstGain over the
	// short first round, and LaterGain after that.
	Extension, MostExtensions int
	FirstGain, LaterGain      float64
	// EarlyShare is the part of the usual work under which a search has ended too early.
	EarlyShare float64
	// WarmEpochs is the length of a round that mends an earlier plan.
	WarmEpochs int
}

// Pursuit gives a share of the budget to a cover that overran the fleet's time by less than a share of it.
type Pursuit struct{ Overrun, Share float64 }

// Cooling is a temperature that falls geometrically over a stage.
type Cooling struct{ From, To float64 }

// At returns the temperature when the stage has come so far, from 0 to 1.
func (c Cooling) At(progress float64) float64 { return c.From * math.Pow(c.To/c.From, progress) }

// Round shapes one run of the stages.
type Round struct {
	// BalanceShare is the part of the round that goes to the balance stage, and OrderShare the part
	// of the walk stage in which passes are only reordered.
	BalanceShare, OrderShare                  float64
	BalanceCooling, OrderCooling, WalkCooling Cooling
	// From CloseAt of the walk stage on, routes stay within their limits. From FadeAt on, the
	// multipliers fade, so that the last spare seconds are used.
	CloseAt, FadeAt float64
	// Curvature is how much a multiplier rises, as a share, with each typical edge over the limit.
	Curvature float64
	// Margin is how far under the limit the multipliers aim.
	Margin float64
	// Overtime is the further cost of time over the limit, while routes oscillate freely.
	Overtime float64
	// Penalty is how many times its own time it is worth to cover an edge.
	Penalty float64
	// CoverSteering is the share of steering that is left in a round that only seeks a cover. A small
	// problem keeps none, since its only cover may need a shunned turn.
	CoverSteering float64
	// LeastMultiplier keeps the temperature up where spare time is cheap, as a share of what a second may earn.
	LeastMultiplier float64
}

// Lagrangian adapts the multipliers and penalties between epochs.
type Lagrangian struct {
	// Step is the share of the gap to the right multiplier that one epoch closes.
	Step float64
	// CurvatureFloor is the share of the fleet's median multiplier that a car's curvature follows at
	// least. Without it, a car whose multiplier has sunk takes on any amount of work.
	CurvatureFloor float64
	// UnsteeredCurvature replaces that of Ordered where only benefit counts. Routes then gain by straying
	// further from their limits.
	UnsteeredCurvature float64
	// Scarce is how many times the first guess a multiplier is when time outweighs all else.
	Scarce float64
	// An uncovered edge's penalty changes by these factors in each epoch that finds it uncovered, or covered.
	PenaltyRise, PenaltyFall float64
	// Routes may overrun for FreeEpochs. The cost of overtime then starts at FirstOvertime and grows
	// by a factor in each epoch, until they fit or PenalisedEpochs have passed.
	FreeEpochs, PenalisedEpochs   int
	FirstOvertime, OvertimeGrowth float64
	// TurnTemperature is how much of a turn's cost a typical move is taken to put at stake.
	TurnTemperature float64
	// SteeringCap is the most that a second of steering costs, in first guesses of the multiplier.
	SteeringCap float64
	// Steering is divided by PartialSteering in rounds that seek a partial cover.
	PartialSteering float64
}

// Steering is what the search pays, in seconds of idle driving, for each second of an edge.
type Steering struct {
	// Outside is for a pass outside the car's territory, and Shared for an edge that several cars
	// drive, both at a Problem.Territory of 1.
	Outside, Shared float64
	// Again is for a pass within the cooldown, wherever turns have a cost.
	Again float64
	// A fleet with time for more than UsualLaps of its streets has so much idle time that it would
	// roam. Outside and Shared then grow with the square of its laps, up to MostStrictness times.
	UsualLaps, MostStrictness float64
}

// Start sizes the territories.
type Start struct {
	// UsualCover is about how often a good cover drives a required edge.
	UsualCover float64
	// MostPasses keeps one hot edge from outweighing a district, until the fleet has time for more.
	MostPasses float64
	// CommuteCost is how many times a car pays for the way to its territory. It is under 2, since
	// that drive covers and earns too.
	CommuteCost float64
}

// Balance is for the stage that chooses how often each car drives each edge.
type Balance struct {
	// MovesPerIteration makes an iteration cost about as much as one on walks. MovesPerEdge is the
	// most that a car gets for each of its edges before the next car is loaded.
	MovesPerIteration, MovesPerEdge int
	// The shares of moves, in hundredths: trades among those of a pair of cars, and the rest among all.
	TradeShare, DoubleShare, ChainShare, TwiceShare int
	// MissingShare is how often, in hundredths, a move turns to an uncovered edge beside the one that it drew.
	MissingShare int
	// TurnsSaved is how many turns a move may save, until they are counted.
	TurnsSaved float64
	// LongestDouble and LongestChain are in arcs.
	LongestDouble, LongestChain int
	// How many nodes a chain may visit, and the check that a route hangs together.
	ChainReach, ConnectedReach int
	// A loop that fits nowhere is tried at AttachTries places, by detours that settle AttachReach states.
	AttachTries, AttachReach int
}

// Walk is for the stage that improves walks.
type Walk struct {
	// The shares of iterations, in hundredths, that list each kind of move; the rest list exchanges.
	FlipShare, RebuildShare, InsertShare int
	// LateShare is how often, in hundredths, the search turns to a car that is over its limit while that is charged for.
	LateShare int
	// Optimism is the mean of what is added to estimates, which overlook the passes that a move frees
	// from the cooldown. TurnsSaved is how many turns a move may save, until they are counted.
	Optimism, TurnsSaved float64
	// Tenure is the longest that an attribute stays tabu, in iterations for each step of the routes.
	Tenure float64
	// Aspiration allows a tabu move that gains more than undoing the earlier move would.
	Aspiration bool
	// FrequencyCost is the share of the temperature by which a much-used attribute is held back.
	FrequencyCost float64
	// One iteration looks at so many cycles, visits to a node, and places for an exchange's second cut.
	MostFlips, MostVisits, SecondCuts int
	// LongestDrop bounds a loop that is dropped whole. Where turns take time, a piece of over
	// UsualReversal steps is reversed the more seldom the longer it is.
	LongestDrop, UsualReversal int
	// RuinSteps is the mean number of steps that a rebuild removes.
	RuinSteps float64
	// How many states the search for a path may settle: to an uncovered edge nearby, back to the
	// route, and from an uncovered edge to any route.
	ReachToWanted, ReachToRejoin, ReachToInsert int
	// RepeatCost is what it costs to pass an edge first at the same time as an earlier plan did.
	RepeatCost float64
}

// Pool is for the recombining of short routes.
type Pool struct {
	// LongestRoute is the longest limit for which a pool pays.
	LongestRoute float64
	// One swap in BuildEvery also builds the best route for its gap.
	BuildEvery int
	// The mean shares by which the weights of edges change after each sweep.
	WeightRise, WeightFall float64
	// Tenure is the most sweeps for which a route that is swapped out is tabu.
	Tenure int
}
