package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// MessageSize suits a dialog of a few sentences: its height follows from them.
var MessageSize = fyne.NewSize(480, 0)

// Dialog is a modal panel with a title, and buttons at the bottom right.
type Dialog struct {
	// OnClosed, if set, is called however the dialog closes.
	OnClosed func()

	canvas fyne.Canvas
	popUp  *widget.PopUp
	// onKey is what the window did with keys before the dialog took them.
	onKey func(*fyne.KeyEvent)
	// likeliest is the button that Enter presses, or nil.
	likeliest *widget.Button
}

// NewDialog returns a dialog that is yet to be shown, so that its buttons can refer to it.
func NewDialog(window fyne.Window) *Dialog { return &Dialog{canvas: window.Canvas()} }

// Show opens the dialog at a size, or as near to it as the window allows. Escape closes it.
func (d *Dialog) Show(title string, size fyne.Size, content fyne.CanvasObject, buttons ...fyne.CanvasObject) {
	const margin = 20
	foot := container.New(layout.NewCustomPaddedHBoxLayout(Gap), layout.NewSpacer())
	for _, button := range buttons {
		foot.Add(Sized(max(84, button.MinSize().Width+2*Gap), 32, button))
	}
	head := Paragraph(title).Bold().In(theme.SizeNameSubHeadingText)
	whole := Inset(margin, margin-4, Frame(head, foot, nil, nil, Inset(0, Margin, content)))

	room := d.canvas.Size().SubtractWidthHeight(margin, margin)
	size.Width = min(size.Width, room.Width)
	if size.Height == 0 {
		size.Height = fitWidth(whole, size.Width)
	}
	size.Height = min(size.Height, room.Height)
	d.popUp = widget.NewModalPopUp(whole, d.canvas)
	d.popUp.Resize(size)
	d.popUp.Show()

	d.onKey = d.canvas.OnTypedKey()
	d.canvas.SetOnTypedKey(func(key *fyne.KeyEvent) {
		switch {
		case key.Name == fyne.KeyEscape:
			d.Close()
		case (key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter) && d.likeliest != nil && !d.likeliest.Disabled():
			d.likeliest.OnTapped()
		}
	})
}

// Close closes the dialog, if it is open.
func (d *Dialog) Close() {
	if d.popUp == nil {
		return
	}
	d.popUp.Hide()
	d.popUp = nil
	d.canvas.SetOnTypedKey(d.onKey)
	if d.OnClosed != nil {
		d.OnClosed()
	}
}

// Button returns a button that closes the dialog and then acts. The action may be nil.
func (d *Dialog) Button(text string, action func()) *widget.Button {
	return widget.NewButton(text, func() {
		d.Close()
		if action != nil {
			action()
		}
	})
}

// Primary is Button for the likeliest answer, which Enter gives too.
func (d *Dialog) Primary(text string, action func()) *widget.Button {
	d.likeliest = d.Button(text, action)
	d.likeliest.Importance = widget.HighImportance
	return d.likeliest
}

// SetDefault has Enter press a button that was made otherwise.
func (d *Dialog) SetDefault(button *widget.Button) { d.likeliest = button }

// Confirm asks before an action that cannot be undone, and so takes no Enter for a yes.
func Confirm(window fyne.Window, title, text, yes string, action func()) {
	d := NewDialog(window)
	d.Show(title, MessageSize, Paragraph(text), d.Button("Cancel", nil), Primary(yes, nil, d.Button(yes, action).OnTapped))
}
