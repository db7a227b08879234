package crime

import (
	"context"
	"errors"
	"fmt"
	"math"

	"beatplan/geo/crime/internal/forecast"
	"beatplan/geo/internal/when"
	"beatplan/geo/unit"
)

// Forecast is the weight to be expected on each street in the hours and on the days of the period.
type Forecast struct {
	// Expected has an entry for each street. They add up to about the weight of the joined reports.
	Expected []Weight
	Fit      Fit
}

// Fit says what a forecast is made of, and how its method did on the latest reports when it had not
// seen them. It holds only shares and a count, so it may be handed on.
type Fit struct {
	// Shift, AllHours and Neighbours are the parts of a street's own reports in the period, of its
	// reports at all hours of the period's dates, and of other streets' reports.
	Shift      float64 `json:"shift"`
	AllHours   float64 `json:"all_hours"`
	Neighbours float64 `json:"neighbours"`
	// HeldBack counts the latest reports. Reports and Forecast say how many of them each way of rating streets caught.
	HeldBack int    `json:"held_back"`
	Reports  Caught `json:"reports"`
	Forecast Caught `json:"forecast"`
	// Gains is set where the forecast was clearly the better.
	Gains bool `json:"gains"`
}

// Caught is the share of later weight on the 5% and the 25% of street length that is rated highest.
type Caught struct {
	Top5  float64 `json:"top_5"`
	Top25 float64 `json:"top_25"`
}

// String words the trial as one sentence, with both figures.
func (f Fit) String() string {
	return fmt.Sprintf("Tried on the latest %s, the quarter of street length that a forecast rates highest held %.0f%% of their weight, "+
		"against %.0f%% by the earlier reports alone", unit.Count(f.HeldBack, "report"), 100*f.Forecast.Top25, 100*f.Reports.Top25)
}

// remember keeps a report of the period's dates, whatever its hour, for the forecast and the week's chart.
func (j *joiner) remember(r *report, at spot, inShift float64) {
	inside, inDates := r.span, 1.0
	known := forecast.Report{Parts: at.parts, Dated: r.span.Dated, Fade: j.fade(r.span)}
	if r.span.Dated {
		inside = j.window.clip(r.span)
		inDates = float64(inside.End-inside.Start) / float64(r.span.End-r.span.Start)
		known.Day = when.At(inside.Middle().Time().Truncate(day))
	}
	count := float64(r.count) * inDates
	known.Weight, known.InShift = count*float64(j.types[r.offence].Weight), inShift/inDates
	j.Week.add(inside, count)
	if j.streets != nil {
		j.known = append(j.known, known)
	}
}

// rememberOffShift locates a report that only its hour or its weekday leaves out.
func (j *joiner) rememberOffShift(r *report, row int, places *locator) {
	if inside := j.window.clip(r.span); r.span.Dated && inside.Start >= inside.End {
		return
	}
	if at := places.peek(row); at.why == nil && !j.isExcluded(at.point) {
		j.remember(r, at.spot, 0)
	}
}

func (j *joiner) makeForecast(ctx context.Context) error {
	made, err := forecast.Make(ctx, j.streets.network, j.known)
	if errors.Is(err, forecast.ErrNoDates) || errors.Is(err, forecast.ErrTooFew) {
		j.NoForecast = err.Error()
		return nil
	}
	if err != nil {
		return err
	}
	share := func(s float64) float64 { return math.Round(1000*s) / 1000 }
	caught := func(c forecast.Caught) Caught { return Caught{share(c.Top5), share(c.Top25)} }
	shift, allHours, neighbours := made.Mix.Shares()
	j.Forecast = &Forecast{Expected: make([]Weight, len(made.Expected)), Fit: Fit{
		Shift: share(shift), AllHours: share(allHours), Neighbours: share(neighbours),
		HeldBack: made.Trial.Held, Reports: caught(made.Trial.Plain), Forecast: caught(made.Trial.Forecast), Gains: made.Trial.Gains,
	}}
	for id, weight := range made.Expected {
		j.Forecast.Expected[id] = toThreeDigits(weight)
	}
	return nil
}

// toThreeDigits drops what a forecast cannot know, and keeps saved files short.
func toThreeDigits(weight float64) Weight {
	if weight < 1e-6 {
		return 0
	}
	scale := math.Pow10(max(0, 2-int(math.Floor(math.Log10(weight)))))
	return Weight(math.Round(weight*scale) / scale)
}
