package patrol

import (
	"beatplan/geo/crime"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// Summary is the content of summary.json, and of inspect's output.
type Summary struct {
	Roads  *street.Summary `json:"roads,omitempty"`
	Crimes *crime.Summary  `json:"crimes,omitempty"`
	// Forecast is given wherever a survey could make one, and by a plan only if it was aimed by one.
	Forecast *ForecastSummary `json:"forecast,omitempty"`
	Plan     *PlanSummary     `json:"plan,omitempty"`
	// Offences is given only by a survey: a plan's city does not hold them.
	Offences []crime.OffenceType `json:"offences,omitempty"`
	Warnings []string            `json:"warnings"`
}

// PlanSummary is a plan in figures.
type PlanSummary struct {
	Date    string          `json:"date"`
	Day     int             `json:"day"`
	Days    int             `json:"days"`
	Seed    uint64          `json:"seed"`
	Benefit solver.Benefit  `json:"benefit"`
	Bound   *solver.Benefit `json:"bound,omitempty"`
	Gap     *float64        `json:"gap,omitempty"`
	Covered float64         `json:"covered"`
	// Wait, WaitFloor and HotGap are those of solver.Presence. They are absent where no street has benefit.
	Wait        unit.Minutes `json:"wait_minutes,omitempty"`
	WaitFloor   unit.Minutes `json:"wait_floor_minutes,omitempty"`
	HotGap      unit.Minutes `json:"hot_gap_minutes,omitempty"`
	MostCovered *float64     `json:"most_covered,omitempty"`
	Needs       *Needs       `json:"needs,omitempty"`
	Rotation    *Rotation    `json:"rotation,omitempty"`
	Cars        []CarSummary `json:"cars"`
	// Missed lists the streets that are not covered, most crime first.
	Missed []MissedStreet `json:"missed,omitempty"`
	// Seen lists the edges that are looked into from their corner, and not driven.
	Seen []street.ID `json:"seen,omitempty"`
}

// CarSummary is one route in figures.
type CarSummary struct {
	Name    string       `json:"name"`
	From    string       `json:"from"`
	To      string       `json:"to"`
	Beats   []string     `json:"beats,omitempty"`
	Minutes unit.Minutes `json:"minutes"`
	Metres  unit.Metres  `json:"metres"`
	Stops   int          `json:"stops,omitempty"`
}

// MissedStreet is a required street that no car covers.
type MissedStreet struct {
	Edge   street.ID    `json:"edge"`
	Name   string       `json:"name"`
	Metres unit.Metres  `json:"metres"`
	Weight crime.Weight `json:"weight"`
}

// Summary accounts for what was read. The same files and settings always give the same summary.
func (v *Survey) Summary() Summary {
	var summary Summary
	if v.City != nil {
		summary = v.City.summary()
	}
	summary.Warnings = texts(v.Warnings())
	if v.Joined != nil {
		summary.Crimes, summary.Offences = &v.Joined.Summary, v.Joined.Types
		if summary.Forecast == nil && v.Joined.Forecast != nil {
			summary.Forecast = &ForecastSummary{Fit: v.Joined.Forecast.Fit}
		}
	}
	return summary
}

func (c *City) summary() Summary {
	return Summary{Roads: &c.Network.Summary, Crimes: c.Reports, Forecast: c.forecastSummary(), Warnings: texts(c.Warnings)}
}

func texts(warnings []source.Warning) []string {
	all := make([]string, len(warnings))
	for i, warning := range warnings {
		all[i] = warning.Text
	}
	return all
}

// Summary accounts for what was read and what was planned.
func (p *Plan) Summary() Summary {
	figures := &PlanSummary{
		Date: p.Date.Format(dateLayout), Day: p.Day, Days: p.Days, Seed: p.Seed,
		Benefit: p.Solution.Benefit, Bound: p.Bound, Covered: p.Covered, MostCovered: p.MostCovered, Needs: p.Needs, Rotation: p.Rotation, Seen: p.Seen,
		Wait: inMinutes(p.Presence.Wait), WaitFloor: inMinutes(p.Presence.Floor), HotGap: inMinutes(p.Presence.HotGap),
	}
	if gap, known := p.Gap(); known {
		figures.Gap = new(rounded(gap, 6))
	}
	for _, route := range p.Routes {
		figures.Cars = append(figures.Cars, CarSummary{
			Name: route.Car, From: route.From.Name, To: route.To.Name, Beats: route.Beats, Stops: route.Stops(),
			Minutes: unit.Minutes(rounded(float64(route.Time)/60, 3)), Metres: unit.Metres(rounded(float64(route.Length), 1)),
		})
	}
	for _, id := range p.Missed {
		s := p.City.Network.Streets[id]
		figures.Missed = append(figures.Missed, MissedStreet{id, s.Name, unit.Metres(rounded(float64(s.Length), 1)), p.City.Crime[id].Weight})
	}
	summary := p.City.summary()
	summary.Plan, summary.Warnings = figures, append(summary.Warnings, p.Warnings()...)
	return summary
}

// Stops counts the route's timed stops.
func (r Route) Stops() (n int) {
	for _, pass := range r.Passes {
		if pass.Stop > 0 {
			n++
		}
	}
	return n
}
