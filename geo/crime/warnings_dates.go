package crime

import (
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/crime/internal/zone"
	"beatplan/geo/internal/column"
	"beatplan/geo/internal/when"
)

func (j *joiner) warnOfDates(f *file) {
	name, order := f.shortName(), fact(dateOrders[f.dates.Order].Label())
	if f.dates.Ambiguous != "" {
		j.warn("%s: %s. They were read %s; set the date order if that is wrong", name, f.ambiguity(), order).
			Public = publicText("%s: nothing shows whether the day or the month comes first in its dates. They were read %s", name, order)
	}
	if mixed := f.dates.Mixed; mixed[0] != "" {
		j.warn("%s mixes dates with the month first (%q) and the day first (%q). Those that could be either were read %s", name, mixed[0], mixed[1], order).
			Public = publicText("%s mixes dates with the month first and the day first. Those that could be either were read %s", name, order)
	}
	period := j.options.Period
	if f.dates.UTC {
		j.warnOfUTC(f, period.hasHours() || period.needsDates())
	}
	if !period.hasHours() {
		return
	}
	if f.endIsGuessed {
		j.warn("%s: %s never comes before %s, so it was taken for the end of the time in which a crime happened. "+
			"If it is something else, choose no end date", name, f.heading(column.EndDate), f.heading(column.Date)).
			Public = publicText("%s: a second date was taken for the end of the time in which a crime happened", name)
	}
	untimed := 0
	for _, r := range f.reports {
		if r.span.Dated && !r.span.Timed {
			untimed++
		}
	}
	if f.standIns > 0 {
		j.warnPublicly("%s: %s are at midnight (00:00 or 00:01), far more than at any other hour, so that was taken to mean that the time is not known",
			name, counted(f.standIns, "report"))
	}
	if untimed > 0 {
		j.warnPublicly("%s: no time of day is given in %s; each was spread evenly over its whole date", name, counted(untimed, "report"))
	}
}

// warnOfUTC never moves times unasked, since many portals mark local times as UTC.
func (j *joiner) warnOfUTC(f *file, matters bool) {
	const seemsLocal = "Its quietest hours as written are before dawn, so they seem to be local already"
	name, proposed := f.shortName(), zone.Near(j.centre())
	j.Offers.TimeZone.Value = proposed
	switch city, err := time.LoadLocation(proposed); {
	case !matters:
	case f.dates.Zone != nil:
		if f.reportsBeforeDawn(f.dates.Zone, -1) < surelyFewer*f.reportsBeforeDawn(f.dates.Zone, 0) {
			j.warnPublicly("%s marks its times as UTC, and they were moved to the time zone. "+seemsLocal+"; if so, clear the time zone", name)
		}
	case proposed == "" || err != nil:
		j.warnPublicly("%s marks its times as UTC. They were taken as local times; set the time zone if they really are UTC", name)
	case f.reportsBeforeDawn(city, 0) < surelyFewer*f.reportsBeforeDawn(city, 1):
		j.warnPublicly("%s marks its times as UTC, but they were taken as local times. "+seemsLocal+"; if not, set the time zone to %s", name, fact(proposed))
	default:
		j.warnPublicly("%s marks its times as UTC. They were taken as local times, which puts reports in the wrong hours and days "+
			"if they really are UTC. In that case set the time zone, which is probably %s", name, fact(proposed))
		j.Offers.TimeZone.Warning = j.Warnings[len(j.Warnings)-1].Text
	}
}

// surelyFewer is how much emptier the hours before dawn must be on one clock than on another.
const surelyFewer = 0.6

// reportsBeforeDawn counts the reports from 03:00 to 07:00, when crime is rarest everywhere, once their times
// are moved by so many times the zone's offset. It starts from more than 0, so that a few reports prove nothing.
func (f *file) reportsBeforeDawn(city *time.Location, moves when.Moment) float64 {
	count := 20.0
	for _, r := range f.reports {
		if r.span.Timed {
			_, offset := r.span.Start.Time().In(city).Zone()
			if hour := (r.span.Start + moves*when.Moment(offset)).Time().Hour(); hour >= 3 && hour < 7 {
				count++
			}
		}
	}
	return count
}

// centre is roughly where the city lies.
func (j *joiner) centre() orb.Point {
	switch {
	case j.streets != nil:
		return j.streets.bound.Center()
	case len(j.Placed) > 0:
		return j.Placed[len(j.Placed)/2].At
	}
	return j.options.Near.Center()
}
