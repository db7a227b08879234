package pdf

import (
	"math"
	"strconv"

	"beatplan/geo/render"
	"beatplan/geo/sheet/internal/paper"
)

// vector is the canvas of a PDF page. It gathers the page's operators.
type vector struct {
	pageHeight float64
	grey       bool
	origin     render.Point
	content    []byte
	needs      needs
	saying     bool
	state
}

// state is what the page's operators have last set, so that none is said twice.
type state struct {
	stroke, fill render.Colour
	width        float64
	dash         [2]float64
	alpha        uint8
	size         float64
	font         int
}

func newVector(pageHeight float64, grey bool) *vector {
	v := &vector{pageHeight: pageHeight, grey: grey, needs: newNeeds(), state: state{alpha: 255}}
	v.op("1 J 1 j")
	return v
}

// op writes an operator after its operands.
func (v *vector) op(name string, operands ...float64) {
	for _, operand := range operands {
		v.content = append(strconv.AppendFloat(v.content, math.Round(operand*1e4)/1e4, 'f', -1, 64), ' ')
	}
	v.content = append(append(v.content, name...), '\n')
}

// point writes a place to a tenth of a point, which is one dot of a 720 dpi printer.
func (v *vector) point(p render.Point) {
	for _, value := range [2]float64{v.origin.X + p.X, v.pageHeight - v.origin.Y - p.Y} {
		tenths := int64(math.Round(value * 10))
		if tenths < 0 {
			v.content, tenths = append(v.content, '-'), -tenths
		}
		v.content = strconv.AppendInt(v.content, tenths/10, 10)
		if tenths%10 != 0 {
			v.content = append(v.content, '.', byte('0'+tenths%10))
		}
		v.content = append(v.content, ' ')
	}
}

// saved runs draw, and then undoes whatever it set.
func (v *vector) saved(draw func()) {
	before := v.state
	v.op("q")
	draw()
	v.op("Q")
	v.state = before
}

func (v *vector) Within(box paper.Box, draw func(render.Surface)) {
	v.saved(func() {
		v.trace(box.Ring())
		v.op("W n")
		v.origin = render.Point{X: box.X, Y: box.Y}
		draw(v)
		v.origin = render.Point{}
	})
}

func (v *vector) Stroke(lines [][]render.Point, pen render.Pen) {
	if len(lines) > 0 && pen.Colour.A > 0 {
		v.usePen(pen)
		v.trace(lines)
		v.op("S")
	}
}

func (v *vector) Fill(rings [][]render.Point, colour render.Colour) {
	if len(rings) > 0 && colour.A > 0 {
		v.useColour(&v.fill, colour, "g", "rg")
		v.trace(rings)
		v.op("f*")
	}
}

func (v *vector) trace(lines [][]render.Point) {
	for _, line := range lines {
		verb := "m"
		for _, p := range line {
			v.point(p)
			v.op(verb)
			verb = "l"
		}
	}
}

func (v *vector) usePen(pen render.Pen) {
	v.useColour(&v.stroke, pen.Colour, "G", "RG")
	if pen.Width != v.width {
		v.width = pen.Width
		v.op("w", pen.Width)
	}
	if dash := [2]float64{pen.Dash, pen.Gap}; dash != v.dash {
		v.dash = dash
		if v.op("["); pen.Gap > 0 {
			v.op("", dash[:]...)
		}
		v.op("] 0 d")
	}
}

// useColour writes neutral colours as greys, which a colour printer makes from black ink alone.
func (v *vector) useColour(current *render.Colour, c render.Colour, greyOp, colourOp string) {
	if c.A != v.alpha {
		v.alpha, v.needs.opacities[c.A] = c.A, true
		v.op("/A" + strconv.Itoa(int(c.A)) + " gs")
	}
	if c == *current {
		return
	}
	if *current = c; v.grey || c.R == c.G && c.G == c.B {
		v.op(greyOp, float64(paper.Shade(c))/255)
	} else {
		v.op(colourOp, float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
	}
}
