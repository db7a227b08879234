package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const cornerRadius = 6

// Surface is content on a background in one of the theme's colours.
type Surface struct {
	widget.BaseWidget
	content    fyne.CanvasObject
	fill, edge fyne.ThemeColorName
	radius     float32
}

// NewSurface puts content on a square background.
func NewSurface(fill fyne.ThemeColorName, content fyne.CanvasObject) *Surface {
	s := &Surface{content: content, fill: fill}
	s.ExtendBaseWidget(s)
	return s
}

// CreateRenderer implements fyne.Widget.
func (s *Surface) CreateRenderer() fyne.WidgetRenderer {
	back := canvas.NewRectangle(color.Transparent)
	return painted(container.NewStack(back, s.content), func() {
		back.FillColor, back.CornerRadius = color.Transparent, s.radius
		if s.fill != "" {
			back.FillColor = theme.Color(s.fill)
		}
		if s.edge != "" {
			back.StrokeColor, back.StrokeWidth = theme.Color(s.edge), 1
		}
	})
}

// painted renders an object, and calls paint first and at each refresh, such as a change of theme.
func painted(o fyne.CanvasObject, paint func()) fyne.WidgetRenderer {
	paint()
	return paintedRenderer{widget.NewSimpleRenderer(o), paint}
}

type paintedRenderer struct {
	fyne.WidgetRenderer
	paint func()
}

func (r paintedRenderer) Refresh() {
	r.paint()
	r.WidgetRenderer.Refresh()
}

// Card is a surface that floats over the map, and keeps clicks and drags from reaching it.
type Card struct{ Surface }

// NewCard puts content on a card.
func NewCard(content fyne.CanvasObject) *Card {
	c := &Card{}
	c.content, c.radius = content, cornerRadius
	c.fill, c.edge = theme.ColorNameBackground, theme.ColorNameInputBorder
	c.ExtendBaseWidget(c)
	return c
}

// Tapped implements fyne.Tappable.
func (*Card) Tapped(*fyne.PointEvent) {}

// Dragged implements fyne.Draggable.
func (*Card) Dragged(*fyne.DragEvent) {}

// DragEnd implements fyne.Draggable.
func (*Card) DragEnd() {}

// Cursor implements desktop.Cursorable.
func (*Card) Cursor() desktop.Cursor { return desktop.DefaultCursor }

// Tile is a surface that acts as a button, for the mouse and the keyboard.
type Tile struct {
	Surface
	onTapped func()
	resting  fyne.ThemeColorName
}

// NewTile makes content clickable.
func NewTile(content fyne.CanvasObject, onTapped func()) *Tile {
	t := &Tile{onTapped: onTapped}
	t.content = content
	t.ExtendBaseWidget(t)
	return t
}

// Rounded rounds the tile's corners.
func (t *Tile) Rounded() *Tile { t.radius = cornerRadius; return t }

// Outlined rounds the tile and draws its edge.
func (t *Tile) Outlined() *Tile { t.edge = theme.ColorNameInputBorder; return t.Rounded() }

// SetSelected marks the tile as the chosen one among its like.
func (t *Tile) SetSelected(selected bool) {
	t.resting = ""
	if selected {
		t.resting = theme.ColorNameSelection
	}
	t.light(t.resting)
}

func (t *Tile) light(fill fyne.ThemeColorName) {
	if t.fill != fill {
		t.fill = fill
		t.Refresh()
	}
}

// Tapped implements fyne.Tappable.
func (t *Tile) Tapped(*fyne.PointEvent) { t.onTapped() }

// Cursor implements desktop.Cursorable.
func (*Tile) Cursor() desktop.Cursor { return desktop.PointerCursor }

// MouseIn implements desktop.Hoverable.
func (t *Tile) MouseIn(*desktop.MouseEvent) {
	if t.resting == "" {
		t.light(theme.ColorNameHover)
	}
}

// MouseMoved implements desktop.Hoverable.
func (*Tile) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (t *Tile) MouseOut() { t.light(t.resting) }

// FocusGained implements fyne.Focusable.
func (t *Tile) FocusGained() { t.light(theme.ColorNameFocus) }

// FocusLost implements fyne.Focusable.
func (t *Tile) FocusLost() { t.light(t.resting) }

// TypedRune implements fyne.Focusable.
func (*Tile) TypedRune(rune) {}

// TypedKey implements fyne.Focusable.
func (t *Tile) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeySpace || key.Name == fyne.KeyReturn {
		t.onTapped()
	}
	passEscape(t, key)
}

// passEscape hands the Escape key from a focused widget on to its window.
func passEscape(from fyne.CanvasObject, key *fyne.KeyEvent) {
	c := fyne.CurrentApp().Driver().CanvasForObject(from)
	if key.Name == fyne.KeyEscape && c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(key)
	}
}
