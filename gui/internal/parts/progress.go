package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
)

// curvePoints is as many points as a curve keeps: beyond it, every second one is dropped.
const curvePoints = 120

// Curve plots a value against the share of a job that is done, as it comes in.
type Curve struct {
	widget.BaseWidget
	done, values []float64
}

// NewCurve returns an empty curve.
func NewCurve() *Curve {
	c := &Curve{}
	c.ExtendBaseWidget(c)
	return c
}

// Add extends the curve. Done runs from 0 to 1; if it falls back, the curve starts again.
func (c *Curve) Add(done, value float64) {
	if n := len(c.done); n > 0 && done < c.done[n-1] {
		c.Clear()
	}
	if len(c.done) == curvePoints {
		for i := range curvePoints / 2 {
			c.done[i], c.values[i] = c.done[2*i], c.values[2*i]
		}
		c.done, c.values = c.done[:curvePoints/2], c.values[:curvePoints/2]
	}
	c.done, c.values = append(c.done, done), append(c.values, value)
	c.Refresh()
}

// Clear empties the curve.
func (c *Curve) Clear() {
	c.done, c.values = nil, nil
	c.Refresh()
}

// Len is the number of points on the curve.
func (c *Curve) Len() int { return len(c.done) }

// CreateRenderer implements fyne.Widget.
func (c *Curve) CreateRenderer() fyne.WidgetRenderer {
	return &curveRenderer{curve: c, objects: []fyne.CanvasObject{&canvas.Rectangle{CornerRadius: cornerRadius}}}
}

// curveRenderer's objects are the background, then a line from each point to the next.
type curveRenderer struct {
	curve   *Curve
	objects []fyne.CanvasObject
}

func (r *curveRenderer) Layout(size fyne.Size) {
	c := r.curve
	back := r.objects[0].(*canvas.Rectangle)
	back.FillColor = theme.Color(look.Band)
	back.Resize(size)
	r.objects = r.objects[:min(len(r.objects), max(1, c.Len()))]
	if c.Len() < 2 {
		return
	}
	low, high := slices.Min(c.values), slices.Max(c.values)
	at := func(i int) fyne.Position {
		rise := 0.5
		if high > low {
			rise = (c.values[i] - low) / (high - low)
		}
		return fyne.NewPos(Gap+float32(c.done[i])*(size.Width-2*Gap), Gap+float32(1-rise)*(size.Height-2*Gap))
	}
	for i := 1; i < c.Len(); i++ {
		if i == len(r.objects) {
			r.objects = append(r.objects, &canvas.Line{StrokeWidth: 2})
		}
		line := r.objects[i].(*canvas.Line)
		line.StrokeColor, line.Position1, line.Position2 = theme.Color(theme.ColorNamePrimary), at(i-1), at(i)
	}
}

func (r *curveRenderer) Refresh() {
	r.Layout(r.curve.Size())
	canvas.Refresh(r.curve)
}

func (r *curveRenderer) MinSize() fyne.Size           { return fyne.NewSize(120, 72) }
func (r *curveRenderer) Objects() []fyne.CanvasObject { return r.objects }
func (r *curveRenderer) Destroy()                     {}

// NewBar returns a progress bar without a figure.
func NewBar() *widget.ProgressBar {
	bar := widget.NewProgressBar()
	bar.TextFormatter = func() string { return "" }
	return bar
}
