package circuit

// Prices are in the units of terms, in which a second of driving is worth about 1.
const (
	// benefitWeight is how much a share of the benefit matters, beside the same share of the wait.
	benefitWeight = 1.0
	// keptBenefit is the share of the rival's benefit below which that weight is raised.
	keptBenefit = 0.98
	// steeringShare is the part of Problem.TurnCost that counts here. Printing a turn has its own price.
	steeringShare = 0.05
	// printPrice is that of a printed direction in a shift of eight hours, and slotPrice that of a line
	// in the timetable.
	printPrice = 28.0
	slotPrice  = 100.0
	// foreignPrice is that of a second on another car's edge, at a Territory of 1.
	foreignPrice = 0.35
	// repeatPrice is that of a first pass at the same time as in an earlier plan, in typical edges.
	repeatPrice = 2.0
	// earlyPrice is that of a first pass at the end of the shift where Early is 1, in typical edges.
	earlyPrice = 20.0
	// The edges that hold hotShare of the benefit pay further for a gap of over longGap times the floor
	// of the wait: longGapPrice times as much as for squaring that gap.
	hotShare     = 0.4
	longGap      = 3.5
	longGapPrice = 3.0
	// surchargeShare damps the surcharges, which are measured only now and then.
	surchargeShare = 0.6
	// firstPenalty is that of an uncovered edge, in seconds for each of its own and of a typical edge's.
	firstPenalty    = 2.5
	firstMultiplier = 0.6
)

// The schedule runs from 0 to 1.
const (
	// Covers are shortened until bareShare. Trials are dropped from firstCut to lastCut. Edges then change
	// cars until handOverUntil. From coverFrom all penalties rise, and from closeAt every route must be valid.
	bareShare     = 0.05
	firstCut      = 0.2
	lastCut       = 0.45
	coverFrom     = 0.65
	handOverUntil = 0.85
	closeAt       = 0.92

	hotTemperature  = 17.0
	coldTemperature = 1.2
	// lapHeat is the power of a part's laps by which its temperature is higher.
	lapHeat = 1.0
	// retimeHeat is how many times hotter the timetable is, which gets retimeShare of the moves.
	retimeHeat     = 3.0
	retimeShare    = 0.08
	softCurvature  = 4e-4
	stiffCurvature = 2e-2

	// A car gets a trial for every movesPerTrial moves for each of its edges, up to mostTrials.
	movesPerTrial = 20.0
	mostTrials    = 8.0
	// spliceShare of the moves are splices, and the rest detours that settle about usualReach states each way.
	spliceShare = 0.35
	usualReach  = 40.0
)

// The first layout of a route.
const (
	// leastRoom is how many times its cover a car must have time for, to get circuits.
	leastRoom = 1.3
	// A trial's sweeps take about sweepTime seconds each and sweepShare of the shift together, and its
	// loops loopTime. Each is drawn within a factor of spread.
	sweepTime  = 1600.0
	sweepShare = 0.85
	loopTime   = 1800.0
	spread     = 1.5
	// hubReach is the drive in seconds over which an edge's pull on the hub fades. A hub is tried if it
	// has hubKeep of the pull of the best.
	hubReach = 150.0
	hubKeep  = 0.8
)
