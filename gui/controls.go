package gui

import (
	"math"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// controls makes the control of a setting from its description, which is found by its key.
type controls struct {
	binding
	fold func(title string, content ...fyne.CanvasObject) fyne.CanvasObject
	// placed holds the keys of the settings that have a control.
	placed map[string]bool
}

// inDialogs are the simple settings whose controls are made only when their dialog opens.
var inDialogs = []string{"speed-limits", "date-order", "time-zone", "grey", "one-sided"}

func newControls(b binding, steps *parts.Steps) controls {
	return controls{b, steps.Fold, map[string]bool{}}
}

func describe(key string) patrol.Setting {
	all := patrol.Descriptions()
	return all[slices.IndexFunc(all, func(s patrol.Setting) bool { return s.Key == key })]
}

// place returns the description of a setting whose control the caller makes.
func (c controls) place(key string) patrol.Setting {
	c.placed[key] = true
	return describe(key)
}

// unplaced returns a control, with its help, for each of a step's simple settings that has none yet.
func (c controls) unplaced(step stepID, settings []patrol.Setting) (objects []fyne.CanvasObject) {
	for _, s := range settings {
		if s.Kind != patrol.KindCustom && stepOf(s) == step && !c.placed[s.Key] && !slices.Contains(inDialogs, s.Key) {
			objects = append(objects, c.controlOf(s), parts.Hint(sentence(s.Help)))
		}
	}
	return objects
}

func (c controls) control(key string) fyne.CanvasObject { return c.controlOf(c.place(key)) }

func (c controls) controlOf(s patrol.Setting) fyne.CanvasObject {
	switch s.Kind {
	case patrol.KindSwitch:
		return c.form.Check(s.Label, func() bool { return s.On(c.doc.Settings()) },
			func(on bool) { c.doc.Edit(undoName(s), func(all *patrol.Settings) { s.SetOn(all, on) }) })
	case patrol.KindChoice:
		return c.choice(s, s.Choices...)
	case patrol.KindText, patrol.KindDate, patrol.KindClock:
		return c.form.Field(s.Label, parts.ChoiceWidth, c.textField(s))
	}
	switch s.Unit {
	case patrol.UnitMetres:
		return c.inUnits(c.number(s, "m", 1), c.number(s, "ft", float64(unit.MetresPerFoot)))
	case patrol.UnitKMH:
		return c.inUnits(c.number(s, "km/h", 1), c.number(s, "mph", float64(unit.MetresPerMile)/1000))
	case patrol.UnitSeconds:
		return c.number(s, "seconds", 1)
	case patrol.UnitNanoseconds:
		return c.number(s, "seconds", float64(time.Second))
	case patrol.UnitShare:
		return c.number(s, "%", 0.01)
	}
	return c.number(s, "", 1)
}

// undoName is the start of a setting's label, without its unit.
func undoName(s patrol.Setting) string {
	name, _, _ := strings.Cut(s.Label, " (")
	return strings.ToLower(name)
}

// rangeOf is what a setting may be, in a unit that is per of its own.
func rangeOf(s patrol.Setting, per float64) parts.Range {
	if per != 1 {
		s.Least, s.Most = math.Ceil(s.Least/per), math.Floor(s.Most/per)
	}
	return parts.Range{Least: s.Least, Most: s.Most, Whole: s.Kind == patrol.KindWhole}
}

// number shows a setting in a named unit that is per of its own.
func (c controls) number(s patrol.Setting, unit string, per float64) fyne.CanvasObject {
	if unit != "" {
		s.Label += " (" + unit + ")"
	}
	return c.form.Field(s.Label, parts.NumberWidth, parts.NumberField(rangeOf(s, per),
		func() float64 { return s.Number(c.doc.Settings()) / per },
		func(n float64) { c.doc.Adjust(undoName(s), func(all *patrol.Settings) { s.SetNumber(all, n*per) }) }))
}

// inUnits shows one control for those who use kilometres, and another for those who use miles.
func (c controls) inUnits(metric, imperial fyne.CanvasObject) fyne.CanvasObject {
	return parts.Column(0,
		c.form.When(func() bool { return c.prefs.Units() != unit.Miles }, metric),
		c.form.When(func() bool { return c.prefs.Units() == unit.Miles }, imperial))
}

func (c controls) textField(s patrol.Setting) *parts.Field {
	return parts.NewField(s.Hint, func() string { return s.Text(c.doc.Settings()) }, func(text string) error {
		err := checkText(s.Kind, text)
		if err == nil {
			c.doc.Adjust(undoName(s), func(all *patrol.Settings) { s.SetText(all, text) })
		}
		return err
	})
}

// checkText refuses what is not empty and should be a date or a time of day, but is none.
func checkText(kind patrol.Kind, text string) error {
	fails := func(layout string) bool { _, err := time.Parse(layout, text); return text != "" && err != nil }
	switch {
	case kind == patrol.KindDate && fails(time.DateOnly):
		return parts.Advice("Enter year, month and day, such as 2025-03-31.")
	case kind == patrol.KindClock && fails("15:04"):
		return parts.Advice("Use the 24-hour clock, such as 22:00.")
	}
	return nil
}

func (c controls) choice(s patrol.Setting, choices ...patrol.Choice) fyne.CanvasObject {
	var options []parts.Option[string]
	for _, choice := range choices {
		options = append(options, option(choice.Label, choice.Value))
	}
	return parts.Labelled(s.Label, parts.Select(c.form, parts.Fixed(options...),
		func() string { return s.Text(c.doc.Settings()) },
		func(value string) { c.doc.Edit(undoName(s), func(all *patrol.Settings) { s.SetText(all, value) }) }))
}

func option[T comparable](name string, value T) parts.Option[T] {
	return parts.Option[T]{Name: name, Value: value}
}

// slider runs from zero to four times a setting's default, between words for its two ends.
func (c controls) slider(key, low, high string) fyne.CanvasObject {
	s := c.place(key)
	slider := widget.NewSlider(0, min(s.Most, 4*s.Number(patrol.Defaults())))
	slider.Step = slider.Max / 40
	slider.OnChanged = func(n float64) { c.doc.Adjust(undoName(s), func(all *patrol.Settings) { s.SetNumber(all, n) }) }
	c.form.OnSync(func() {
		if value := min(s.Number(c.doc.Settings()), slider.Max); slider.Value != value {
			slider.Value = value
			slider.Refresh()
		}
	})
	return parts.Column(0, parts.Line(0, parts.NewText(low).Quiet(), parts.NewText(high).Quiet()), slider)
}
