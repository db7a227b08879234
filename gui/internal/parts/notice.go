package parts

import (
	"fyne.io/fyne/v2"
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
