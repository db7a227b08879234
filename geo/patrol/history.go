package patrol

import (
	"context"
	"fmt"
	"time"

	"beatplan/geo/crime"
	"beatplan/geo/driven"
	"beatplan/geo/patrol/internal/frontload"
	"beatplan/geo/source"
	"beatplan/geo/street"
	"beatplan/geo/unit"
	"beatplan/solver"
)

// ReviewSettings hold what was really driven, and say how vehicle logs are read.
type ReviewSettings struct {
	// Every is the rule: each street is to be driven at least once in so many days.
	Every   int            `json:"every"`
	History driven.History `json:"history,omitzero"`

	Logs      driven.LogFormat `json:"logs,omitzero"`
	DateOrder crime.DateOrder  `json:"date_order,omitempty"`
	// TimeZone is where times marked as UTC are moved to. If it is empty, that of the reports is used.
	TimeZone string `json:"time_zone,omitempty"`
}

// A change of these steers the next search, and leaves the plan that was just reviewed as it is.
var historySettings = []Setting{{
	Key: "every", Kind: KindWhole, Arg: "DAYS", Label: "Every street at least every (days)",
	Help:  "a street that no car has driven for so many days is overdue",
	Least: 1, Most: maxDays,
	field: preset(func(s *Settings) *int { return &s.Review.Every }, 7),
}, {
	Key: "forget-history", Arg: "bool", Label: "History", Help: "forget when each street was last driven",
	field: at(func(s *Settings) *driven.History { return &s.Review.History }),
}}

var logSettings = []Setting{{
	Key: "gps-column", Arg: "FIELD=COLUMN", Label: "Columns of the logs", Help: "use this column, or - for none",
	field: at(func(s *Settings) *driven.LogFormat { return &s.Review.Logs }),
}, {
	Key: "gps-date-order", Kind: KindChoice, Arg: "ORDER", Label: "The logs’ dates are", Help: "how to read 03/04/2025 in a log: dmy, mdy, ymd",
	Choices: dateOrderChoices,
	field:   at(func(s *Settings) *crime.DateOrder { return &s.Review.DateOrder }),
}, {
	Key: "gps-time-zone", Kind: KindText, Arg: "NAME", Label: "The logs’ time zone", Hint: "Such as Local",
	Help:  "move a log's times that are marked as UTC to this zone, such as America/Chicago or Local",
	field: at(func(s *Settings) *string { return &s.Review.TimeZone }),
}}

// Validate returns a *source.InputError for the first setting that no review can be made with.
func (r ReviewSettings) Validate() error {
	c := checker{r.Logs.Validate()}
	c.each(Settings{Review: r}, func(d Setting) bool { return d.Group == GroupHistory || d.Group == GroupLogs })
	if _, err := r.Zone(); c.err == nil {
		return err
	}
	return c.err
}

// Zone returns the TimeZone, or nil if there is none.
func (r ReviewSettings) Zone() (*time.Location, error) {
	if r.TimeZone == "" {
		return nil, nil
	}
	zone, err := time.LoadLocation(r.TimeZone)
	if err != nil {
		return nil, &source.InputError{
			File: "gps time zone", Fault: fmt.Sprintf("%q is unknown", r.TimeZone), Cure: `Give a name such as "America/Chicago", or "Local" for this computer's`,
		}
	}
	return zone, nil
}

// Standing lays the settings' history over the city's streets.
func (c *City) Standing(s Settings) *driven.Standing {
	standing := &driven.Standing{Network: c.Network, Last: s.Review.History.Last(c.Network.Streets), Every: s.Review.Every}
	standing.Required, _ = c.required(s.Coverage)
	standing.First, standing.Latest = s.Review.History.Span()
	return standing
}

// makeUpForHistory has the task put neglected streets first. Its plans then need the history no longer,
// and a project saves it only once.
func (t *task) makeUpForHistory() {
	if t.settings.Review.History.IsZero() {
		return
	}
	standing := t.city.Standing(t.settings)
	t.settings.Review.History, t.reviewed = driven.History{}, standing.Latest
	for id := range t.problem.Edges {
		edge := &t.problem.Edges[id]
		edge.Urgency = rounded(edge.Urgency+standing.Urgency(street.ID(id)), 4)
		if t.problem.Spacing > 0 && standing.Due(street.ID(id)) {
			edge.Early = 1
		}
	}
}

// urgentFirst reorders a search's routes, if there is a history to make up for. Circuits are in order
// already, by Edge.Early. Mended routes stay as they are, since their sheets may be printed.
func (t *task) urgentFirst(ctx context.Context, found solver.Solution, search solver.Options) solver.Solution {
	if t.reviewed != driven.Never && search.From == nil && len(found.Routes) == len(t.problem.Vehicles) {
		found.Routes = frontload.Reorder(ctx, t.driving(), found.Routes, func(r solver.Route) bool { return len(r.Parts) > 0 }, search.Seed)
	}
	return found
}

// CatchUp is what some plans do for the streets that are due.
type CatchUp struct {
	// Due counts the streets that are overdue, about to be, or without a drive on record.
	Due int
	// Planned counts those of them that the plans drive, and Early those within the first half of a route.
	Planned, Early int
}

// CatchUpOf sets plans against a standing. Plans for other streets than the standing's are passed over.
func CatchUpOf(plans []*Plan, standing *driven.Standing) (c CatchUp) {
	const planned, early = 1, 2
	reached := make([]int, len(standing.Last))
	for _, plan := range plans {
		if !sameStreets(plan.City.Network, standing.Network) {
			continue
		}
		for _, route := range plan.Routes {
			for _, pass := range route.Passes {
				if reached[pass.Street] = max(reached[pass.Street], planned); pass.Begins <= route.Time/2 {
					reached[pass.Street] = early
				}
			}
		}
	}
	for id, how := range reached {
		if standing.Due(street.ID(id)) {
			c.Due, c.Planned, c.Early = c.Due+1, c.Planned+min(how, planned), c.Early+how/early
		}
	}
	return c
}

// String words the figures as a sentence.
func (c CatchUp) String() string {
	if c.Due == 0 {
		return "No street is due"
	}
	return fmt.Sprintf("Of %s due, the routes drive %s, and %s in their first half", unit.Count(c.Due, "block"), unit.Number(c.Planned), unit.Number(c.Early))
}
