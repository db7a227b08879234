package gui

import (
	"fmt"
	"image/color"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"beatplan/geo/crime"
	"beatplan/geo/patrol"
	"beatplan/gui/internal/parts"
)

// weekChart shows when reports happen: a row for each weekday and a cell for each hour, stronger
// where there are more, and in colour where the shift is.
func (p *reportsPanel) weekChart() fyne.CanvasObject {
	return p.onChange(func() []fyne.CanvasObject {
		joined := p.doc.Survey().Joined
		if joined == nil || joined.Week == (crime.Week{}) {
			return nil
		}
		const labelWidth = 30
		small := func(text string) fyne.CanvasObject { return parts.NewText(text).Quiet().In(theme.SizeNameCaptionText) }
		days, hours := parts.Column(0), container.NewGridWithRows(1)
		for row := range 7 {
			days.Add(parts.Sized(labelWidth, 0, small(weekdayOfRow(row).String()[:3])))
		}
		for hour := 0; hour < 24; hour += 6 {
			hours.Add(small(crime.Clock(60 * hour).String()))
		}
		grid := newWeekGrid(&joined.Week, p.doc.Settings().Reports.Join.Period)
		caption := "Reports by hour and weekday: the stronger, the more."
		if grid.inShift < 1 {
			caption += fmt.Sprintf(" The shift, in colour, has %s of them.", patrol.Percent(grid.inShift))
		}
		chart := parts.Frame(nil, parts.Line(1, parts.Sized(labelWidth-parts.Gap, 0, small("")), hours), days, nil, canvas.NewRasterWithPixels(grid.pixel))
		return []fyne.CanvasObject{parts.Column(0, chart, parts.Hint(caption))}
	})
}

func weekdayOfRow(row int) time.Weekday { return time.Weekday((row + 1) % 7) }

// A weekGrid is the chart's cells, by row and hour.
type weekGrid struct {
	strength [7][24]float64
	covered  [7][24]bool
	inShift  float64
}

func newWeekGrid(week *crime.Week, period crime.Period) *weekGrid {
	g, most, all := new(weekGrid), 0.0, 0.0
	for _, hours := range week {
		most = max(most, slices.Max(hours[:]))
	}
	for row := range 7 {
		for hour, reports := range week[weekdayOfRow(row)] {
			g.strength[row][hour], g.covered[row][hour] = reports/most, period.Covers(weekdayOfRow(row), hour)
			if all += reports; g.covered[row][hour] {
				g.inShift += reports
			}
		}
	}
	g.inShift /= all
	return g
}

func (g *weekGrid) pixel(x, y, width, height int) color.Color {
	row, hour := 7*y/height, 24*x/width
	if 7*(y+1)/height != row || 24*(x+1)/width != hour {
		return color.NRGBA{}
	}
	ink, faintest, strongest := theme.ColorNameForeground, 10.0, 150.0
	if g.covered[row][hour] {
		ink, faintest, strongest = theme.ColorNamePrimary, 30, 255
	}
	cell := color.NRGBAModel.Convert(theme.Color(ink)).(color.NRGBA)
	cell.A = uint8(faintest + (strongest-faintest)*g.strength[row][hour])
	return cell
}
