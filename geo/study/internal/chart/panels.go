package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Point is a place on a plot.
type Point = plotter.XY

// Style is how a series' points are shown.
type Style int

// The values of Style.
const (
	Solid Style = iota
	Dashed
	// Steps is a thin line that holds each value until the next.
	Steps
	Dots
	JoinedDots
)

// Series is points of one kind. The legend shows each name once.
type Series struct {
	Name   string
	Colour Colour
	Style  Style
	Points []Point
}

// Lines is a panel of one quantity against another.
type Lines struct {
	Title  string
	X, Y   Axis
	Series []Series
}

var glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}}

func (l Lines) plot(vg.Length) (*plot.Plot, []key, error) {
	p := newPlot(l.Title)
	keys, err := addSeries(p, l.Series)
	l.X.fit(&p.X)
	l.Y.fit(&p.Y)
	return p, keys, err
}

func addSeries(p *plot.Plot, all []Series) (keys []key, err error) {
	for _, series := range all {
		if len(series.Points) == 0 {
			continue
		}
		line, dots, err := plotter.NewLinePoints(plotter.XYs(series.Points))
		if err != nil {
			return nil, err
		}
		line.Color, line.Width = series.Colour.value(), 1.8
		dots.GlyphStyle = draw.GlyphStyle{Color: line.Color, Radius: 3, Shape: glyphs[max(int(series.Colour), 0)%len(glyphs)]}
		entry := key{series.Name, line}
		switch series.Style {
		case Dashed:
			line.Width, line.Dashes = 1.2, []vg.Length{5, 3}
		case Steps:
			line.Width, line.StepStyle = 1, plotter.PostStep
		case Dots, JoinedDots:
			p.Add(dots)
			entry.Thumbnailer = dots
		}
		if series.Style != Dots {
			p.Add(line)
		}
		if series.Name != "" && !slices.ContainsFunc(keys, func(k key) bool { return k.name == series.Name }) {
			keys = append(keys, entry)
		}
	}
	return keys, nil
}

// Categories is a panel of quantities for each of several named things.
type Categories struct {
	Title, Label string
	Names        []string
	Y            Axis
	Bars         []Bars
	// Series have an index into Names as their X.
	Series []Series
}

// Bars is one quantity, with a value for each name.
type Bars struct {
	Name   string
	Colour Colour
	Values []float64
}

func (c Categories) plot(width vg.Length) (*plot.Plot, []key, error) {
	p := newPlot(c.Title)
	slot := (width - 4*margin) / vg.Length(len(c.Names))
	var keys []key
	for i, group := range c.Bars {
		thickness := min(0.75*slot/vg.Length(len(c.Bars)), 2*margin)
		bars, err := plotter.NewBarChart(plotter.Values(group.Values), thickness)
		if err != nil {
			return nil, nil, err
		}
		bars.Color, bars.LineStyle.Width = group.Colour.value(), 0
		bars.Offset = thickness * (vg.Length(i) - vg.Length(len(c.Bars)-1)/2)
		p.Add(bars)
		keys = append(keys, key{group.Name, bars})
	}
	more, err := addSeries(p, c.Series)
	c.Y.fit(&p.Y)
	c.name(&p.X, slot)
	return p, append(keys, more...), err
}

// name labels the categories, upright if they are too close, and only some if they still are.
func (c Categories) name(axis *plot.Axis, slot vg.Length) {
	const mostLetters = 22
	var ticks plot.ConstantTicks
	var widest vg.Length
	every := int(math.Ceil(float64(textSize / slot)))
	for i := 0; i < len(c.Names); i += every {
		label := c.Names[i]
		if letters := []rune(label); len(letters) > mostLetters {
			label = string(letters[:mostLetters-1]) + "…"
		}
		ticks, widest = append(ticks, plot.Tick{Value: float64(i), Label: label}), max(widest, axis.Tick.Label.Width(label))
	}
	if label := &axis.Tick.Label; widest > 0.9*slot {
		label.Rotation, label.XAlign, label.YAlign = math.Pi/2, text.XRight, text.YCenter
	}
	axis.Label.Text, axis.Min, axis.Max, axis.Tick.Marker = c.Label, -0.5, float64(len(c.Names))-0.5, ticks
}
