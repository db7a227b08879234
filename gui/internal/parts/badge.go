package parts

import (
	"image/color"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// badge is a disc with a step's number, or a tick or an exclamation mark in its place.
type badge struct {
	widget.BaseWidget
	number int
	tone   Tone
}

func newBadge(number int) *badge {
	b := &badge{number: number}
	b.ExtendBaseWidget(b)
	return b
}

func (b *badge) CreateRenderer() fyne.WidgetRenderer {
	disc := canvas.NewCircle(color.Transparent)
	mark := &canvas.Text{TextSize: 13, TextStyle: fyne.TextStyle{Bold: true}}
	tick := widget.NewIcon(theme.NewColoredResource(theme.ConfirmIcon(), theme.ColorNameForegroundOnPrimary))
	return painted(Sized(24, 24, container.NewStack(disc, container.NewCenter(mark, tick))), func() {
		disc.FillColor = theme.Color(tones[b.tone].ink)
		mark.Color, mark.Text = theme.Color(theme.ColorNameForegroundOnPrimary), "!"
		if b.tone == Neutral {
			mark.Text = strconv.Itoa(b.number)
		}
		ShowIf(b.tone == Good, tick)
		ShowIf(b.tone != Good, mark)
	})
}
