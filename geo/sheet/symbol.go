package sheet

import (
	"math"

	"beatplan/geo/directions"
	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
)

const (
	symbolSize = 12.5
	tickSize   = 8.0
)

// A symbol is drawn in a square of side 12, with Y down.
type symbol struct {
	// arrow ends at its tip. Faint is a road that is not taken, and solid a shape to fill.
	arrow, faint, solid, line []render.Point
	// barred puts a bar across the arrow's tip, for a dead end.
	barred bool
}

func path(xy ...float64) (points []render.Point) {
	for i := 0; i < len(xy); i += 2 {
		points = append(points, render.Point{X: xy[i], Y: xy[i+1]})
	}
	return points
}

var hairpin = path(10, 11.5, 10, 4, 9.4, 2.4, 8, 1.3, 6.5, 1, 5, 1.3, 3.6, 2.4, 3, 4, 3, 12)

// eye marks the dead ends to look into.
var eye = symbol{line: path(0.5, 6.5, 3, 4, 6, 3.2, 9, 4, 11.5, 6.5, 9, 9, 6, 9.8, 3, 9, 0.5, 6.5), solid: circle(render.Point{X: 6, Y: 6.5}, 1.9)}

// symbols has the left-hand turns; the right-hand ones are their mirror images.
var symbols = map[directions.Turn]symbol{
	directions.Depart:    {solid: circle(render.Point{X: 6, Y: 6}, 4.2)},
	directions.Arrive:    {line: path(2, 2, 10, 2, 10, 10, 2, 10, 2, 2)},
	directions.PartEnd:   {line: path(2, 2, 10, 2, 10, 10, 2, 10, 2, 2)},
	directions.Straight:  {arrow: path(6, 11.5, 6, 0)},
	directions.KeepLeft:  {arrow: path(6.5, 11.5, 6.5, 7.5, 1.5, 0.3), faint: path(6.5, 7.5, 10.8, 1.3)},
	directions.BearLeft:  {arrow: path(8.5, 11.5, 8.5, 7, 2, 0.5)},
	directions.Left:      {arrow: path(10, 11.5, 10, 4, 0, 4)},
	directions.SharpLeft: {arrow: path(10, 11.5, 10, 1.5, 0.8, 9.5)},
	directions.UTurnLeft: {arrow: hairpin},
	directions.TurnRound: {arrow: hairpin},
	directions.OffMap:    {arrow: path(6, 5.5, 6, 0), faint: path(6, 11.5, 2.5, 9.5, 9.5, 7.5, 6, 5.5)},
}

var mirrored = map[directions.Turn]directions.Turn{
	directions.KeepRight: directions.KeepLeft, directions.BearRight: directions.BearLeft, directions.Right: directions.Left,
	directions.SharpRight: directions.SharpLeft, directions.UTurnRight: directions.UTurnLeft,
}

// roundabout is a ring that is entered from below and left at an angle.
func roundabout(degrees float64) symbol {
	// An exit that leads straight back would hide the entry.
	const radius, reach, furthestBack = 2.5, 9.0, 130
	sin, cos := math.Sincos(min(max(degrees, -furthestBack), furthestBack) * math.Pi / 180)
	out := render.Point{X: sin, Y: -cos}
	centre := render.Point{X: 6 - 2.8*sin, Y: 5 + 3*cos}
	return symbol{
		line:  append(path(centre.X, 12.3), circle(centre, radius)...),
		arrow: []render.Point{centre.Add(out.Times(radius)), centre.Add(out.Times(reach))},
	}
}

// circle begins at its lowest point.
func circle(centre render.Point, radius float64) (points []render.Point) {
	const sides = 20
	for i := range sides + 1 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		points = append(points, centre.Add(render.Point{X: sin, Y: cos}.Times(radius)))
	}
	return points
}

// drawSymbol draws a turn from a top left corner.
func drawSymbol(s render.Surface, step directions.Step, x, y float64) {
	shape := symbols[step.Turn]
	left, flip := mirrored[step.Turn]
	if flip {
		shape = symbols[left]
	} else if step.Turn == directions.Roundabout {
		shape = roundabout(step.Angle)
	}
	shape.barred = step.DeadEnd
	drawShape(s, shape, flip, x, y)
}

func drawShape(s render.Surface, shape symbol, flip bool, x, y float64) {
	place := func(points ...render.Point) [][]render.Point {
		placed := make([]render.Point, len(points))
		for i, p := range points {
			if flip {
				p.X = 12 - p.X
			}
			placed[i] = render.Point{X: x + p.X, Y: y + p.Y}
		}
		return [][]render.Point{placed}
	}
	pen := render.Pen{Colour: paper.Black, Width: 1.7}
	if shape.faint != nil {
		s.Stroke(place(shape.faint...), render.Pen{Colour: paper.Grey, Width: 1})
	}
	if shape.line != nil {
		s.Stroke(place(shape.line...), render.Pen{Colour: paper.Black, Width: 1.3})
	}
	if shape.solid != nil {
		s.Fill(place(shape.solid...), paper.Black)
	}
	if n := len(shape.arrow); n > 0 {
		const headLength, headWidth = 5.2, 3.2
		tip := shape.arrow[n-1]
		along := tip.Sub(shape.arrow[n-2])
		along = along.Times(1 / math.Hypot(along.X, along.Y))
		base, across := tip.Sub(along.Times(headLength)), render.Point{X: -along.Y, Y: along.X}.Times(headWidth)
		s.Stroke(place(append(shape.arrow[:n-1:n-1], base)...), pen)
		if shape.barred {
			s.Stroke(place(tip.Add(across), tip.Sub(across)), pen)
		}
		s.Fill(place(tip, base.Add(across), base.Sub(across)), paper.Black)
	}
}

// drawTickBox draws a box to tick beside a line of text that has this top left corner.
func drawTickBox(s render.Surface, x, y float64) {
	paper.Box{X: x, Y: y + 3, Width: tickSize, Height: tickSize}.Outline(s, 0.6)
}
