package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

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
