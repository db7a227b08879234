package patrol

import "beatplan/solver"

// The defaults that trade benefit for routes that an officer would drive.
const (
	defaultTurnCost  solver.Seconds = 62
	defaultTerritory float64        = 1
)
