package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// Notice is a message on a tinted background, with whatever can be done about it below.
func Notice(tone Tone, text string, below ...fyne.CanvasObject) fyne.CanvasObject {
	words := Column(4, append([]fyne.CanvasObject{Paragraph(text)}, below...)...)
	icon := container.New(layout.NewCustomPaddedLayout(0, 0, 0, Gap), container.NewVBox(widget.NewIcon(tone.icon())))
	s := NewSurface(tones[tone].tint, Inset(Gap, Gap, Frame(nil, nil, icon, nil, words)))
	s.radius = cornerRadius
	return s
}

// Banner is a notice of one line, with its buttons beside it, that floats over the map.
func Banner(tone Tone, text string, buttons ...fyne.CanvasObject) fyne.CanvasObject {
	row := append([]fyne.CanvasObject{widget.NewIcon(tone.icon()), Paragraph(text)}, buttons...)
	c := NewCard(Inset(10, 7, Line(1, row...)))
	c.fill, c.edge = tones[tone].tint, tones[tone].ink
	return c
}

// Link is a small action that reads as part of the text around it.
func Link(text string, onTapped func()) fyne.CanvasObject {
	return container.NewHBox(NewTile(NewText(text).As(widget.HighImportance), onTapped))
}

// Primary is the button that leads on.
func Primary(text string, icon fyne.Resource, onTapped func()) *widget.Button {
	return &widget.Button{Text: text, Icon: icon, OnTapped: onTapped, Importance: widget.HighImportance}
}

// IconButton is a flat button without words.
func IconButton(icon fyne.Resource, onTapped func()) *widget.Button {
	return &widget.Button{Icon: icon, OnTapped: onTapped, Importance: widget.LowImportance}
}

// Buttons shares a line evenly among buttons.
func Buttons(buttons ...fyne.CanvasObject) *fyne.Container {
	return container.NewGridWithRows(1, buttons...)
}

// Fact is a line with a name on the left and its value on the right.
func Fact(name, value string) fyne.CanvasObject {
	return Line(0, Paragraph(name), NewText(value).Bold())
}

// Light shows a button as switched on or off.
func Light(button *widget.Button, on bool) {
	importance := widget.MediumImportance
	if on {
		importance = widget.HighImportance
	}
	if button.Importance != importance {
		button.Importance = importance
		button.Refresh()
	}
}

// Swatch is a stroke of a line's colour.
func Swatch(colour color.Color) fyne.CanvasObject {
	_, swatch := NewSwatch(colour)
	return swatch
}

// NewSwatch is Swatch for a colour that changes.
func NewSwatch(colour color.Color) (stroke *canvas.Rectangle, swatch fyne.CanvasObject) {
	stroke = &canvas.Rectangle{FillColor: colour, CornerRadius: 3.5}
	return stroke, Sized(22, 7, stroke)
}
