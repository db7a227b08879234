package pdf

import (
	"math"
	"strconv"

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
	if plain && angle == 0 && !haloed {
		v.useColour(&v.fill, font.Colour, "g", "rg")
		v.show(text, at)
		return
	}
	v.saved(func() {
		sin, cos := math.Sincos(-angle)
		v.op("", cos, sin, -sin, cos)
		v.point(at)
		v.op("cm")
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
	index := 0
	if font.Bold {
		index = 1
	}
	if font.Size != v.size || index != v.font {
		v.size, v.font = font.Size, index
		v.op("/F" + strconv.Itoa(index))
		v.op("Tf", font.Size)
	}
}

// letters draws text at the origin: in the embedded font if it is plain, and else as shapes.
func (v *vector) letters(text string, font render.Font, plain bool, mode int) {
	if plain {
		v.op("Tr", float64(mode))
		v.show(text)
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

// show sets plain text from the origin, or else from a place.
func (v *vector) show(text string, at ...render.Point) {
	v.op("BT")
	for _, p := range at {
		v.point(p)
		v.op("Td")
	}
	for _, letter := range text {
		v.needs.letters[v.font][letter] = true
	}
	v.content = appendHex(v.content, text)
	v.op("Tj ET")
}

// searchable lays an unseen stand-in under shapes, which a viewer reads as the true text.
func (v *vector) searchable(text string, font render.Font) {
	const standIn = "x"
	v.Saying(text, func() {
		v.op("Tz", math.Round(100*v.TextWidth(text, font)/v.TextWidth(standIn, font)))
		v.op("Tr", invisibleText)
		v.show(standIn)
	})
}

// Saying does not nest: viewers differ on which words would win.
func (v *vector) Saying(words string, draw func()) {
	if v.saying {
		draw()
		return
	}
	v.saying = true
	v.op("/Span<</ActualText " + textString(words) + ">>BDC")
	draw()
	v.op("EMC")
	v.saying = false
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
