package gui

import (
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/study"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// choices lists the studies, over the chosen one's options and the button that runs it.
func (s *studies) choices() fyne.CanvasObject {
	list := parts.Column(2)
	for _, name := range study.Names() {
		button := widget.NewButton(name.Label(), func() {
			s.chosen = name
			s.form.Sync()
		})
		button.Alignment = widget.ButtonAlignLeading
		s.form.OnSync(func() {
			parts.Light(button, s.chosen == name)
			parts.EnableIf(!s.Busy(), button)
		})
		list.Add(button)
	}
	only := func(name study.Name, controls ...fyne.CanvasObject) fyne.CanvasObject {
		return s.form.When(func() bool { return s.chosen == name }, controls...)
	}
	opts, estimate := &s.options, parts.Hint("")
	s.form.OnSync(func() { estimate.Set(s.estimate()) })
	return parts.Column(parts.Gap, list, widget.NewSeparator(),
		only(study.Replications,
			s.number("Seeds", parts.Range{Least: 2, Most: 1000, Whole: true}, func() float64 { return float64(opts.Seeds) }, func(n float64) { opts.Seeds = int(n) }),
			parts.Column(0, s.method("Compare the thesis’s method", patrol.Thesis), s.method("Compare the exact method", patrol.Exact))),
		only(study.TravelTimes,
			s.number("Driving time varies by (%)", parts.Range{Least: 1, Most: 50}, func() float64 { return opts.Variation }, func(n float64) { opts.Variation = n }),
			s.number("Shifts that may overrun (%)", parts.Range{Least: 0.5, Most: 50}, func() float64 { return opts.Risk }, func(n float64) { opts.Risk = n })),
		only(study.BackTest, s.splitField()),
		s.form.When(func() bool { return s.chosen.Searches(s.options) > 0 },
			s.number("Seconds for each search", parts.Range{Least: 0.1, Most: 3600}, func() float64 { return s.search[s.chosen].Seconds() },
				func(n float64) { s.search[s.chosen] = time.Duration(n * float64(time.Second)) })),
		s.form.When(func() bool { return !s.Busy() }, parts.Primary("Run", theme.MediaPlayIcon(), s.run)),
		s.form.When(s.Busy, widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), s.Stop)),
		estimate)
}

func (s *studies) number(label string, within parts.Range, get func() float64, set func(float64)) fyne.CanvasObject {
	return s.form.Field(label, parts.NumberWidth, parts.NumberField(within, get, func(n float64) {
		set(n)
		s.form.Sync()
	}))
}

func (s *studies) method(label string, method patrol.Method) fyne.CanvasObject {
	return s.form.Check(label, func() bool { return slices.Contains(s.options.Methods, method) }, func(on bool) {
		// A running study holds the old list.
		s.options.Methods = slices.DeleteFunc(slices.Clone(s.options.Methods), func(m patrol.Method) bool { return m == method })
		if on {
			s.options.Methods = append(s.options.Methods, method)
		}
		s.form.Sync()
	})
}

func (s *studies) splitField() fyne.CanvasObject {
	const width = 124
	return s.form.Field("Later reports from", width, parts.NewField("The last third", func() string { return s.options.Split }, func(text string) error {
		if err := checkText(patrol.KindDate, text); err != nil {
			return err
		}
		s.options.Split = text
		return nil
	}))
}

// estimate says how long the chosen study will take.
func (s *studies) estimate() string {
	switch takes := time.Duration(s.chosen.Searches(s.options)) * s.search[s.chosen]; {
	case takes == 0:
		return "It examines the plan on the map."
	case takes < 90*time.Second:
		return "It takes about " + unit.Count(int(math.Ceil(takes.Seconds())), "second") + "."
	default:
		return "It takes about " + unit.Count(int(math.Round(takes.Minutes())), "minute") + "."
	}
}
