package chart

import (
	"math"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// Axis says how a dimension is labelled.
type Axis struct {
	Label string
	// Share shows numbers from 0 to 1 as percentages, and Whole puts ticks only on whole numbers.
	Share, Whole bool
	FromZero     bool
}

func newPlot(title string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.Padding = title, margin/2
	restyle(&p.Title.TextStyle, bold, textSize+1)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&axis.Label.TextStyle, regular, textSize)
		restyle(&axis.Tick.Label, regular, textSize-1)
		axis.Label.Padding, axis.Color, axis.Tick.Color = margin/3, grey, grey
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, rule
	p.Add(grid)
	return p
}

// fit labels an axis that has all its data, and widens it to round numbers.
func (a Axis) fit(axis *plot.Axis) {
	low, high := axis.Min, axis.Max
	if low > high { // there are no data
		low, high = 0, 0
	}
	if a.FromZero {
		low = 0
	}
	if high-low <= 1e-9*math.Abs(high) {
		if low = max(0, low-max(1, high/100)); !a.Share {
			high += max(1, high/100)
		} else {
			high = 1
		}
	}
	step := roundStep((high - low) / 5)
	if a.Whole {
		step = max(step, 1)
	}
	// Data that only just pass a tick do not earn a whole further step.
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-0.2)
	var ticks plot.ConstantTicks
	for i := first; i <= last; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: a.word(i*step, step)})
	}
	axis.Label.Text, axis.Min, axis.Max, axis.Tick.Marker = a.Label, first*step, max(last*step, high), ticks
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least step.
func roundStep(step float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(step))))
	for _, times := range []float64{1, 2, 5} {
		if times*power >= step*(1-1e-9) {
			return times * power
		}
	}
	return 10 * power
}

func (a Axis) word(value, step float64) string {
	sign := ""
	if a.Share {
		value, step, sign = 100*value, 100*step, "%"
	}
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	return message.NewPrinter(language.English).Sprintf("%.*f", decimals, value) + sign
}
