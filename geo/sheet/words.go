package sheet

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"beatplan/geo/directions"
	"beatplan/geo/patrol"
	"beatplan/geo/sheet/internal/paper"
	"beatplan/geo/unit"
	"beatplan/solver"
)

const (
	titleSize = 20.0
	spacing   = 7.0
	// longestTitle, in letters, keeps a runaway name from pushing everything else off a page.
	longestTitle = 80
)

func clip(text string) string {
	if letters := []rune(text); len(letters) > longestTitle {
		return string(letters[:longestTitle-1]) + "…"
	}
	return text
}

func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

func titleOf(plan *patrol.Plan) string {
	if plan.City.Name == "" {
		return "Patrol plan"
	}
	return "Patrol plan: " + clip(plan.City.Name)
}

// occasion words the date and the shift.
func (d day) occasion() string {
	var leaves, series string
	if d.plan.Start != nil {
		leaves = "leave at " + d.clock(0)
	}
	if d.plan.Days > 1 {
		series = fmt.Sprintf("day %d of %d", d.plan.Day, d.plan.Days)
	}
	return dotted(d.plan.Date.Format("Monday 2 January 2006"), clip(d.plan.Shift), leaves, series)
}

func (d day) clock(since solver.Seconds) string { return directions.Clock(d.plan, since) }

func minutes(t solver.Seconds) string { return fmt.Sprintf("%.0f", t/60) }

// leg words the distance between two steps as finely as a driver can use, and never as nothing.
func (d day) leg(length unit.Metres) string {
	if d.Units != unit.Miles {
		return fmt.Sprintf("%.0f", max(math.Round(float64(length)/10), 1)*10)
	}
	miles := length / unit.MetresPerMile
	if miles >= 10 {
		return fmt.Sprintf("%.1f", miles)
	}
	return fmt.Sprintf("%.2f", max(miles, 0.01))
}

// running words a distance as a trip meter shows it.
func (d day) running(length unit.Metres) string {
	figure, _, _ := strings.Cut(d.Units.Long(length), " ")
	return figure
}

func title(width float64, text string) paper.Band {
	return paper.Paragraph(paper.WrapAt(titleSize, width, paper.Bold(text)))
}

func paragraph(width float64, spans ...paper.Span) paper.Band {
	return paper.Paragraph(paper.Wrap(width, spans...))
}

// notice is a paragraph in a frame.
func notice(width, frame float64, spans ...paper.Span) paper.Band {
	const padding = 5
	text := paper.Wrap(width-2*padding, spans...)
	return paper.Band{Height: text.Height() + 2*padding, Draw: func(c paper.Canvas, box paper.Box) {
		box.Outline(c, frame)
		text.Draw(c, box.X+padding, box.Y+padding)
	}}
}

func cell(text string) []paper.Span     { return paper.Cell(paper.Plain(text)) }
func boldCell(text string) []paper.Span { return paper.Cell(paper.Bold(text)) }
