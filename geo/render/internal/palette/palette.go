// Package palette chooses colours that people tell apart, colour-blind people too.
package palette

import (
	"image/color"
	"math"
	"slices"

	"github.com/lucasb-eyer/go-colorful"
)

// first are the colours of a small fleet, in order. All show as thin lines on a pale ground.
var first = []uint32{
	0x1f6fd0, 0xe69500, 0x1c9f6b, 0x780c94, 0x48b5dc, 0x75481a, 0xc365ae, 0x1d6b5f, 0x778f3f, 0xab94ff,
}

// Red and Yellow are kept for streets that are not covered. No colour of Distinct comes near them,
// and none is very dark or very pale, which leaves those streets a lightness of their own too.
var (
	Red    = RGB(0xe8001c)
	Yellow = RGB(0xfff04d)
)

func reserved(colour color.NRGBA) bool {
	const fromRed, fromYellow = 45, 36
	// Crimson and salmon are far from Red by measure, but as thin lines they pass for it.
	hue, _, _ := exact(colour).Hcl()
	return hue > 340 || hue < 64 ||
		ApartInColour(colour, Red) < fromRed || ApartInColour(colour, Yellow) < fromYellow ||
		ApartInColour(Lifted(colour), Red) < fromRed || ApartInColour(Lifted(colour), Yellow) < fromYellow
}

// RGB returns the colour that is written 0xrrggbb.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Distinct returns n different colours, each as far as it can be from those before it.
func Distinct(n int) []color.NRGBA {
	var chosen []color.NRGBA
	for _, hex := range first[:min(n, len(first))] {
		chosen = append(chosen, RGB(hex))
	}
	if len(chosen) == n {
		return chosen
	}
	pool := candidates(n)
	looks, room := make([]look, len(pool)), make([]float64, len(pool))
	for i, colour := range pool {
		looks[i], room[i] = see(colour), math.Inf(1)
	}
	for next := 0; next < n; next++ {
		if next == len(chosen) {
			chosen = append(chosen, pool[slices.Index(room, slices.Max(room))])
		}
		taken := see(chosen[next])
		for i, other := range looks {
			// Colour-blind eyes have too few colours for a large fleet; Assign looks after them.
			room[i] = min(room[i], taken.apartFor(normal, other)+taken.apart(other))
		}
	}
	return chosen
}

// candidates returns well over n colours that are neither grey, nor too pale or dark for a line.
func candidates(n int) []color.NRGBA {
	for step := 17; ; step = (step + 1) / 2 {
		var pool []color.NRGBA
		for r := 0; r < 256; r += step {
			for g := 0; g < 256; g += step {
				for b := 0; b < 256; b += step {
					colour := color.NRGBA{R: uint8(r), G: uint8(g), B: uint8(b), A: 255}
					if _, chroma, light := exact(colour).Hcl(); light > 0.3 && light < 0.73 && chroma > 0.25 && chroma < 0.8 && !reserved(colour) {
						pool = append(pool, colour)
					}
				}
			}
		}
		if len(pool) > 2*n || step == 1 {
			return pool
		}
	}
}

// Lifted returns a colour of the same hue that shows on a dark ground.
func Lifted(colour color.NRGBA) color.NRGBA {
	light, a, b := exact(colour).Lab()
	red, green, blue := colorful.Lab(0.27+0.68*light, a, b).Clamped().RGB255()
	return color.NRGBA{R: red, G: green, B: blue, A: colour.A}
}

// Lightness is how a colour prints in grey, from 0 for black to 100 for white.
func Lightness(colour color.NRGBA) float64 {
	light, _, _ := exact(colour).Lab()
	return 100 * light
}

func exact(c color.NRGBA) colorful.Color {
	return colorful.Color{R: float64(c.R) / 255, G: float64(c.G) / 255, B: float64(c.B) / 255}
}
