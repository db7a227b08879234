package crime

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"beatplan/geo/crime/internal/forecast"
	"beatplan/geo/internal/plane"
	"beatplan/geo/internal/when"
	"beatplan/geo/source"
	"beatplan/geo/street"
)

// Joined is the reports weighed, placed and shared out among the streets.
type Joined struct {
	// Tallies has an entry for each street of the network.
	Tallies []Tally
	Summary Summary
	Types   []OffenceType
	// Placed are the joined reports. They are for the screen, and belong in no saved or printed file.
	Placed []Placed
	// Rounding is how block addresses were read, or empty if there were none.
	Rounding Rounding
	Warnings []source.Warning
	Offers   Offers
	// Forecast is nil without a network, and where NoForecast says why none could be made.
	Forecast   *Forecast
	NoForecast string
	// Week holds the reports of the period's dates that could be placed, whatever their hour and weekday.
	Week Week

	reports *Reports
	leftOut []leftOutRow
}

// Offers are the steps that some of the warnings advise. They quote cells, and are for the screen only.
type Offers struct {
	// Settle names the unknown offence types, where they carry a large part of the weight.
	Settle Offer[[]string]
	// SkipDomestic leaves out the domestic incidents, where they carry a large part of the weight.
	SkipDomestic Offer[Filter]
	// TimeZone is probably the city's. Its Value is set wherever a file marks its times as UTC.
	TimeZone Offer[string]
}

// Offer is a step, and the text of the warning that advises it. That is empty if none does.
type Offer[Step []string | Filter | string] struct {
	Value   Step
	Warning string
}

// Placed is one joined report.
type Placed struct {
	At orb.Point
	// Weight is what the report adds to its streets, after the period and the half-life.
	Weight Weight
	// Type is the name of its OffenceType.
	Type string
	// When is the middle of the time in which it happened, as the wall clock in UTC, or zero.
	When time.Time
}

// Points returns the places of the joined reports.
func (j *Joined) Points() []orb.Point {
	points := make([]orb.Point, len(j.Placed))
	for i, placed := range j.Placed {
		points[i] = placed.At
	}
	return points
}

// Join weighs the reports, places them and adds them to the nearest streets. With no network it
// only weighs them and reads their coordinates. A file of which nothing lies near the streets is
// a *source.InputError.
func Join(ctx context.Context, reports *Reports, network *street.Network, options JoinOptions) (*Joined, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	conditions := options.conditions()
	reports, err := reports.filtered(ctx, conditions)
	if err != nil {
		return nil, err
	}
	j := &joiner{
		Joined:  &Joined{reports: reports, Types: reports.Types(options.Weights), Summary: Summary{LeftOut: map[Reason]int{}}},
		options: options, types: reports.weigh(options.Weights),
	}
	for _, c := range conditions {
		j.warnOfFilter(c)
	}
	j.window, _ = options.Period.window()
	if options.HalfLife > 0 {
		j.newest = j.newestReport()
	}
	if network != nil {
		j.streets = newStreets(network, cmp.Or(options.Within, DefaultWithin))
		j.ledger = newLedger(len(network.Streets), j.types)
	}
	for _, f := range reports.files {
		if err := j.joinFile(ctx, f); err != nil {
			return nil, err
		}
	}
	j.finish()
	if network != nil {
		if err := j.makeForecast(ctx); err != nil {
			return nil, err
		}
	}
	return j.Joined, nil
}

type joiner struct {
	*Joined
	options JoinOptions
	types   []OffenceType
	window  window
	newest  when.Moment
	// streets and ledger are nil without a network.
	streets *streets
	ledger  *ledger
	// dated runs from the oldest joined report to the newest.
	dated     when.Span
	domestics domestics
	known     []forecast.Report
}

