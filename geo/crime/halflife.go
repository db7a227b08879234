package crime

import (
	"math"
	"slices"

	"beatplan/geo/internal/when"
)

// fade is what is left of a report's weight at its age.
func (j *joiner) fade(span when.Span) float64 {
	if j.options.HalfLife == 0 {
		return 1
	}
	age := max(0, j.newest-j.window.clip(span).Middle())
	return math.Exp2(-float64(age) / float64(when.Day) / float64(j.options.HalfLife))
}

// newestReport passes over a few dates that lie over a year after all the others: one mistyped
// year would otherwise fade every other report to nothing.
func (j *joiner) newestReport() when.Moment {
	var moments []when.Moment
	for _, f := range j.reports.files {
		for _, r := range f.reports {
			if inside := j.window.clip(r.span); r.span.Dated && r.standing != filteredOut && inside.Start < inside.End {
				moments = append(moments, inside.Middle())
			}
		}
	}
	if moments == nil {
		return 0
	}
	slices.Sort(moments)
	i := len(moments) - 1 - (len(moments)+80)/100
	for i+1 < len(moments) && moments[i+1]-moments[i] <= 365*when.Day {
		i++
	}
	return moments[i]
}
