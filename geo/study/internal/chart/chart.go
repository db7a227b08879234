// Package chart draws the studies' figures: a row of panels, each of lines or of bars.
package chart

import (
	"image"
	"image/color"
	"strings"
	"sync"

	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"beatplan/assets"
)

// Panel is one plot of a figure.
type Panel interface {
	plot(width vg.Length) (*plot.Plot, []key, error)
}

// key is an entry of a panel's legend.
type key struct {
	name string
	plot.Thumbnailer
}

const (
	width, height vg.Length = 800, 380
	margin        vg.Length = 14
	textSize      vg.Length = 11
	// dpi makes a figure 1,600 pixels wide.
	dpi = 144
)

// Okabe and Ito's colours, which colour-blind eyes can tell apart.
var palette = []color.NRGBA{{0, 114, 178, 255}, {230, 159, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}}

var (
	ink  = color.Gray{Y: 30}
	grey = color.NRGBA{R: 140, G: 140, B: 140, A: 255}
	rule = color.Gray{Y: 228}
)

// Colour picks a series' colour, counting from 0.
type Colour int

// Reference is the grey of what the other series are compared with.
const Reference Colour = -1

func (c Colour) value() color.NRGBA {
	if c == Reference {
		return grey
	}
	return palette[int(c)%len(palette)]
}

var (
	regular = font.Font{Typeface: "beatplan", Variant: "regular"}
	bold    = font.Font{Typeface: "beatplan", Variant: "bold"}
)

var typesetter = sync.OnceValue(func() text.Handler {
	var faces font.Collection
	for name, file := range map[font.Font][]byte{regular: assets.RegularFont, bold: assets.BoldFont} {
		face, err := opentype.Parse(file)
		if err != nil {
			panic(err) // the fonts are built in
		}
		faces = append(faces, font.Face{Font: name, Face: face})
	}
	return text.Plain{Fonts: font.NewCache(faces)}
})

// restyle sets a text in our typeface, keeping its alignment.
func restyle(style *text.Style, face font.Font, size vg.Length) {
	style.Font, style.Handler, style.Color = font.From(face, size), typesetter(), ink
}

// Draw returns the panels side by side, under a heading if there is one.
func Draw(heading string, panels []Panel) (image.Image, error) {
	style := text.Style{YAlign: text.YTop}
	restyle(&style, regular, textSize+2)
	heading = wrap(heading, style, width-2*margin)
	top := margin
	if heading != "" {
		top += style.Height(heading) + margin
	}
	sheet := vgimg.NewWith(vgimg.UseWH(width, height+top), vgimg.UseDPI(dpi))
	page := draw.New(sheet)
	page.FillText(style, vg.Point{X: margin, Y: page.Max.Y - margin}, heading)

	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: 2 * margin, PadLeft: margin, PadRight: margin, PadTop: top, PadBottom: margin / 2}
	for i, panel := range panels {
		tile := tiles.At(page, i, 0)
		p, keys, err := panel.plot(tile.Size().X)
		if err != nil {
			return nil, err
		}
		p.Draw(draw.Crop(tile, 0, 0, legendHeight, 0))
		drawLegend(tile, keys)
	}
	return sheet.Image(), nil
}

const legendHeight = 3 * textSize

// drawLegend sets the keys in rows under the plot, where they hide no data.
func drawLegend(tile draw.Canvas, keys []key) {
	const swatch, pitch = 1.6 * textSize, 1.3 * textSize
	style := text.Style{YAlign: text.YCenter}
	restyle(&style, regular, textSize-1)
	at := vg.Point{X: tile.Min.X + margin, Y: tile.Min.Y + 1.5*pitch}
	for _, k := range keys {
		length := swatch + margin/3 + style.Width(k.name)
		if at.X+length > tile.Max.X {
			at = vg.Point{X: tile.Min.X + margin, Y: at.Y - pitch}
		}
		box := vg.Rectangle{Min: vg.Point{X: at.X, Y: at.Y - textSize/3}, Max: vg.Point{X: at.X + swatch, Y: at.Y + textSize/3}}
		k.Thumbnail(&draw.Canvas{Canvas: tile.Canvas, Rectangle: box})
		tile.FillText(style, vg.Point{X: at.X + swatch + margin/3, Y: at.Y}, k.name)
		at.X += length + margin
	}
}

func wrap(words string, style text.Style, width vg.Length) string {
	var lines []string
	for word := range strings.FieldsSeq(words) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
