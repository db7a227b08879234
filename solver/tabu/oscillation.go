package tabu

import (
	"math"

	"beatplan/solver/internal/graph"
)

// oscillation lets routes overrun their limits, and every so often charges for overtime until they
// fit, so that valid plans keep turning up. Toward the end of a round the charge stays, and then the
// multipliers fade, so that the last spare seconds get used.
type oscillation struct {
	// free counts the epochs since the routes last fitted, and penalised those under a rising charge.
	free, penalised int
}

// steer sets the lagrangian for the next epoch.
func (o *oscillation) steer(m *lagrangian, used []graph.Seconds, fits bool, progress float64) {
	// The charge rises by steps, so that routes give up what costs least first.
	const highOvertime = hardOvertime / 2
	how, tune := m.how, m.tune
	closing := progress >= how.CloseAt
	switch {
	case closing && fits:
	case closing:
		o.penalised++
	case fits || o.penalised >= tune.PenalisedEpochs:
		o.free, o.penalised = 0, 0
	case o.free >= tune.FreeEpochs:
		o.penalised++
	default:
		o.free++
	}
	overtime := how.Overtime
	if o.penalised > 0 || closing {
		overtime = min(highOvertime, overtime+tune.FirstOvertime*math.Pow(tune.OvertimeGrowth, float64(o.penalised)))
		if closing && !fits {
			// A short round has too few epochs left for the charge to grow step by step.
			overtime = max(overtime, tune.FirstOvertime*math.Pow(highOvertime/tune.FirstOvertime, min(1, (progress-how.CloseAt)/(how.FadeAt-how.CloseAt))))
		}
	} else {
		m.adjust(used)
	}
	if progress < how.FadeAt || m.rates.Benefit == 0 {
		m.set(how.WalkCooling.At(progress), overtime)
		return
	}
	m.set(how.WalkCooling.At(progress), hardOvertime)
	m.fade(max(1e-9, math.Pow(max(0, 1-1.15*(progress-how.FadeAt)/(1-how.FadeAt)), 2)))
}
