package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"beatplan/gui/internal/look"
)

// Curve plots a value against the share of a job that is done, as it comes in.
type Curve struct {
	widget.BaseWidget
	points [][2]float64
}

// NewCurve returns an empty curve.
func NewCurve() *Curve {
	c := &Curve{}
	c.ExtendBaseWidget(c)
	return c
}

// Set shows points. The first figure of each runs from 0 to 1.
func (c *Curve) Set(points [][2]float64) {
	if !slices.Equal(c.points, points) {
		c.points = points
		c.Refresh()
	}
}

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
	r.objects = r.objects[:min(len(r.objects), max(1, len(c.points)))]
	if len(c.points) < 2 {
		return
	}
	low, high := c.points[0][1], c.points[0][1]
	for _, point := range c.points {
		low, high = min(low, point[1]), max(high, point[1])
	}
	at := func(i int) fyne.Position {
		rise := 0.5
		if high > low {
			rise = (c.points[i][1] - low) / (high - low)
		}
		return fyne.NewPos(Gap+float32(c.points[i][0])*(size.Width-2*Gap), Gap+float32(1-rise)*(size.Height-2*Gap))
	}
	for i := 1; i < len(c.points); i++ {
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
