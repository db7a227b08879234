package parts

import (
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Ticks is a titled group of tick boxes, all ticked at first.
type Ticks struct {
	Surface
	OnChanged func()
	boxes     []*widget.Check
}

// NewTicks returns a box for each name, in columns.
func NewTicks(title string, names []string, columns int) *Ticks {
	const longest = 28
	t := &Ticks{}
	grid := container.NewGridWithColumns(columns)
	for _, name := range names {
		if letters := []rune(name); len(letters) > longest/columns {
			name = string(letters[:longest/columns-1]) + "…"
		}
		box := &widget.Check{Text: name, Checked: true, OnChanged: func(bool) { t.OnChanged() }}
		t.boxes = append(t.boxes, box)
		grid.Objects = append(grid.Objects, box)
	}
	t.content = Column(2, Line(0, Heading(title), Link("All", func() { t.setAll(true) }), Link("None", func() { t.setAll(false) })), grid)
	t.ExtendBaseWidget(t)
	return t
}

func (t *Ticks) setAll(ticked bool) {
	for _, box := range t.boxes {
		box.Checked = ticked
		box.Refresh()
	}
	t.OnChanged()
}

// Ticked returns the indexes of the ticked boxes.
func (t *Ticks) Ticked() (indexes []int) {
	for i, box := range t.boxes {
		if box.Checked {
			indexes = append(indexes, i)
		}
	}
	return indexes
}
