package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Item is a row of a List: a title over a line of detail, between two short texts.
type Item struct {
	Lead, Title, Detail, Trail string
	// Place is a line between the title and the detail, in a list that is made WithPlaces.
	Place string
	// Tone colours the detail.
	Tone Tone
	// Level sets the item over or under its neighbours.
	Level Level
	// Marked makes the item look selected.
	Marked bool
}

// Level is an item's place in a list that has sections.
type Level int

// The values of Level.
const (
	Ordinary Level = iota
	// Section heads the items below it, on a tint of its Tone.
	Section
	// Part belongs to the last Ordinary item above it.
	Part
)

// List is a long list of items, of which only those in sight are made.
type List struct {
	widget.List
}

// NewList returns a list. Lead is the width of the items' leading text, and may be 0.
func NewList(count int, lead float32, item func(int) Item, onSelected func(int)) *List {
	l := &List{}
	l.Length = func() int { return count }
	l.CreateItem = func() fyne.CanvasObject { return newItemRow(lead) }
	l.UpdateItem = func(i int, row fyne.CanvasObject) { row.(*itemRow).set(item(i)) }
	l.OnSelected = onSelected
	l.ExtendBaseWidget(l)
	return l
}

// WithPlaces gives each row a line for its item's Place.
func (l *List) WithPlaces() *List {
	create := l.CreateItem
	l.CreateItem = func() fyne.CanvasObject {
		row := create().(*itemRow)
		row.place.Show()
		return row
	}
	return l
}

// Release empties the list for good. Fyne keeps a widget for a while after it has left the window,
// and would keep all that the items were made from with it.
func (l *List) Release() { l.Length, l.UpdateItem, l.OnSelected = func() int { return 0 }, nil, nil }

// TypedKey implements fyne.Focusable.
func (l *List) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter {
		key = &fyne.KeyEvent{Name: fyne.KeySpace} // which alone selects in Fyne's list
	}
	l.List.TypedKey(key)
	passEscape(l, key)
}

type itemRow struct {
	Surface
	lead, title, place, detail, trail *Text
	indent                            fyne.CanvasObject
}

func newItemRow(lead float32) *itemRow {
	r := &itemRow{
		lead:   NewText("").Quiet().Aligned(fyne.TextAlignTrailing),
		title:  Heading("").Cut(),
		place:  NewText("").Quiet().Cut(),
		detail: NewText("").Quiet().Cut(),
		trail:  NewText("").Quiet(),
		indent: Space(6),
	}
	r.place.Hide()
	first := Sized(lead, 0, r.lead)
	ShowIf(lead > 0, first)
	r.content = Inset(Margin, 4, Line(2, r.indent, first, Column(0, Line(0, r.title, r.trail), r.place, r.detail)))
	r.ExtendBaseWidget(r)
	return r
}

func (r *itemRow) set(item Item) {
	r.lead.label.Text, r.title.label.Text = item.Lead, item.Title
	r.detail.label.Text, r.trail.label.Text = item.Detail, item.Trail
	r.place.label.Text = item.Place
	r.detail.SetTone(item.Tone)
	r.title.label.TextStyle.Bold = item.Level != Part
	ShowIf(item.Level == Part, r.indent)
	if r.fill = ""; item.Level == Section {
		r.fill = tones[item.Tone].tint
	} else if item.Marked {
		r.fill = theme.ColorNameSelection
	}
	r.Refresh()
}
