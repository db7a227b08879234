package tabu

import (
	"math"

	"beatplan/solver/internal/graph"
)

// oscillation lets routes swing over their limits, and every so often walls them back in, so that
// valid plans keep turning up. Toward the end of a round the wall stays, and then the prices fade,
// so that the last spare seconds get used.
type oscillation struct {
	// free counts the epochs since the routes last fitted, and penalised those under a rising wall.
	free, penalised int
}

// steer sets the lagrangian for the next epoch.
func (o *oscillation) steer(m *lagrangian, used []graph.Seconds, fits bool, progress float64) {
	const (
		// The wall rises by steps, so that routes give up what costs least first.
		firstOvertime, overtimeGrowth, highOvertime = 0.5, 1.6, hardOvertime / 2
		freeEpochs, longestPenalised                = 30, 16
	)
	how := m.how
	closing := progress >= how.closeAt
	switch {
	case closing && fits:
	case closing:
		o.penalised++
	case fits || o.penalised >= longestPenalised:
		o.free, o.penalised = 0, 0
	case o.free >= freeEpochs:
		o.penalised++
	default:
		o.free++
	}
	overtime := how.overtime
	if o.penalised > 0 || closing {
		overtime = min(highOvertime, overtime+firstOvertime*math.Pow(overtimeGrowth, float64(o.penalised)))
		if closing && !fits {
			// A short round has too few epochs left for the wall to grow step by step.
			overtime = max(overtime, firstOvertime*math.Pow(highOvertime/firstOvertime, min(1, (progress-how.closeAt)/(how.fadeAt-how.closeAt))))
		}
	} else {
		m.adjust(used)
	}
	if progress < how.fadeAt || m.rates.Benefit == 0 {
		m.set(how.walkCooling.at(progress), overtime)
		return
	}
	m.set(how.walkCooling.at(progress), hardOvertime)
	m.fade(max(1e-9, math.Pow(max(0, 1-1.15*(progress-how.fadeAt)/(1-how.fadeAt)), 2)))
}
