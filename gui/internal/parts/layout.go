// Package parts holds the small widgets and layouts that the window's panels are made of. They know
// nothing of streets or plans.
package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Gap is the usual space between two parts.
const Gap = 8

// Column stacks objects. Unlike Fyne's box it gives each its width before asking for its height,
// so that wrapped text takes the room that it needs at once.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{gap}, objects...)
}

type column struct{ gap float32 }

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for _, o := range objects {
		if o.Visible() {
			o.Move(fyne.NewPos(0, y))
			y += fitWidth(o, size.Width) + c.gap
		}
	}
}

func (c column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, o := range objects {
		if o.Visible() {
			least := o.MinSize()
			size = fyne.NewSize(max(size.Width, least.Width), size.Height+least.Height+c.gap)
		}
	}
	size.Height = max(0, size.Height-c.gap)
	return size
}

// fitWidth sizes an object to a width and the height that it then needs, which it returns.
func fitWidth(o fyne.CanvasObject, width float32) float32 {
	if o.Size().Width != width {
		o.Resize(fyne.NewSize(width, o.MinSize().Height))
	}
	height := o.MinSize().Height
	o.Resize(fyne.NewSize(width, height))
	return height
}

// Line sets objects side by side, centred in height. The one at index wide takes the spare width.
func Line(wide int, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(line{wide}, objects...)
}

type line struct{ wide int }

func (l line) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare := size.Width - l.MinSize(objects).Width
	var x float32
	for i, o := range objects {
		if !o.Visible() {
			continue
		}
		width := o.MinSize().Width
		if i == l.wide {
			width += spare
		}
		o.Move(fyne.NewPos(x, max(0, size.Height-fitWidth(o, width))/2))
		x += width + Gap
	}
}

func (line) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var size fyne.Size
	for _, o := range objects {
		if o.Visible() {
			least := o.MinSize()
			size = fyne.NewSize(size.Width+least.Width+Gap, max(size.Height, least.Height))
		}
	}
	size.Width = max(0, size.Width-Gap)
	return size
}

// Sized gives an object a width and a height. Where one is zero, the object's own need decides.
func Sized(width, height float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(sized{width, height}, o)
}

type sized fyne.Size

func (sized) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (s sized) MinSize(objects []fyne.CanvasObject) fyne.Size {
	o, size := objects[0], fyne.Size(s)
	if !o.Visible() {
		return fyne.Size{}
	}
	if size.Width == 0 {
		size.Width = o.MinSize().Width
	}
	if size.Height == 0 {
		if o.Size().Width == 0 {
			fitWidth(o, size.Width)
		}
		size.Height = o.MinSize().Height
	}
	return size
}

// Inset keeps a margin at the sides of an object, and another above and below it.
func Inset(sides, ends float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(ends, ends, sides, sides), o)
}

// Frame is Fyne's border layout without its padding: any of the edges may be nil.
func Frame(top, bottom, left, right, middle fyne.CanvasObject) *fyne.Container {
	// They are listed as they are read, which is also the order of the Tab key.
	objects := slices.DeleteFunc([]fyne.CanvasObject{top, left, middle, right, bottom}, func(o fyne.CanvasObject) bool { return o == nil })
	return container.New(frame{top, bottom, left, right, middle}, objects...)
}

type frame struct{ top, bottom, left, right, middle fyne.CanvasObject }

func shown(o fyne.CanvasObject) bool { return o != nil && o.Visible() }

func (f frame) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	var at fyne.Position
	if shown(f.top) {
		f.top.Move(at)
		at.Y = fitWidth(f.top, size.Width)
	}
	if shown(f.bottom) {
		size.Height -= fitWidth(f.bottom, size.Width)
		f.bottom.Move(fyne.NewPos(0, size.Height))
	}
	size.Height -= at.Y
	if shown(f.left) {
		f.left.Move(at)
		at.X = f.left.MinSize().Width
		f.left.Resize(fyne.NewSize(at.X, size.Height))
	}
	if shown(f.right) {
		width := f.right.MinSize().Width
		size.Width -= width
		f.right.Move(fyne.NewPos(size.Width, at.Y))
		f.right.Resize(fyne.NewSize(width, size.Height))
	}
	f.middle.Move(at)
	f.middle.Resize(fyne.NewSize(size.Width-at.X, size.Height))
}

func (f frame) MinSize([]fyne.CanvasObject) fyne.Size {
	size := f.middle.MinSize()
	for _, side := range []fyne.CanvasObject{f.left, f.right} {
		if shown(side) {
			least := side.MinSize()
			size = fyne.NewSize(size.Width+least.Width, max(size.Height, least.Height))
		}
	}
	for _, end := range []fyne.CanvasObject{f.top, f.bottom} {
		if shown(end) {
			least := end.MinSize()
			size = fyne.NewSize(max(size.Width, least.Width), size.Height+least.Height)
		}
	}
	return size
}

// ShowIf shows or hides objects, and leaves alone those that are already so.
func ShowIf(show bool, objects ...fyne.CanvasObject) {
	for _, o := range objects {
		switch {
		case show && !o.Visible():
			o.Show()
			o.Refresh()
		case !show && o.Visible():
			o.Hide()
		}
	}
}

// EnableIf enables or disables widgets.
func EnableIf(enable bool, widgets ...fyne.Disableable) {
	for _, w := range widgets {
		if enable {
			w.Enable()
		} else {
			w.Disable()
		}
	}
}

// Fill replaces what a container holds, and hides it while that is nothing.
func Fill(c *fyne.Container, objects ...fyne.CanvasObject) {
	c.Objects = objects
	ShowIf(len(objects) > 0, c)
	c.Refresh()
}

// Space is an empty square.
func Space(side float32) fyne.CanvasObject { return Sized(side, side, layout.NewSpacer()) }

// Toolbar sets objects close together, each as high as the highest.
func Toolbar(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(2), objects...)
}
