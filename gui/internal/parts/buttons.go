package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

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
