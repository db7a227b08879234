package match

import "math"

// cost is a negative natural logarithm of a likelihood. The likeliest path has the least.
type cost float64

const (
	// bendCost is that of a right angle at a junction.
	bendCost cost = 1
	// uTurnCost is that of turning round anywhere but at a dead end.
	uTurnCost cost = 5
	// wrongWayCost is that of each block against the traffic. Street files are sometimes wrong.
	wrongWayCost cost = 4
	// outlierCost is that of passing over one fix.
	outlierCost cost = 9
	// breakCost is that of leaving the streets, and of coming back to them.
	breakCost cost = 8
	// beam is how far behind the best path another may be and still be followed.
	beam cost = 8
)

// Distances are metres, and times seconds.
const (
	// leastNoise allows for lanes beside a centerline, even if the fixes are exact. Past mostNoise,
	// a vehicle beside a street would be taken for one on it.
	leastNoise, mostNoise = 8.0, 16.0
	// searchRadius, in standard deviations of the noise, is how far from a fix its street may be.
	searchRadius = 4.5
	// mostCandidates is how many streets are considered for a fix.
	mostCandidates = 8
	// topSpeed is 200 km/h.
	topSpeed = 55.0
	// detourSpeed is how much faster than its progress in a straight line a vehicle commonly drives.
	detourSpeed = 8.0

	// LongestGap is the most time between two fixes over which a street is ever claimed.
	LongestGap = 130
	// shortestGap is the time without a fix that is never taken for lost signal.
	shortestGap = 45

	// A vehicle that keeps within stayRadius for shortestStay is parked, and not waiting at a light.
	stayRadius   = 40.0
	shortestStay = 90

	// drivenShare is the part of a street that a pass must cover.
	drivenShare = 2.0 / 3
)

func turnCost(degrees float64, back bool, exits int) cost {
	switch {
	case exits == 1, exits == 2 && !back:
		return 0 // there is no other way to go
	case back:
		return uTurnCost
	}
	return bendCost * cost(degrees/90*degrees/90)
}

// emission is the cost of a fix that lies so far from where the vehicle was.
func emission(distance, noise float64) cost { return cost(distance * distance / (2 * noise * noise)) }

// detourScale is the mean by which the way driven between two fixes exceeds the straight line.
func detourScale(seconds float64) float64 { return 10 + 2.5*seconds }

// transition is the cost of driving so many metres between fixes that are a straight line apart.
func transition(metres, straight, seconds, scale float64) cost {
	return cost(math.Abs(metres-straight)/scale) + hurryCost(metres-straight, seconds)
}

// hurryCost rises steeply once a detour is too long for the time, as where a road is missing from the map.
func hurryCost(detour, seconds float64) cost {
	const metresPerCost = 15
	return cost(max(detour-detourSpeed*seconds-2*leastNoise, 0) / metresPerCost)
}

// paceCost favours a drive of the length that the vehicle usually covers in the time. It is bounded,
// since any vehicle may wait or hurry.
func paceCost(metres, usual float64) cost {
	const most = 3
	return most * cost(min(math.Abs(metres-usual)/max(usual, 1), 1))
}

// offStreetCost is that of each fix away from the streets. It exceeds what an ordinary drive between
// two fixes costs, which grows with the turns that fit into the time.
func offStreetCost(seconds float64) cost { return cost(6 + seconds/20) }
