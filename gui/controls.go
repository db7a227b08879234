package gui

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"beatplan/geo/patrol"
	"beatplan/geo/unit"
	"beatplan/gui/internal/parts"
)

// The controls here are each tied to one setting, which a function points out.

type numeric interface {
	~int | ~int64 | ~uint64 | ~float64
}

// undoName is the start of a label, without its unit.
func undoName(label string) string {
	name, _, _ := strings.Cut(label, " (")
	return strings.ToLower(name)
}

func number[T numeric](d *desk, label string, within parts.Range, at func(*patrol.Settings) *T) fyne.CanvasObject {
	return scaled(d, label, within, 1, at)
}

// scaled is number for a setting that is shown in a unit of this many of its own.
func scaled[T numeric](d *desk, label string, within parts.Range, per float64, at func(*patrol.Settings) *T) fyne.CanvasObject {
	return d.form.Field(label, parts.NumberWidth, parts.NumberField(within,
		func() float64 { return float64(*at(&d.doc.settings)) / per },
		func(n float64) { d.adjust(undoName(label), func(s *patrol.Settings) { *at(s) = T(n * per) }) }))
}

// inUnits shows one control for those who use kilometres, and another for those who use miles.
func (d *desk) inUnits(metric, imperial fyne.CanvasObject) fyne.CanvasObject {
	return parts.Column(0,
		d.form.When(func() bool { return d.prefs.Units() != unit.Miles }, metric),
		d.form.When(func() bool { return d.prefs.Units() == unit.Miles }, imperial))
}

func (d *desk) distance(label string, least, most float64, at func(*patrol.Settings) *unit.Metres) fyne.CanvasObject {
	return d.inUnits(
		number(d, label+" (m)", parts.Range{Least: least, Most: most}, at),
		scaled(d, label+" (ft)", parts.Range{Least: least * 4, Most: most * 3}, float64(unit.MetresPerFoot), at))
}

// text is a control for words. Check, which may be nil, refuses those that will not do.
func (d *desk) text(label, placeholder string, check func(string) error, at func(*patrol.Settings) *string) fyne.CanvasObject {
	return d.form.Field(label, parts.ChoiceWidth, parts.NewField(placeholder,
		func() string { return *at(&d.doc.settings) },
		func(text string) error {
			if check != nil && text != "" {
				if err := check(text); err != nil {
					return err
				}
			}
			d.adjust(undoName(label), func(s *patrol.Settings) { *at(s) = text })
			return nil
		}))
}

// spelled returns a check that text is a date or time in a layout.
func spelled(layout string, advice parts.Advice) func(string) error {
	return func(text string) error {
		if _, err := time.Parse(layout, text); err != nil {
			return advice
		}
		return nil
	}
}

var (
	isDate      = spelled(time.DateOnly, "Enter year, month and day, such as 2025-03-31.")
	isTimeOfDay = spelled("15:04", "Use the 24-hour clock, such as 22:00.")
)

func (d *desk) toggle(label string, at func(*patrol.Settings) *bool) fyne.CanvasObject {
	return d.form.Check(label,
		func() bool { return *at(&d.doc.settings) },
		func(on bool) { d.edit(undoName(label), func(s *patrol.Settings) { *at(s) = on }) })
}

func choice[T comparable](d *desk, form *parts.Form, label string, at func(*patrol.Settings) *T, options ...parts.Option[T]) fyne.CanvasObject {
	return parts.Labelled(label, parts.Select(form, parts.Fixed(options...),
		func() T { return *at(&d.doc.settings) },
		func(value T) { d.edit(undoName(label), func(s *patrol.Settings) { *at(s) = value }) }))
}

func option[T comparable](name string, value T) parts.Option[T] {
	return parts.Option[T]{Name: name, Value: value}
}

// balance is a slider from zero to most, between words for its two ends.
func balance[T ~float64](d *desk, name, low, high string, most T, at func(*patrol.Settings) *T) fyne.CanvasObject {
	slider := widget.NewSlider(0, float64(most))
	slider.Step = float64(most) / 40
	slider.OnChanged = func(value float64) { d.adjust(name, func(s *patrol.Settings) { *at(s) = T(value) }) }
	d.form.OnSync(func() {
		if value := float64(min(*at(&d.doc.settings), most)); slider.Value != value {
			slider.Value = value
			slider.Refresh()
		}
	})
	return parts.Column(0, parts.Line(0, parts.NewText(low).Quiet(), parts.NewText(high).Quiet()), slider)
}

// live is parts.Live for the window's own form.
func live[K comparable](d *desk, key func() K, build func() []fyne.CanvasObject) fyne.CanvasObject {
	return parts.Live(d.form, key, build)
}

func (d *desk) survey() *patrol.Survey { return d.doc.survey }

// edition changes whenever anything that a panel shows may have.
type edition struct {
	doc      *document
	revision int
	survey   *patrol.Survey
	units    unit.System
}

func (d *desk) edition() edition {
	return edition{d.doc, d.doc.revision, d.doc.survey, d.prefs.Units()}
}
