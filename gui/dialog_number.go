package gui

import (
	"beatplan/gui/internal/parts"
)

func (d *dialogs) askForNumber(title, label string, value float64, within parts.Range, then func(float64)) {
	dialog, form := d.create(), new(parts.Form)
	field := parts.NumberField(within, func() float64 { return value }, func(n float64) { value = n })
	accept := func() {
		if _, err := within.Parse(field.Entry.Text); err == nil {
			dialog.Close()
			then(value)
		}
	}
	field.Entry.OnSubmitted = func(string) { accept() }
	row := form.Field(label, parts.NumberWidth, field)
	form.Sync()
	dialog.Show(title, parts.MessageSize, parts.Sized(0, 52, row), dialog.Button("Cancel", nil), parts.Primary("OK", nil, accept))
	d.canvas().Focus(field.Entry)
}
