package tabu

import (
	"math"

	"beatplan/solver/tabu/internal/graph"
)

// oscillation lets routes swing over their limits, and every so often walls them back in, so that
// valid plans keep turning up. Toward the end of a round the wall stays, and then the prices fade,
// so that the last spare seconds get used.
type oscillation struct {
	// free counts the epochs since the routes last fitted, and squeezed those under a rising wall.
	free, squeezed int
}

// steer sets the market for the next epoch.
func (o *oscillation) steer(m *market, used []graph.Seconds, fits bool, progress float64) {
	const (
		// The wall rises by steps, so that routes give up what costs least first.
		firstWall, wallGrowth, highWall = 0.5, 1.6, solidWall / 2
		freeEpochs, longestSqueeze      = 30, 16
	)
	how := m.how
	closing := progress >= how.closeAt
	switch {
	case closing && fits:
	case closing:
		o.squeezed++
	case fits || o.squeezed >= longestSqueeze:
		o.free, o.squeezed = 0, 0
	case o.free >= freeEpochs:
		o.squeezed++
	default:
		o.free++
	}
	wall := how.wall
	if o.squeezed > 0 || closing {
		wall = min(highWall, wall+firstWall*math.Pow(wallGrowth, float64(o.squeezed)))
		if closing && !fits {
			// A short round has too few epochs left for the wall to grow step by step.
			wall = max(wall, firstWall*math.Pow(highWall/firstWall, min(1, (progress-how.closeAt)/(how.fadeAt-how.closeAt))))
		}
	} else {
		m.adjust(used)
	}
	if progress < how.fadeAt || m.rates.Benefit == 0 {
		m.set(how.walkHeat.at(progress), wall)
		return
	}
	m.set(how.walkHeat.at(progress), solidWall)
	m.fade(max(1e-9, math.Pow(max(0, 1-1.15*(progress-how.fadeAt)/(1-how.fadeAt)), 2)))
}
