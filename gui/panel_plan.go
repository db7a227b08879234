package gui

import (
	"fmt"
	"strconv"
	"time"

	"fyne.io/fyne/v2"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
	"beatplan/solver"
)

func (d *desk) planState() (parts.Tone, string) {
	plan := d.doc.plan()
	switch {
	case d.search.planning():
		return parts.Neutral, d.search.progress.Text() + "…"
	case plan == nil:
		return parts.Neutral, "Not planned yet"
	case d.doc.stale():
		return parts.Caution, "Out of date: plan again"
	case plan.Rotation != nil && patrol.Complete(d.doc.plans):
		return parts.Good, "Every street covered over " + unit.Count(plan.Days, "day")
	case plan.Rotation != nil:
		return parts.Bad, patrol.Percent(plan.Rotation.Together) + " covered over " + unit.Count(plan.Days, "day")
	case len(plan.Missed) > 0:
		return parts.Bad, dotted(patrol.Percent(plan.Covered)+" covered", unit.Count(len(plan.Missed), "street")+" missed")
	case !patrol.Complete(d.doc.plans):
		return parts.Caution, "100% covered, but not on every day"
	}
	return parts.Good, dotted("100% covered", "for "+plan.Date.Format("Monday 2 January"))
}

func (d *desk) planPanel() []fyne.CanvasObject {
	s := &d.search
	soFar, plotted := parts.Paragraph(""), parts.Hint("")
	d.form.OnSync(func() {
		text := "Finding a first set of routes…"
		if s.draft != nil {
			streets := "the streets"
			if d.doc.settings.Shift.Rotate && s.progress.Day > 1 {
				streets = "the remaining streets"
			}
			text = fmt.Sprintf("Best so far: %s of %s covered, and a benefit of %s.", patrol.Percent(s.draft.Covered), streets, unit.Number(int(s.draft.Solution.Benefit)))
		}
		soFar.Set(text)
		if s.covering {
			plotted.Set("Streets covered, as the search goes on")
		} else {
			plotted.Set("Benefit (crime driven past), as the search goes on")
		}
	})
	return []fyne.CanvasObject{
		d.form.When(func() bool { return d.doc.plan() == nil && !s.planning() },
			parts.Paragraph("Each car gets a territory and a route through it. You can stop the search at any time, and keep the best routes so far.")),
		d.form.When(func() bool { return d.doc.plan() != nil && !s.planning() }, d.result()...),
		d.form.When(s.planning, soFar, d.form.When(func() bool { return s.shortening },
			parts.Notice(parts.Neutral, "A rotation that covers every street is found. Now trying for one with a day less; Stop keeps the one found."))),
		d.form.When(func() bool { return !s.planning() }, parts.Column(0, d.shiftFold(), d.shapeFold(), d.benefitFold(), d.searchFold())),
		d.form.When(func() bool { return s.planning() || s.curve.Len() > 1 }, parts.Column(2, s.curve, plotted)),
	}
}

func (d *desk) shiftFold() fyne.CanvasObject {
	return d.steps.Fold("Days and shift",
		d.form.When(func() bool { return !d.doc.settings.Shift.Rotate },
			number(d, "Days (each with a different plan)", parts.Range{Least: 1, Most: 366, Whole: true}, func(s *patrol.Settings) *int { return &s.Shift.Days })),
		d.toggle("Rotate: cover the streets over several days", func(s *patrol.Settings) *bool { return &s.Shift.Rotate }),
		d.text("First day", "Today", isDate, func(s *patrol.Settings) *string { return &s.Shift.Date }),
		d.text("Cars leave at", "Such as 22:00", isTimeOfDay, func(s *patrol.Settings) *string { return &s.Shift.Start }),
		d.text("Shift name", "Such as Nights", nil, func(s *patrol.Settings) *string { return &s.Shift.Name }),
		d.text("City name", "For the sheets", nil, func(s *patrol.Settings) *string { return &s.Name }),
	)
}

func (d *desk) shapeFold() fyne.CanvasObject {
	usual := patrol.Defaults().Search
	return d.steps.Fold("Turns and territories",
		balance(d, "turns", "Most benefit", "Fewest turns", 4*usual.Turns, func(s *patrol.Settings) *solver.Seconds { return &s.Search.Turns }),
		balance(d, "territories", "Cars mix freely", "Each keeps to its area", 4*usual.Territory, func(s *patrol.Settings) *float64 { return &s.Search.Territory }),
	)
}

func (d *desk) benefitFold() fyne.CanvasObject {
	amounts := parts.Range{Most: 1e6}
	return d.steps.Fold("What a pass is worth",
		scaled(d, "Each further pass (% of the last)", parts.Range{Most: 100}, 0.01, func(s *patrol.Settings) *float64 { return &s.Benefit.Decay }),
		scaled(d, "Minutes before a pass counts again", parts.Range{Most: shiftMinutes.Most}, 60, func(s *patrol.Settings) *solver.Seconds { return &s.Benefit.Cooldown }),
		number(d, "Base benefit of every street", amounts, func(s *patrol.Settings) *float64 { return &s.Benefit.Base }),
		number(d, "Scale of the base benefit column", amounts, func(s *patrol.Settings) *float64 { return &s.Benefit.FieldScale }),
		parts.Hint("A base benefit spreads patrols more evenly than crime alone. Choose its column, such as population, under Streets."),
	)
}

func (d *desk) searchFold() fyne.CanvasObject {
	seed := parts.NewField("", func() string { return strconv.FormatUint(d.doc.settings.Search.Seed, 10) }, func(text string) error {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return parts.Advice("Enter a whole number.")
		}
		d.adjust("seed", func(s *patrol.Settings) { s.Search.Seed = seed })
		return nil
	})
	return d.steps.Fold("Search",
		scaled(d, "Search time (seconds a day)", parts.Range{Most: 86400}, float64(time.Second), func(s *patrol.Settings) *time.Duration { return &s.Search.Time }),
		d.form.Field("Seed", parts.NumberWidth, seed),
		number(d, "Processors (0: all)", parts.Range{Most: 1024, Whole: true}, func(s *patrol.Settings) *int { return &s.Search.Threads }),
		number(d, "Iterations (0: no limit)", parts.Range{Most: 1e9, Whole: true}, func(s *patrol.Settings) *int { return &s.Search.Iterations }),
		parts.Hint("With a time of 0, the same seed, processors and iterations give the same plan."),
	)
}