func (j *joiner) joinFile(ctx context.Context, f *file) error {
	if err := f.checkDates(j.options); err != nil {
		return err
	}
	places, err := newLocator(ctx, f, j.streets, j.options)
	if err != nil {
		return err
	}
	for i := range f.reports {
		if err := cancelled(ctx, i); err != nil {
			return err
		}
		if why := j.joinRow(f, i, places); why != nil {
			j.Summary.LeftOut[why.reason]++
			j.leftOut = append(j.leftOut, leftOutRow{f, i, why})
		}
	}
	j.Summary.Rows += len(f.reports)
	j.Rounding = cmp.Or(j.Rounding, places.rounding())
	j.warnOfFile(f, places)
	return places.check(ctx)
}

// joinRow adds one row to its streets, or says why not.
func (j *joiner) joinRow(f *file, i int, places *locator) *verdict {
	r := &f.reports[i]
	offence := &j.types[r.offence]
	switch {
	case f.table.Rows[i].Fault != "":
		return &verdict{Unreadable, f.table.Rows[i].Fault}
	case r.standing == filteredOut:
		return isFilteredOut
	case r.standing == duplicate:
		return isDuplicate
	case offence.Weight == 0:
		return weighsNothing
	case r.count == 0:
		return isWithdrawn
	case r.unfounded:
		return isUnfounded
	case r.standing == withdrawnByAnother:
		return isWithdrawnByAnother
	}
	share, why := j.shareInPeriod(r.span)
	if why == isOutOfPeriod {
		j.rememberOffShift(r, i, places)
	}
	if why != nil {
		return why
	}
	at, why := places.locate(i)
	if why != nil {
		return why
	}
	if j.isExcluded(at.point) {
		return isExcluded
	}
	j.remember(r, at, share)
	count := float64(r.count) * share
	placed := Placed{At: at.point, Weight: offence.Weight * Weight(count*j.fade(r.span)), Type: offence.Name}
	if r.span.Dated {
		inside := j.window.clip(r.span)
		placed.When = inside.Middle().Time()
		j.noteDate(inside)
	}
	j.Placed = append(j.Placed, placed)
	j.domestics.add(f, f.table.Rows[i], placed.Weight)
	for _, part := range at.parts {
		j.ledger.add(part.Street, r, at.point, placed.Weight*Weight(part.Share), count*part.Share)
	}
	return nil
}

func (j *joiner) isExcluded(at orb.Point) bool {
	return slices.ContainsFunc(j.options.Exclusions, func(e Exclusion) bool {
		return plane.Distance(e.At, at) <= cmp.Or(e.Radius, DefaultExclusionRadius)
	})
}

func (j *joiner) shareInPeriod(span when.Span) (float64, *verdict) {
	switch {
	case !j.options.needsDates() && !j.options.Period.hasHours():
		return 1, nil
	case span == when.Span{}, !span.Dated && j.options.needsDates():
		return 0, hasNoDate
	}
	if share := j.window.share(span); share > 0 {
		return share, nil
	}
	return 0, isOutOfPeriod
}

func (j *joiner) noteDate(span when.Span) {
	if !j.dated.Dated {
		j.dated = span
	}
	j.dated.Start, j.dated.End = min(j.dated.Start, span.Start), max(j.dated.End, span.End)
}

func (j *joiner) finish() {
	for i, file := range j.reports.Previews {
		if i == 0 {
			j.Summary.Columns = file.Chosen
		} else {
			j.Summary.LaterColumns = append(j.Summary.LaterColumns, file.Chosen)
		}
	}
	j.Summary.Joined = len(j.Placed)
	for _, placed := range j.Placed {
		j.Summary.Weight += placed.Weight
	}
	j.Summary.Weight = tidy(j.Summary.Weight)
	if len(j.Placed) > 0 {
		bound := orb.MultiPoint(j.Points()).Bound()
		least, most := plane.Round(bound.Min), plane.Round(bound.Max)
		j.Summary.BBox = []float64{least.Lon(), least.Lat(), most.Lon(), most.Lat()}
	}
	if j.dated.Dated {
		j.Summary.First = j.dated.Start.Time().Format(time.DateOnly)
		j.Summary.Last = (j.dated.End - 1).Time().Format(time.DateOnly)
	}
	if j.ledger != nil {
		j.Tallies = j.ledger.tallies()
	}
	j.warnOfAll()
}
