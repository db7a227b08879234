package paper

import (
	"fmt"
	"math"
	"unicode/utf16"

	"beatplan/geo/internal/typeface"
	"beatplan/geo/render"
)

// The PDF's text rendering modes.
const (
	filledText    = 0
	strokedText   = 1
	invisibleText = 3
)

func (v *vector) TextWidth(text string, font render.Font) float64 {
	return typeface.Width(text, font.Size, font.Bold)
}

func (v *vector) Text(text string, at render.Point, angle float64, font render.Font) {
	if text == "" {
		return
	}
	v.useFont(font)
	haloed, plain := font.HaloWidth > 0 && font.Halo.A > 0, typeface.Plain(text, font.Bold)
	x, y := v.origin.X+at.X, v.origin.Y+at.Y
	if plain && angle == 0 && !haloed {
		v.useColour(&v.fill, font.Colour, "g", "rg")
		v.flush()
		v.file.Text(x, y, text)
		return
	}
	v.saved(func() {
		sin, cos := math.Sincos(-angle)
		v.op("cm", cos, sin, -sin, cos, math.Round(x*10)/10, math.Round((v.pageHeight-y)*10)/10)
		if haloed {
			v.usePen(render.Pen{Colour: font.Halo, Width: 2 * font.HaloWidth})
			v.letters(text, font, plain, strokedText)
		}
		v.useColour(&v.fill, font.Colour, "g", "rg")
		v.letters(text, font, plain, filledText)
		if !plain {
			v.searchable(text, font)
		}
	})
}

func (v *vector) useFont(font render.Font) {
	if font.Size == v.size && font.Bold == v.bold {
		return
	}
	v.size, v.bold = font.Size, font.Bold
	style := ""
	if font.Bold {
		style = "B"
	}
	v.flush()
	v.file.SetFont(family, style, font.Size)
}

// letters draws text at the origin: in the embedded font if it is plain, and else as shapes.
func (v *vector) letters(text string, font render.Font, plain bool, mode int) {
	if plain {
		v.show(text, mode)
		return
	}
	outline := typeface.Outline(text, font.Bold)
	if len(outline) == 0 {
		return
	}
	v.traceOutline(outline, font.Size)
	if mode == strokedText {
		v.op("S")
	} else {
		v.op("f")
	}
}

func (v *vector) show(text string, mode int) {
	v.op("Tr", float64(mode))
	v.flush()
	v.file.Text(0, v.pageHeight, text)
}

// searchable lays an unseen stand-in under shapes, which a viewer reads as the true text.
func (v *vector) searchable(text string, font render.Font) {
	const standIn = "x"
	v.pending = append(v.pending, "/Span <</ActualText <FEFF"...)
	for _, code := range utf16.Encode([]rune(text)) {
		v.pending = fmt.Appendf(v.pending, "%04X", code)
	}
	v.op(">>> BDC")
	v.op("Tz", math.Round(100*v.TextWidth(text, font)/v.TextWidth(standIn, font)))
	v.show(standIn, invisibleText)
	v.op("EMC")
}

func (v *vector) traceOutline(outline []typeface.Segment, size float64) {
	put := func(verb string, points ...typeface.Point) {
		operands := make([]float64, 0, 6)
		for _, p := range points {
			operands = append(operands, math.Round(float64(p.X)*size*100)/100, math.Round(-float64(p.Y)*size*100)/100)
		}
		v.op(verb, operands...)
	}
	// A PDF has only cubic curves, whose handles lie two thirds of the way to a quadratic's.
	handle := func(end, control typeface.Point) typeface.Point {
		return typeface.Point{X: (end.X + 2*control.X) / 3, Y: (end.Y + 2*control.Y) / 3}
	}
	var pen typeface.Point
	for _, segment := range outline {
		switch p := segment.Points; segment.Op {
		case typeface.MoveTo:
			put("m", p[0])
			pen = p[0]
		case typeface.LineTo:
			put("l", p[0])
			pen = p[0]
		case typeface.QuadTo:
			put("c", handle(pen, p[0]), handle(p[1], p[0]), p[1])
			pen = p[1]
		case typeface.CubeTo:
			put("c", p[:]...)
			pen = p[2]
		}
	}
}
