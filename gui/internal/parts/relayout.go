package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Relayout lays out an object and all in it again. Fyne does so by itself when one thing changes
// its size, but where several do in the same frame it misses some, and leaves gaps and overlaps.
func Relayout(o fyne.CanvasObject) {
	if !o.Visible() {
		return
	}
	switch o := o.(type) {
	case *fyne.Container:
		o.Layout.Layout(o.Objects, o.Size())
		for _, child := range o.Objects {
			Relayout(child)
		}
	case *container.Scroll:
		if o.Content.Size().Height != max(o.Size().Height, o.Content.MinSize().Height) {
			o.Refresh()
		}
		Relayout(o.Content)
	case *Surface:
		Relayout(o.content)
	case *Tile:
		Relayout(o.content)
	}
}
