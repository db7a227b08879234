package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// The widths of a form's controls.
const (
	NumberWidth = 76
	ChoiceWidth = 176
)

// Form makes labelled controls that are tied to values, and brings them all up to date at once.
type Form struct{ syncs []func() }

// Sync makes every control show its value.
func (f *Form) Sync() {
	for _, sync := range f.syncs {
		sync()
	}
}

// OnSync adds to what Sync does.
func (f *Form) OnSync(sync func()) { f.syncs = append(f.syncs, sync) }

// When shows objects only while a condition holds.
func (f *Form) When(holds func() bool, objects ...fyne.CanvasObject) fyne.CanvasObject {
	group := Column(Gap, objects...)
	f.OnSync(func() { ShowIf(holds(), group) })
	return group
}

// Live returns objects that are made anew whenever a key to what they show has changed.
func Live[K comparable](f *Form, key func() K, build func() []fyne.CanvasObject) fyne.CanvasObject {
	group := Column(6)
	var built *K
	f.OnSync(func() {
		if now := key(); built == nil || *built != now {
			built = &now
			Fill(group, build()...)
		}
	})
	return group
}

// Field returns a labelled field of the given width.
func (f *Form) Field(label string, width float32, field *Field) fyne.CanvasObject {
	f.OnSync(field.Sync)
	return Column(2, Line(0, Paragraph(label), Sized(width, 0, field.Entry)), field.Fault)
}

// Check returns a tick box.
func (f *Form) Check(label string, get func() bool, set func(bool)) *widget.Check {
	check := widget.NewCheck(label, func(on bool) {
		if on != get() {
			set(on)
		}
	})
	f.OnSync(func() { check.SetChecked(get()) })
	return check
}

// Option is one of the values of a choice.
type Option[T comparable] struct {
	Name  string
	Value T
}

// Select returns a drop-down list of options.
func Select[T comparable](f *Form, options func() []Option[T], get func() T, set func(T)) *widget.Select {
	list := &widget.Select{PlaceHolder: "Choose…"}
	list.OnChanged = func(string) {
		if i := list.SelectedIndex(); i >= 0 && options()[i].Value != get() {
			set(options()[i].Value)
		}
	}
	f.OnSync(func() {
		var names []string
		selected := ""
		for _, option := range options() {
			// Fyne tells options apart by name.
			for slices.Contains(names, option.Name) {
				option.Name += " "
			}
			names = append(names, option.Name)
			if option.Value == get() {
				selected = option.Name
			}
		}
		if list.Selected != selected || !slices.Equal(list.Options, names) {
			list.Options, list.Selected = names, selected
			list.Refresh()
		}
	})
	return list
}

// Fixed is the options of a Select that never change.
func Fixed[T comparable](options ...Option[T]) func() []Option[T] {
	return func() []Option[T] { return options }
}

// Labelled sets a label beside a drop-down list.
func Labelled(label string, list *widget.Select) fyne.CanvasObject {
	return Line(0, Paragraph(label), Sized(ChoiceWidth, 0, Outline(list)))
}

// Outline draws the edge that Fyne's drop-down lists lack.
func Outline(list *widget.Select) fyne.CanvasObject { return NewCard(Inset(1, 1, list)) }
