package match

import (
	"slices"

	"github.com/paulmach/orb"

	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
)

// An observation is one fix, or several at nearly the same place. Drift between those would
// otherwise read as driving to and fro.
type observation struct {
	at            orb.Point // flat
	arrive, leave when.Moment
	fixes         int
	parked        bool
}

// observe turns each stay of a track into one observation, and each other fix into its own.
func (g *Graph) observe(track []Fix) []observation {
	flat := make([]orb.Point, len(track))
	for i, fix := range track {
		flat[i] = g.plane.Flat(fix.At)
	}
	observations := make([]observation, 0, len(track))
	for i := 0; i < len(track); {
		o := observation{at: flat[i], arrive: track[i].Time, leave: track[i].Time, fixes: 1}
		if centre, count := cluster(flat[i:]); track[i+count-1].Time-o.arrive >= shortestStay {
			o.at, o.leave, o.fixes, o.parked = centre, track[i+count-1].Time, count, true
		}
		observations, i = append(observations, o), i+o.fixes
	}
	return observations
}

// cluster counts the first points that keep near their centre. Once three do, one or two may stray.
func cluster(points []orb.Point) (centre orb.Point, count int) {
	const settled, strays = 3, 2
	centre, count = points[0], 1
	for i, near := 1, 1.0; i < len(points) && (i == count || near >= settled && i <= count+strays); i++ {
		if p := points[i]; plane.Gap(p, centre) <= stayRadius {
			near++
			centre, count = orb.Point{centre[0] + (p[0]-centre[0])/near, centre[1] + (p[1]-centre[1])/near}, i+1
		}
	}
	return centre, count
}

// noise estimates the standard deviation of the fixes from their distances to the nearest street. A
// low quantile is used, so that time off the streets does not count.
func (g *Graph) noise(observations []observation) float64 {
	const sample, quantile, deviations = 400, 0.35, 0.454
	var distances []float64
	for i := 0; i < len(observations); i += 1 + len(observations)/sample {
		if hit, found := g.index.Nearest(observations[i].at, 3*mostNoise); found && !observations[i].parked {
			distances = append(distances, hit.Distance)
		}
	}
	if len(distances) == 0 {
		return leastNoise
	}
	estimate := quantileOf(distances, quantile) / deviations
	if estimate > 2*mostNoise {
		return leastNoise // no receiver is so poor: the vehicle is mostly off the streets
	}
	return min(max(estimate, leastNoise), mostNoise)
}

// intervals lists the times between the fixes of a vehicle that is under way.
func intervals(observations []observation) (seconds []float64) {
	for i := 1; i < len(observations); i++ {
		if before, after := observations[i-1], observations[i]; plane.Gap(before.at, after.at) > 2*leastNoise {
			seconds = append(seconds, float64(after.arrive-before.leave))
		}
	}
	return seconds
}

// gapLimit is the time without a fix that means lost signal: more than one missed fix of the usual pace.
func gapLimit(intervals []float64) when.Moment {
	if len(intervals) == 0 {
		return shortestGap
	}
	return when.Moment(min(max(2.5*quantileOf(intervals, 0.85), shortestGap), LongestGap))
}

// quantileOf sorts the values.
func quantileOf(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}

// thin merges each observation into the one before if it is within the noise of it.
func thin(observations []observation, noise float64, gap when.Moment) []observation {
	kept := observations[:0]
	for _, o := range observations {
		if n := len(kept) - 1; n >= 0 && !o.parked && !kept[n].parked && o.arrive-kept[n].leave <= gap && plane.Gap(o.at, kept[n].at) < 2.5*noise {
			kept[n].leave, kept[n].fixes = o.leave, kept[n].fixes+o.fixes
		} else {
			kept = append(kept, o)
		}
	}
	return kept
}

// pace is a vehicle's usual speed. Corners and lights shorten most steps, so a high quantile is used.
func pace(observations []observation, gap when.Moment) float64 {
	var speeds []float64
	for i := 1; i < len(observations); i++ {
		if seconds := observations[i].arrive - observations[i-1].leave; seconds <= gap {
			speeds = append(speeds, plane.Gap(observations[i-1].at, observations[i].at)/float64(seconds))
		}
	}
	if len(speeds) == 0 {
		return 0
	}
	return quantileOf(speeds, 0.8)
}
